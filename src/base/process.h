/* Signals and sudden ends. A signal handler can reach only static variables, so this is the one
 * module that has any. */
#ifndef BASE_PROCESS_H
#define BASE_PROCESS_H

#include "base/output.h"

typedef enum {
    EXIT_WELL = 0,
    EXIT_NEGATIVE = 1, /* the answer is no */
    EXIT_TROUBLE = 2,  /* bad usage, bad input or a failed write */
} ExitStatus;

/* Makes a closed pipe or a file-size limit an ordinary failed write. */
void process_start(void);

/* While it defers, the first of STOP_SIGNALS, other than SIGQUIT, only asks the run to stop. A
 * second signal ends it at once, as the first does otherwise. */
void process_defer_stop(bool defers);
bool process_stop_requested(void);

/* The drafts of these outputs are deleted if the process has to end suddenly. The array, in which
 * NULL is skipped, must stay valid until it is replaced, perhaps by none. */
void process_guard_outputs(Output *const *outputs, size_t count);

/* Removes the drafts, prints the message and exits in trouble. Safe in a signal handler. */
_Noreturn void process_die(const char *message);

/* Returns `status`, unless a signal asked for a stop and all else went well: then the process ends
 * by that signal, so that a shell loop around it stops too. */
int process_finish(int status);

#endif

/* Runs another program, found on the PATH, and never through a shell. */
#ifndef BASE_CHILD_H
#define BASE_CHILD_H

#include <stdbool.h>
#include <sys/types.h>

/* `words` ends in NULL. The child's standard input and output are the two descriptors. Returns an
 * errno value. */
int child_start(const char *const *words, int in, int out, pid_t *child);

typedef struct {
    const char *const *words; /* the first is the program's path; they end in NULL */
    int standard[3];          /* its input, output and errors */
    const char *folder;       /* to run in, or NULL */
} ChildSpec;

/* The same for a child that recurses deeply, and on Linux ends when we do, however that comes. */
int child_start_bound(const ChildSpec *spec, pid_t *child);

/* Waits for it to end. */
bool child_succeeds(pid_t child);

#endif

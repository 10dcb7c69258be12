/* A command. A new one is a file that defines one of these, and a line in the table in main.c. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options.h"

typedef enum {
    EXIT_WELL = 0,
    EXIT_NEGATIVE = 1, /* the answer is no */
    EXIT_TROUBLE = 2,  /* bad usage, bad input or a failed write */
} ExitStatus;

typedef struct {
    const char *name;
    const char *operands; /* one word for each */
    const char *summary;
    CommandSet bit;
    /* Whatever it leaves in `diags` is printed afterwards. */
    ExitStatus (*execute)(const Options *options, Diags *diags);
} Command;

extern const Command run_command, info_command, why_command, follow_command, init_command,
    check_command, mine_command, equiv_command, eval_command, abstract_command, forms_command,
    hunt_command, merge_command;

/* "mvlseq 1.2.3" */
extern const char program_version[];

#endif

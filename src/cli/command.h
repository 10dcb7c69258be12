/* A command. A new one is a file that defines one of these, and a line in the table in main.c.
 *
 * It reads its options, makes a job, asks a module of job/question/, hands the result to one of
 * report/, and gives the exit status. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "base/process.h"
#include "cli/specs.h"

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

static inline ExitStatus exit_status(bool ok, bool is_well) {
    return !ok ? EXIT_TROUBLE : is_well ? EXIT_WELL : EXIT_NEGATIVE;
}

#endif

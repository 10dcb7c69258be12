/* `run` and `init` with --seeds. */
#ifndef CLI_MANY_SEEDS_H
#define CLI_MANY_SEEDS_H

#include "cli/command.h"

static inline bool wants_many_seeds(const Options *options) {
    return option_given(options, OPTION_SEEDS) || option_given(options, OPTION_SHARD);
}

ExitStatus execute_many_seeds(const Command *command, const Options *options, Diags *diags);

#endif

/* mvlseq init --search. */
#ifndef CLI_INIT_SEARCH_H
#define CLI_INIT_SEARCH_H

#include "cli/command.h"

ExitStatus init_search(const Options *options, Diags *diags);

#endif

/* mvlseq init --search. */
#ifndef REPORT_INIT_SEQUENCE_H
#define REPORT_INIT_SEQUENCE_H

#include "cli/command.h"

ExitStatus init_search(const Options *options, Diags *diags);

#endif

/* The files that a command was asked to write. They all appear, or none of them does. */
#ifndef JOB_FILES_H
#define JOB_FILES_H

#include "base/output.h"
#include "cli/options.h"

typedef struct {
    Output *outputs[OPTION_COUNT]; /* by the option that names each; NULL when not asked for */
    bool is_report_a_file; /* a program may read it, so no word on the other files is added */
} Files;

/* Refuses an output that is also an input, or another output. `files` must stay where it is until
 * files_close, which the caller calls whether or not this succeeds. */
bool files_open(Files *files, const Options *options, Diags *diags);

/* The first of those checks, for an input that no option names. */
bool files_spare(const Options *options, const char *input, Diags *diags);

/* Completes every file, prints the report for people and what was written, and only if all that
 * worked replaces any earlier file. Machine output on standard output replaces the report, which
 * is freed either way. */
bool files_conclude(const Files *files, const Options *options, Text *report, Diags *diags);

/* For a search that found no run: nothing but the JSON report is written after all. */
void files_drop_runs(Files *files);

void files_close(Files *files);

#endif

/* The files that a command was asked to write. They all appear, or none of them does. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "base/output.h"
#include "cli/options.h"

typedef struct {
    Output *outputs[OPTION_COUNT]; /* by the option that names each; NULL when not asked for */
} Files;

/* Refuses an output that is also an input, or another output. `files` must stay where it is until
 * files_close, which the caller calls whether or not this succeeds. */
bool files_open(Files *files, const Options *options, Diags *diags);

/* Whether the report for people is wanted: machine output on standard output replaces it. */
bool files_allow_report(const Files *files, const Options *options);

/* Completes every file, and only then replaces any earlier one. */
bool files_publish(const Files *files);

/* Appends the lines of a report that say what was written, and how to view it. */
void files_describe(const Options *options, Text *text);

void files_close(Files *files);

#endif

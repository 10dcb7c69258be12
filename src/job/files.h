/* The files that a job was asked to write. They all appear, or none of them does. */
#ifndef JOB_FILES_H
#define JOB_FILES_H

#include "base/output.h"
#include "job/spec.h"

typedef struct {
    const FileSpec *spec;        /* borrowed */
    Output *outputs[FILE_KINDS]; /* NULL when not asked for */
} Files;

/* Refuses an output that is also an input, or another output. `files` must stay where it is until
 * files_close, which the caller calls whether or not this succeeds. */
bool files_open(Files *files, const FileSpec *spec, Diags *diags);

/* The first of those checks, for an input that the spec does not list. */
bool files_spare(const FileSpec *spec, const char *input, Diags *diags);

/* Completes every file, prints the report for people (which may be NULL), and only if all that
 * worked replaces any earlier file. Machine output on standard output replaces the report. */
bool files_publish(const Files *files, Text *report, Diags *diags);

/* For a search that found no run: nothing but its reports is written after all. */
void files_drop_runs(Files *files);

void files_close(Files *files);

#endif

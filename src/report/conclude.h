/* The last step of every report. */
#ifndef REPORT_CONCLUDE_H
#define REPORT_CONCLUDE_H

#include "job/job.h"
#include "report/json.h"

/* Writes the JSON report if one was asked for, and takes it. */
void report_json(const Job *job, json_t *json);

/* Adds a word on the files that were written, prints the text unless the job is quiet, and
 * publishes the files. It frees the text. */
bool report_conclude(const Job *job, Text *text);

/* The same without that word, for a text that a program may read. */
bool report_conclude_bare(const Job *job, Text *text);

#endif

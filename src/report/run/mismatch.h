/* How a run compares with the outputs in its stimulus file. */
#ifndef REPORT_RUN_MISMATCH_H
#define REPORT_RUN_MISMATCH_H

#include "job/scenario.h"
#include "report/json.h"

/* Lines of the summary, if the file has anything to report. */
void mismatch_describe(const Scenario *scenario, Text *text);

/* Appends the command that says why an output differs. */
void mismatch_command(const Scenario *scenario, Text *text);

/* Adds the keys `mismatch` and `compared`. */
void mismatch_put_json(const Scenario *scenario, json_t *report);

/* As mismatch_headline, but by the whole word where there is a source. */
void mismatch_summarise(const Scenario *scenario, Text *text);

#endif

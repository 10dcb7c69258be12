/* What every run finds out, for people and for scripts. */
#ifndef REPORT_RUN_FINDINGS_H
#define REPORT_RUN_FINDINGS_H

#include "job/findings.h"
#include "report/json.h"

void findings_describe(const Findings *findings, Text *text);
json_t *findings_json(const Findings *findings, const char *command);

/* Parts of the report for people: its first line, the line on the state, and the sources of a
 * group. */
void findings_describe_run(const Findings *findings, Text *text);
void findings_describe_state(const Findings *findings, Text *text);
void findings_describe_sources(const Findings *findings, const UnknownGroup *group, Text *text);

#endif

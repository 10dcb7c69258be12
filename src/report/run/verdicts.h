/* The reports on assertions: for people, as JSON, and as JUnit XML. */
#ifndef REPORT_RUN_VERDICTS_H
#define REPORT_RUN_VERDICTS_H

#include "job/scenario.h"
#include "report/json.h"
#include "track/assertions.h"

typedef struct {
    const Scenario *scenario;
    const AssertionTracker *assertions;
} VerdictReport;

void verdicts_describe(const VerdictReport *report, Text *text);

/* Adds the keys `assertions`, `covers` and `broken_constraint`. */
void verdicts_put_json(const VerdictReport *report, json_t *json);

void verdicts_write_junit(const VerdictReport *report, Output *output);

/* Parts of those. Each appends: `fails in cycle 3, from a@2`; a line `name<tab>value<tab>from
 * origin` for each bus that the verdict involves; the `why` command that explains it. */
void verdict_describe(const Circuit *circuit, const Verdict *verdict, Text *text);
void verdict_describe_values(const Scenario *scenario, const Verdict *verdict, Text *rows);
void verdict_command(const Scenario *scenario, const Verdict *verdict, Text *text);

#endif

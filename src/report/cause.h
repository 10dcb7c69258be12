/* A cause as a table for people, and as inputs to run again. */
#ifndef REPORT_CAUSE_H
#define REPORT_CAUSE_H

#include "report/json.h"
#include "search/cause/cause.h"

void cause_describe(const Cause *cause, const Circuit *circuit, Text *text);

/* null for one that is too large to list. */
json_t *cause_json(const Cause *cause, const Circuit *circuit);

/* Whether it needs power-up values, which a stimulus cannot hold. */
bool cause_needs_power_up(const Cause *cause, const Stimulus *stimulus);

/* The line of a witness that gives the initial state. */
bool cause_write_state(const Cause *cause, Stimulus *stimulus, Output *output, Diags *diags);

/* Rows for cycles 0 to `last` with x wherever the cause has no fact, and the closing dot. */
bool cause_write_rows(const Cause *cause, Stimulus *stimulus, Cycle last, Output *output,
                      Diags *diags);

json_t *fact_json(Fact fact, const Circuit *circuit);

#endif

/* A cause as a table for people, and as JSON. */
#ifndef REPORT_CAUSE_H
#define REPORT_CAUSE_H

#include "report/json.h"
#include "search/cause/cause.h"

void cause_describe(const Cause *cause, const Circuit *circuit, Text *text);

/* null for one that is too large to list. */
json_t *cause_json(const Cause *cause, const Circuit *circuit);

json_t *fact_json(Fact fact, const Circuit *circuit);

#endif

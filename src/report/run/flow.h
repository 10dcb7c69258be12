/* The reports of --flow. */
#ifndef REPORT_RUN_FLOW_H
#define REPORT_RUN_FLOW_H

#include "report/json.h"
#include "track/coverage.h"
#include "track/flow.h"

void flow_describe(const Flow *flow, const Coverage *coverage, const Circuit *circuit, Text *text);

/* Adds the keys `flow` and `coverage`. */
void flow_put_json(const Flow *flow, const Coverage *coverage, const Circuit *circuit,
                   json_t *report);

#endif

/* What equiv found, and its reports. */
#ifndef JOB_QUESTION_EQUIV_H
#define JOB_QUESTION_EQUIV_H

#include "job/scenario.h"
#include "report/json.h"
#include "search/cause/cause.h"
#include "search/equiv/equiv.h"
#include "search/equiv/quality.h"

typedef struct {
    Scenario scenario; /* of the product; its stimulus becomes the counterexample */
    EquivResult result;
    /* From the replay of a counterexample: */
    uint32_t pair;
    Value values[SIDES];
    Cause cause;
    Quality quality; /* all zero unless asked for */
} Comparison;

void comparison_describe(const Comparison *comparison, Text *text);
json_t *comparison_json(const Comparison *comparison);

void quality_describe(const Quality *quality, const Circuit *product, Text *text);
json_t *quality_json(const Quality *quality, const Circuit *product);

#endif

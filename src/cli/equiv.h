/* What equiv found, and its reports. */
#ifndef CLI_EQUIV_H
#define CLI_EQUIV_H

#include "cli/json.h"
#include "cli/scenario.h"
#include "search/cause.h"
#include "search/equiv.h"
#include "search/quality.h"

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

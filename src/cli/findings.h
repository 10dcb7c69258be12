/* What every run finds out, and its two reports: one for people and one for scripts. */
#ifndef CLI_FINDINGS_H
#define CLI_FINDINGS_H

#include "cli/json.h"
#include "cli/scenario.h"
#include "track/assertions.h"
#include "track/init.h"
#include "track/unknowns.h"

typedef struct {
    const Scenario *scenario;
    Cycle cycles; /* fewer than the scenario's if the run was interrupted */
    InitTracker init;
    AssertionTracker assertions;
    Unknowns unknowns;
} Findings;

void findings_describe(const Findings *findings, Text *text);
json_t *findings_json(const Findings *findings, const char *command);

#endif

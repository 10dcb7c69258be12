/* What every run finds out, and its two reports: one for people and one for scripts. */
#ifndef CLI_FINDINGS_H
#define CLI_FINDINGS_H

#include "cli/json.h"
#include "cli/scenario.h"
#include "search/suggest.h"
#include "track/assertions.h"
#include "track/coverage.h"
#include "track/flow.h"
#include "track/init.h"
#include "track/owner.h"
#include "track/unknowns.h"

typedef struct {
    const Scenario *scenario;
    Cycle cycles; /* fewer than the scenario's if the run was interrupted */
    InitTracker init;
    AssertionTracker assertions;
    Unknowns unknowns;
    Owner owner;
    Suggestion suggestion;
    Flow flow; /* these two are all zero without --flow */
    Coverage coverage;
} Findings;

/* Adds the trackers. The run is new. */
void findings_start(Findings *findings, const Scenario *scenario, const Run *run, bool with_flow,
                    Trackers *trackers);

/* After at least one cycle. The run is spent afterwards. */
bool findings_finish(Findings *findings, Scenario *scenario, Run *run, Diags *diags);

/* Takes findings that are all zero. */
void findings_free(Findings *findings);

void findings_describe(const Findings *findings, Text *text);
json_t *findings_json(const Findings *findings, const char *command);

#endif

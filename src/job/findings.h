/* What every run finds out. */
#ifndef JOB_FINDINGS_H
#define JOB_FINDINGS_H

#include "job/scenario.h"
#include "search/policy/suggest.h"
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
    Flow flow; /* these two are all zero without the flow */
    Coverage coverage;
} Findings;

/* Adds the trackers. The run is new. */
void findings_start(Findings *findings, const Scenario *scenario, const Run *run, bool with_flow,
                    Trackers *trackers);

/* After at least one cycle. Coverage, if wanted, takes another run. */
bool findings_finish(Findings *findings, Scenario *scenario, const Run *run, Diags *diags);

/* After that, if one origin owns the state. The run is spent afterwards. */
bool findings_suggest_policy(Findings *findings, Run *run, Diags *diags);

/* Whether every assertion passed, and the outputs are as the stimulus file recorded them. */
bool findings_are_well(const Findings *findings);

/* Takes findings that are all zero. */
void findings_free(Findings *findings);

#endif

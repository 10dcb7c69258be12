/* What every run finds out, and its two reports: one for people and one for scripts. */
#ifndef JOB_FINDINGS_H
#define JOB_FINDINGS_H

#include "job/scenario.h"
#include "report/json.h"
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
    Flow flow; /* these two are all zero without --flow */
    Coverage coverage;
} Findings;

/* Adds the trackers. The run is new. */
void findings_start(Findings *findings, const Scenario *scenario, const Run *run, bool with_flow,
                    Trackers *trackers);

/* After at least one cycle. Coverage, if wanted, takes another run. */
bool findings_finish(Findings *findings, Scenario *scenario, const Run *run, Diags *diags);

/* After that, if one origin owns the state. The run is spent afterwards. */
bool findings_suggest_policy(Findings *findings, Run *run, Diags *diags);

/* Takes findings that are all zero. */
void findings_free(Findings *findings);

void findings_describe(const Findings *findings, Text *text);
json_t *findings_json(const Findings *findings, const char *command);

/* Parts of the report for people: its first line, the line on the state, and the sources of a
 * group. */
void findings_describe_run(const Findings *findings, Text *text);
void findings_describe_state(const Findings *findings, Text *text);
void findings_describe_sources(const Findings *findings, const UnknownGroup *group, Text *text);

#endif

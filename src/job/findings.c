#include "job/findings.h"

void findings_start(Findings *findings, const Scenario *scenario, const Run *run, bool with_flow,
                    Trackers *trackers) {
    findings->scenario = scenario;
    vec_push(trackers, init_tracker_start(&findings->init, run));
    vec_push(trackers, assertion_tracker_start(&findings->assertions, scenario->circuit));
    vec_push(trackers, unknowns_start(&findings->unknowns, scenario->circuit));
    if (with_flow)
        vec_push(trackers, flow_start(&findings->flow, &scenario->blocks, &scenario->policy));
}

bool findings_finish(Findings *findings, Scenario *scenario, const Run *run, Diags *diags) {
    findings->cycles = run->cycle;
    findings->owner = owner_find(run);
    assertion_tracker_finish(&findings->assertions, run);
    unknowns_finish(&findings->unknowns, run);

    if (!findings->flow.sink_of)
        return true;
    flow_finish(&findings->flow);
    History *history = scenario_history(scenario, NULL);
    const bool ok = coverage_measure(history, findings->cycles, &findings->coverage, diags);
    history_free(history);
    return ok;
}

bool findings_suggest_policy(Findings *findings, Run *run, Diags *diags) {
    return !findings->owner.latches ||
           suggest_policy(run, findings->owner.origin, &findings->suggestion, diags);
}

bool findings_are_well(const Findings *findings) {
    const AssertionTracker *assertions = &findings->assertions;
    return assertions_with(assertions, STATUS_PASS) == assertions->verdicts.count &&
           findings->scenario->mismatch.cycle == NEVER;
}

void findings_free(Findings *findings) {
    assertion_tracker_free(&findings->assertions);
    unknowns_free(&findings->unknowns);
    vec_free(&findings->suggestion.inputs);
    flow_free(&findings->flow);
    coverage_free(&findings->coverage);
}

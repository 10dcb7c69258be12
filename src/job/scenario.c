#include "job/scenario.h"

#include "base/console.h"
#include "circuit/select.h"
#include "track/assertions.h"

#include <inttypes.h>

bool select_patterns(const Circuit *circuit, const Patterns *patterns, Kinds kinds,
                     SignalList *list, Diags *diags) {
    for (size_t i = 0; i < patterns->list.count; i++)
        if (!select_signals(circuit, patterns->list.at[i], kinds, patterns->label, list, diags))
            return false;
    return true;
}

bool scenario_compare(Scenario *scenario, Diags *diags) {
    StimulusFile *file = &scenario->file;
    if (!file->outputs.count)
        return true;
    Run *run = scenario_run(scenario, NULL);
    const bool ok =
        mismatch_find(run, &file->outputs, scenario->cycles, &scenario->mismatch, diags);
    run_free(run);
    return ok;
}

Run *scenario_run(Scenario *scenario, const SignalList *watched) {
    SignalList kept = {0};
    assertions_list_involved(scenario->circuit, &kept);
    for (size_t i = 0; watched && i < watched->count; i++)
        vec_push(&kept, watched->at[i]);
    Run *run = run_new(&scenario->stimulus, &scenario->policy, &kept, scenario->kernel);
    vec_free(&kept);
    return run;
}

History *scenario_history(Scenario *scenario, const SignalList *watched) {
    return history_new(scenario_run(scenario, watched), USUAL_HISTORY_BUDGET);
}

bool scenario_reach(Scenario *scenario, Cycle cycle, Cycle more, Diags *diags) {
    const uint64_t rows = scenario->stimulus.rows.count;
    if (scenario->spec->run.has_cycles && cycle >= scenario->cycles)
        return FAIL(diags, NOWHERE,
                    "cycle %" PRId64 " is past the end: --cycles gives 0 to %" PRId64, cycle,
                    scenario->cycles - 1);
    if (rows && cycle >= (Cycle)rows && !scenario->spec->run.has_cycles) {
        diag_warn(diags, NOWHERE,
                  "the given inputs end with cycle %" PRIu64 "; later ones are random", rows - 1);
        console_diagnose(diags);
    }
    const Cycle wanted = cycle + 1 + (rows ? 0 : more);
    if (!scenario->spec->run.has_cycles && wanted > scenario->cycles)
        scenario->cycles = wanted < MAX_CYCLES ? wanted : MAX_CYCLES;
    return true;
}

void scenario_free(Scenario *scenario) {
    blocks_free(&scenario->blocks);
    policy_free(&scenario->policy);
    stimulus_free(&scenario->stimulus);
    stimulus_file_free(&scenario->file);
    circuit_free(scenario->circuit);
}

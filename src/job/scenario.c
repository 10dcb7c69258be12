#include "job/scenario.h"

#include "base/console.h"
#include "circuit/select.h"
#include "circuit/source/source.h"
#include "track/assertions.h"

#include <inttypes.h>
#include <string.h>

bool select_patterns(const Circuit *circuit, const Patterns *patterns, Kinds kinds,
                     SignalList *list, Diags *diags) {
    for (size_t i = 0; i < patterns->list.count; i++)
        if (!select_signals(circuit, patterns->list.at[i], kinds, patterns->label, list, diags))
            return false;
    return true;
}

char *scenario_strip_scope(const Scenario *scenario, const char *names) {
    const Source *source = scenario->circuit->source;
    const char *scope = scenario->file.is_dump && source ? scenario->file.dump.scope : "";
    const size_t length = strlen(scope);
    Text own = {0};
    Slice slice;
    text_add(&own, "");
    while (*names) {
        if (length && starts_with(names, scope) && names[length] == '.' &&
            !source_find(source, names, &slice))
            names += length + 1;
        size_t end = strcspn(names, ",");
        end += strspn(names + end, ", ");
        text_add_bytes(&own, names, end);
        names += end;
    }
    return text_take(&own);
}

bool scenario_select(const Scenario *scenario, const Patterns *patterns, Kinds kinds,
                     SignalList *list, Diags *diags) {
    bool ok = true;
    for (size_t i = 0; ok && i < patterns->list.count; i++) {
        char *own = scenario_strip_scope(scenario, patterns->list.at[i]);
        ok = select_signals(scenario->circuit, own, kinds, patterns->label, list, diags);
        free(own);
    }
    return ok;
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
    LitList lits = {0};
    for (size_t i = 0; i < kept.count; i++)
        vec_push(&lits, signal_lit(scenario->circuit, kept.at[i]));
    for (size_t i = 0; i < scenario->kept.count; i++)
        vec_push(&lits, scenario->kept.at[i]);
    Run *run = run_keeping(&scenario->stimulus, &scenario->policy, &lits, scenario->kernel);
    vec_free(&lits);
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
    vec_free(&scenario->kept);
    blocks_free(&scenario->blocks);
    policy_free(&scenario->policy);
    stimulus_free(&scenario->stimulus);
    stimulus_file_free(&scenario->file);
    circuit_free(scenario->circuit);
}

#include "job/given_inputs.h"

#include "circuit/source/signals.h"
#include "search/check/certify.h"

Trigger clock_edge(const Scenario *scenario) {
    const Circuit *circuit = scenario->circuit;
    const Clock *clock = circuit->clocks.count == 1 ? circuit->clocks.at : source_clock(circuit);
    const bool falls = scenario->spec->run.edge != EDGE_UNSAID
                           ? scenario->spec->run.edge == EDGE_FALLING
                           : clock && clock->trigger == TRIGGER_FALLING;
    return falls ? TRIGGER_FALLING : TRIGGER_RISING;
}

/* Takes the first trace in the file. */
static bool load_witness(Scenario *scenario, const char *path, Diags *diags) {
    Stimulus *stimulus = &scenario->stimulus;
    Witnesses witnesses;
    const bool loaded = witnesses_load(&witnesses, path, scenario->circuit, diags);
    Witness *witness = NULL;
    for (size_t i = witnesses.list.count; loaded && i-- > 0;)
        if (witnesses.list.at[i].claim == CLAIM_FAILS)
            witness = &witnesses.list.at[i];
    if (loaded && !witness)
        diag_error(diags, (Place){path, witnesses.list.at[0].line},
                   "the witness has no trace: its status is not 1");
    const bool ok = witness && (stimulus->power_up_x ||
                                certify_resets(scenario->circuit, witness, path, diags));
    if (ok) {
        stimulus->rows = witness->rows;
        stimulus->chosen = witness->state;
        witness->rows = (Rows){0};
        witness->state = NULL;
    }
    witnesses_free(&witnesses);
    return ok;
}

static bool load_stimulus(Scenario *scenario, const char *path, Diags *diags) {
    const RunSpec *spec = &scenario->spec->run;
    Stimulus *stimulus = &scenario->stimulus;
    bool *is_tied = NEW(bool, circuit_count(scenario->circuit, SIGNAL_INPUT));
    for (size_t i = 0; i < stimulus->ties.count; i++)
        is_tied[stimulus->ties.at[i].input] = true;
    const StimulusRequest request = {scenario->circuit,
                                     is_tied,
                                     spec->scope,
                                     spec->clock,
                                     clock_edge(scenario),
                                     spec->sample == SAMPLE_AT,
                                     spec->has_cycles ? (uint64_t)scenario->cycles
                                                      : MAX_CYCLES + 1};
    const bool ok = stimulus_file_load(&scenario->file, path, &request, diags);
    stimulus->rows = scenario->file.inputs;
    scenario->file.inputs = (Rows){0};
    free(is_tied);
    return ok;
}

static bool check_sampling(const Scenario *scenario, Diags *diags) {
    const RunSpec *spec = &scenario->spec->run;
    const bool has_sample = spec->sample != SAMPLE_UNSAID;
    if (!scenario->file.is_dump && (spec->scope || has_sample))
        return FAIL(diags, NOWHERE, "%s has no meaning without a VCD or FST stimulus",
                    spec->scope ? "--scope" : "--sample");
    return scenario->file.dump.clock || (spec->clock && !scenario->circuit->follows_clocks) ||
           (!has_sample && spec->edge == EDGE_UNSAID) ||
           FAIL(diags, NOWHERE, "%s has no meaning unless the edges of one --clock make the cycles",
                has_sample ? "--sample" : "--edge");
}

bool load_given_inputs(Scenario *scenario, Diags *diags) {
    const RunSpec *spec = &scenario->spec->run;
    scenario->has_witness = spec->witness != NULL;
    const char *path = scenario->has_witness ? spec->witness : spec->stimulus;
    if (scenario->has_witness && spec->stimulus)
        return FAIL(diags, NOWHERE, "--witness and --stimulus both give the inputs; choose one");
    if ((path && !(scenario->has_witness ? load_witness : load_stimulus)(scenario, path, diags)) ||
        !check_sampling(scenario, diags))
        return false;
    const uint64_t count = scenario->stimulus.rows.count;
    if (!path || spec->has_cycles)
        return true;
    if (!count || count > MAX_CYCLES)
        return FAIL(diags, IN_FILE(path), "the %s has %s rows",
                    scenario->has_witness ? "witness" : "stimulus", count ? "too many" : "no");
    scenario->cycles = (Cycle)count;
    return true;
}

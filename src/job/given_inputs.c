#include "job/given_inputs.h"

#include "search/check/certify.h"

Trigger clock_edge(const Scenario *scenario) {
    const Circuit *circuit = scenario->circuit;
    const bool falls =
        option_given(scenario->options, OPTION_EDGE)
            ? scenario->options->numbers[OPTION_EDGE] == 1
            : circuit->clocks.count == 1 && circuit->clocks.at[0].trigger == TRIGGER_FALLING;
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
    const Options *options = scenario->options;
    Stimulus *stimulus = &scenario->stimulus;
    bool *is_tied = NEW(bool, circuit_count(scenario->circuit, SIGNAL_INPUT));
    for (size_t i = 0; i < stimulus->ties.count; i++)
        is_tied[stimulus->ties.at[i].input] = true;
    const StimulusRequest request = {
        scenario->circuit,
        is_tied,
        option_text(options, OPTION_SCOPE),
        option_text(options, OPTION_CLOCK),
        clock_edge(scenario),
        options->numbers[OPTION_SAMPLE] == 1,
        option_given(options, OPTION_CYCLES) ? (uint64_t)scenario->cycles : MAX_CYCLES + 1};
    const bool ok = stimulus_file_load(&scenario->file, path, &request, diags);
    stimulus->rows = scenario->file.inputs;
    scenario->file.inputs = (Rows){0};
    free(is_tied);
    return ok;
}

static bool check_dump_options(const Scenario *scenario, Diags *diags) {
    static const OptionId of_a_dump[] = {OPTION_SCOPE, OPTION_SAMPLE};
    static const OptionId of_edges[] = {OPTION_SAMPLE, OPTION_EDGE};
    const Options *options = scenario->options;
    if (!scenario->file.is_dump && !options_refuse(options, of_a_dump, COUNT_OF(of_a_dump),
                                                   "without a VCD or FST stimulus", diags))
        return false;
    return scenario->file.dump.clock ||
           (option_given(options, OPTION_CLOCK) && !scenario->circuit->follows_clocks) ||
           options_refuse(options, of_edges, COUNT_OF(of_edges),
                          "unless the edges of one --clock make the cycles", diags);
}

bool load_given_inputs(Scenario *scenario, Diags *diags) {
    const Options *options = scenario->options;
    scenario->has_witness = option_given(options, OPTION_WITNESS);
    const char *path =
        option_text(options, scenario->has_witness ? OPTION_WITNESS : OPTION_STIMULUS);
    if (scenario->has_witness && option_given(options, OPTION_STIMULUS))
        return FAIL(diags, NOWHERE, "--witness and --stimulus both give the inputs; choose one");
    if ((path && !(scenario->has_witness ? load_witness : load_stimulus)(scenario, path, diags)) ||
        !check_dump_options(scenario, diags))
        return false;
    const uint64_t count = scenario->stimulus.rows.count;
    if (!path || option_given(options, OPTION_CYCLES))
        return true;
    if (!count || count > MAX_CYCLES)
        return FAIL(diags, IN_FILE(path), "the %s has %s rows",
                    scenario->has_witness ? "witness" : "stimulus", count ? "too many" : "no");
    scenario->cycles = (Cycle)count;
    return true;
}

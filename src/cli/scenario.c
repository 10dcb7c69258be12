#include "cli/scenario.h"

#include "circuit/select.h"
#include "cli/console.h"
#include "cli/policy_options.h"
#include "cli/ties.h"
#include "formats/design.h"
#include "formats/sva.h"
#include "formats/witness.h"
#include "track/assertions.h"

#include <inttypes.h>
#include <string.h>

static bool check_one_stdin(const Options *options, Diags *diags) {
    int readers = 0;
    for (size_t i = 0; i < options->operands.count; i++)
        readers += strcmp(options->operands.at[i], "-") == 0;
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (option_spec(id)->takes == TAKES_INPUT && option_given(options, id))
            readers += strcmp(option_text(options, id), "-") == 0;
    return readers <= 1 || FAIL(diags, NOWHERE, "only one file can come from standard input");
}

Circuit *load_design(const Options *options, bool needs_property, Diags *diags) {
    const char *assertions = option_text(options, OPTION_ASSERT);
    const LoadOptions load = {option_text(options, OPTION_TOP), option_text(options, OPTION_MAP),
                              option_given(options, OPTION_OUTPUTS_BAD),
                              needs_property && !assertions};
    Circuit *circuit =
        check_one_stdin(options, diags) ? design_load(options->operands.at[0], &load, diags) : NULL;
    if (circuit && assertions) {
        Circuit *design = circuit;
        circuit = assertions_load(design, assertions, diags);
        circuit_free(design);
    }
    if (circuit)
        console_diagnose(diags);
    return circuit;
}

Circuit *load_other_design(const Options *options, Diags *diags) {
    const LoadOptions load = {.top = option_text(options, OPTION_TOP)};
    return design_load(options->operands.at[1], &load, diags);
}

void scenario_describe_options(const Scenario *scenario, Text *text) {
    static const OptionId shaping[] = {
        OPTION_TOP,      OPTION_MAP,     OPTION_OUTPUTS_BAD, OPTION_ASSERT,  OPTION_SEED,
        OPTION_STIMULUS, OPTION_WITNESS, OPTION_RESET,       OPTION_HOLD,    OPTION_POWER_UP,
        OPTION_GUESS,    OPTION_GROUND,  OPTION_NO_REDRAW,   OPTION_CONTROL, OPTION_DATA,
        OPTION_BLAME,    OPTION_RANK,    OPTION_BLOCK};
    for (size_t i = 0; i < COUNT_OF(shaping); i++) {
        const OptionSpec *spec = option_spec(shaping[i]);
        const Words *values = &scenario->options->values[shaping[i]];
        if (shaping[i] == OPTION_SEED && option_given(scenario->options, OPTION_SEEDS)) {
            text_printf(text, " --seed %" PRIu64, scenario->stimulus.seed);
            continue;
        }
        for (size_t k = 0; k < values->count; k++) {
            text_printf(text, " %s%s", spec->name,
                        spec->takes == TAKES_NOTHING       ? ""
                        : starts_with(values->at[k], "--") ? "="
                                                           : " ");
            if (spec->takes != TAKES_NOTHING)
                add_shell_word(text, values->at[k]);
        }
    }
}

bool select_option(const Circuit *circuit, const Options *options, OptionId id, Kinds kinds,
                   SignalList *list, Diags *diags) {
    for (size_t i = 0; i < options->values[id].count; i++)
        if (!select_signals(circuit, options->values[id].at[i], kinds, option_spec(id)->name, list,
                            diags))
            return false;
    return true;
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
    if (witness) {
        stimulus->rows = witness->rows;
        witness->rows = (Rows){0};
    } else if (loaded) {
        diag_error(diags, (Place){path, witnesses.list.at[0].line},
                   "the witness has no trace: its status is not 1");
    }
    const bool ok = witness && (stimulus->power_up_x ||
                                witness_check_resets(witness, path, scenario->circuit, diags));
    if (ok) {
        stimulus->chosen = witness->state;
        witness->state = NULL;
    }
    witnesses_free(&witnesses);
    return ok;
}

static bool load_rows(Scenario *scenario, const Options *options, Diags *diags) {
    scenario->has_witness = option_given(options, OPTION_WITNESS);
    const char *path =
        option_text(options, scenario->has_witness ? OPTION_WITNESS : OPTION_STIMULUS);
    Rows *rows = &scenario->stimulus.rows;
    if (!path)
        return true;
    if (scenario->has_witness && option_given(options, OPTION_STIMULUS))
        return FAIL(diags, NOWHERE, "--witness and --stimulus both give the inputs; choose one");
    if (scenario->has_witness
            ? !load_witness(scenario, path, diags)
            : !rows_load(rows, path, circuit_count(scenario->circuit, SIGNAL_INPUT), diags))
        return false;
    if (option_given(options, OPTION_CYCLES))
        return true;
    if (!rows->count || rows->count > MAX_CYCLES)
        return FAIL(diags, IN_FILE(path), "the %s has %s rows",
                    scenario->has_witness ? "witness" : "stimulus",
                    rows->count ? "too many" : "no");
    scenario->cycles = (Cycle)rows->count;
    return true;
}

/* Resets come last, so that `--hold '*=0' --reset rst` does what it looks like. */
static bool add_ties(Stimulus *stimulus, const Options *options, Diags *diags) {
    for (size_t i = 0; i < options->values[OPTION_HOLD].count; i++)
        if (!add_hold(stimulus, options->values[OPTION_HOLD].at[i], diags))
            return false;
    for (size_t i = 0; i < options->values[OPTION_RESET].count; i++)
        if (!add_reset(stimulus, options->values[OPTION_RESET].at[i], diags))
            return false;
    return true;
}

bool scenario_load(Scenario *scenario, const Options *options, Diags *diags) {
    return scenario_start(scenario, load_design(options, false, diags), options, diags);
}

bool scenario_start(Scenario *scenario, Circuit *circuit, const Options *options, Diags *diags) {
    const Kernel *const kernels[] = {NULL, &loop_kernel, &native_kernel};
    *scenario = (Scenario){.options = options,
                           .cycles = (Cycle)options->numbers[OPTION_CYCLES],
                           .kernel = kernels[options->numbers[OPTION_ENGINE]]};
    scenario->circuit = circuit;
    if (!scenario->circuit)
        return false;
    scenario->stimulus = (Stimulus){.circuit = scenario->circuit,
                                    .seed = options->numbers[OPTION_SEED],
                                    .redraws = !option_given(options, OPTION_NO_REDRAW),
                                    .power_up_x = options->numbers[OPTION_POWER_UP] == 1,
                                    .guess = (Guess)options->numbers[OPTION_GUESS],
                                    .grounded = option_given(options, OPTION_GROUND)};
    return add_ties(&scenario->stimulus, options, diags) && load_rows(scenario, options, diags) &&
           choose_policy(scenario, options, diags);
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

void scenario_free(Scenario *scenario) {
    blocks_free(&scenario->blocks);
    policy_free(&scenario->policy);
    stimulus_free(&scenario->stimulus);
    circuit_free(scenario->circuit);
}

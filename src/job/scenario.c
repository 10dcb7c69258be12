#include "job/scenario.h"

#include "base/console.h"
#include "circuit/select.h"
#include "job/given_inputs.h"
#include "job/policy_choice.h"
#include "job/ties.h"
#include "report/run/mismatch.h"
#include "track/assertions.h"

#include <inttypes.h>
#include <string.h>

void scenario_describe_options(const Scenario *scenario, Text *text) {
    static const OptionId shaping[] = {
        OPTION_TOP,      OPTION_MAP,     OPTION_OUTPUTS_BAD, OPTION_ASSERT,    OPTION_SEED,
        OPTION_STIMULUS, OPTION_WITNESS, OPTION_RESET,       OPTION_HOLD,      OPTION_POWER_UP,
        OPTION_GUESS,    OPTION_GROUND,  OPTION_NO_REDRAW,   OPTION_CONTROL,   OPTION_DATA,
        OPTION_BLAME,    OPTION_RANK,    OPTION_BLOCK,       OPTION_ONE_CLOCK, OPTION_SCOPE,
        OPTION_SAMPLE,   OPTION_CLOCK,   OPTION_EDGE};
    for (size_t i = 0; i < COUNT_OF(shaping); i++) {
        const OptionSpec *spec = option_spec(shaping[i]);
        const Words *values = &scenario->options->values[shaping[i]];
        if ((shaping[i] == OPTION_CLOCK || shaping[i] == OPTION_EDGE) && !scenario->file.dump.clock)
            continue; /* they only draw */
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

void scenario_describe_why(const Scenario *scenario, const char *signal, Cycle cycle, Text *text) {
    const char *design = scenario->options->operands.at[0];
    char *target = string_printf("%s@%" PRId64, signal, cycle);
    /* An operand that looks like an option must come after `--`, and so after the options. */
    const bool is_dashed = *target == '-' || (design[0] == '-' && design[1]);
    text_add(text, "mvlseq why");
    if (is_dashed)
        scenario_describe_options(scenario, text);
    text_add(text, is_dashed ? " -- " : " ");
    add_shell_word(text, design);
    text_add_char(text, ' ');
    add_shell_word(text, target);
    if (!is_dashed)
        scenario_describe_options(scenario, text);
    free(target);
}

bool select_option(const Circuit *circuit, const Options *options, OptionId id, Kinds kinds,
                   SignalList *list, Diags *diags) {
    for (size_t i = 0; i < options->values[id].count; i++)
        if (!select_signals(circuit, options->values[id].at[i], kinds, option_spec(id)->name, list,
                            diags))
            return false;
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

static bool compare_outputs(Scenario *scenario, Diags *diags) {
    StimulusFile *file = &scenario->file;
    if (!file->outputs.count)
        return true;
    Run *run = scenario_run(scenario, NULL);
    const bool ok =
        mismatch_find(run, &file->outputs, scenario->cycles, &scenario->mismatch, diags);
    run_free(run);
    return ok;
}

bool scenario_load(Scenario *scenario, const Options *options, Diags *diags) {
    if (!scenario_start(scenario, load_design(options, false, diags), options, diags))
        return false;
    if (scenario->mismatch.cycle != NEVER) {
        Text headline = {0};
        mismatch_headline(scenario, &headline);
        diag_warn(diags, NOWHERE, "the run is not the one that was recorded: %s", headline.at);
        console_diagnose(diags);
        vec_free(&headline);
    }
    return true;
}

bool scenario_start(Scenario *scenario, Circuit *circuit, const Options *options, Diags *diags) {
    const Kernel *const kernels[] = {NULL, &loop_kernel, &native_kernel};
    *scenario = (Scenario){.options = options,
                           .cycles = (Cycle)options->numbers[OPTION_CYCLES],
                           .kernel = kernels[options->numbers[OPTION_ENGINE]],
                           .mismatch.cycle = NEVER};
    scenario->circuit = circuit;
    if (!scenario->circuit)
        return false;
    scenario->stimulus = (Stimulus){.circuit = scenario->circuit,
                                    .seed = options->numbers[OPTION_SEED],
                                    .redraws = !option_given(options, OPTION_NO_REDRAW),
                                    .power_up_x = options->numbers[OPTION_POWER_UP] == 1,
                                    .guess = (Guess)options->numbers[OPTION_GUESS],
                                    .grounded = option_given(options, OPTION_GROUND)};
    if (!add_ties(&scenario->stimulus, options, diags) || !load_given_inputs(scenario, diags))
        return false;
    console_diagnose(diags);
    return choose_policy(scenario, options, diags) && compare_outputs(scenario, diags);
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
    stimulus_file_free(&scenario->file);
    circuit_free(scenario->circuit);
}

/* mvlseq equiv: tell two designs apart, or prove them equivalent. */
#include "base/clock.h"
#include "base/console.h"
#include "cli/command.h"
#include "cli/search_options.h"
#include "job/question/equiv.h"
#include "job/recording.h"
#include "stimulus/trail.h"

enum {
    QUALITY_SAMPLES = 4000,
    QUALITY_CYCLES = 8,
    CAUSE_SECONDS = 5,
};

typedef struct {
    const Options *options;
    Diags *diags;
    Comparison comparison;
    Recording recording;
    Files files;
} Job;

static Circuit *load_product(const Options *options, Diags *diags) {
    Circuit *pair[SIDES];
    Circuit *product =
        load_pair(options, pair, diags)
            ? product_make(pair[0], pair[1], option_given(options, OPTION_BY_POSITION), diags)
            : NULL;
    if (product && pair[0]->justice.count + pair[1]->justice.count)
        diag_warn(diags, NOWHERE, "justice and fairness properties are not compared");
    if (product)
        console_diagnose(diags);
    circuit_free(pair[0]);
    circuit_free(pair[1]);
    return product;
}

static bool decide(Job *job) {
    Scenario *scenario = &job->comparison.scenario;
    EquivRequest request = {&scenario->stimulus, .cycles = 1};
    if (!choose_stages(job->options, &request.stages, job->diags) ||
        !scenario_start(scenario, load_product(job->options, job->diags), job->options,
                        job->diags) ||
        !recording_choose(&job->recording, scenario, job->options, job->diags) ||
        !files_open(&job->files, job->options, job->diags))
        return false;
    if (scenario->circuit->latches.count)
        request.cycles = scenario->cycles;
    request.deadline = clock_seconds() + option_seconds(job->options, OPTION_TIMEOUT);
    job->comparison.result = equiv_decide(&request);
    return true;
}

/* The searches work on copies of the designs. No difference is reported on their word alone. */
static bool replay(Job *job) {
    Comparison *comparison = &job->comparison;
    const Circuit *product = comparison->scenario.circuit;
    Run *run = scenario_run(&comparison->scenario, NULL);
    bool ok = true;
    while (ok && run->cycle + 1 < comparison->scenario.cycles)
        ok = track_cycle(run, &(Trackers){0}, job->diags);
    ok = ok && run_settle(run, job->diags);
    bool differs = false;
    for (uint32_t pair = 0; ok && !differs && pair < product_pairs(product); pair++) {
        comparison->pair = pair;
        for (unsigned side = 0; side < SIDES; side++)
            comparison->values[side] = run_value(run, product_port(product, pair, side));
        differs = value_level(comparison->values[0]) != value_level(comparison->values[1]);
    }
    run_free(run);
    return ok && (differs ||
                  FAIL(job->diags, NOWHERE, "internal error: a counterexample does not replay"));
}

static void choose_waves(Job *job) {
    const Circuit *product = job->comparison.scenario.circuit;
    const uint32_t pair = job->comparison.pair;
    SignalList shown = {0};
    vec_push(&shown, product_port(product, pair, 0));
    vec_push(&shown, product_port(product, pair, 1));
    if (!option_given(job->options, OPTION_WATCH)) {
        circuit_list(product, KIND(SIGNAL_INPUT), &shown);
        circuit_list(product, KIND(SIGNAL_OUTPUT), &shown);
        circuit_list_faces(product, KIND(SIGNAL_LATCH), &shown);
    }
    recording_focus(&job->recording, product, job->options, &shown);
    vec_free(&shown);
}

static bool explain(Job *job) {
    Comparison *comparison = &job->comparison;
    Scenario *scenario = &comparison->scenario;
    scenario->cycles = comparison->result.trail.cycles;
    if (!trail_to_stimulus(&comparison->result.trail, false, &scenario->stimulus, job->diags) ||
        !replay(job))
        return false;
    SignalId ports[] = {product_port(scenario->circuit, comparison->pair, 0),
                        product_port(scenario->circuit, comparison->pair, 1)};
    const CauseRequest request = {&scenario->stimulus, NULL, &(SignalList){ports, SIDES, SIDES},
                                  scenario->cycles - 1, CAUSE_SECONDS};
    return cause_find(&request, &comparison->cause, job->diags);
}

static void compare_quality(Job *job) {
    Scenario *scenario = &job->comparison.scenario;
    const Cycle cycles = scenario->circuit->latches.count ? QUALITY_CYCLES : 1;
    Episode episode = episode_make(&scenario->stimulus, false);
    job->comparison.quality =
        quality_compare(&episode, QUALITY_SAMPLES / (uint64_t)cycles, cycles,
                        clock_seconds() + option_seconds(job->options, OPTION_TIMEOUT));
    episode_free(&episode);
}

/* Without a counterexample there is nothing to show, and no waveform or stimulus is written. */
static bool write_counterexample(Job *job) {
    Scenario *scenario = &job->comparison.scenario;
    if (!job->comparison.result.trail.cycles) {
        files_drop_runs(&job->files);
        return true;
    }
    choose_waves(job);
    Output *stimulus = job->files.outputs[OPTION_SAVE_STIMULUS];
    return (!stimulus ||
            trace_write_inputs(&scenario->stimulus, 0, scenario->cycles, stimulus, job->diags)) &&
           recording_replay(&job->recording, scenario, &job->files, job->options,
                            &(Mark){scenario->cycles - 1, "differs"}, 1, job->diags);
}

static bool report(const Job *job) {
    Text text = {0};
    if (job->files.outputs[OPTION_JSON])
        json_write(comparison_json(&job->comparison), job->files.outputs[OPTION_JSON]);
    comparison_describe(&job->comparison, &text);
    return files_conclude(&job->files, job->options, &text, job->diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = {options, .diags = diags};
    EquivResult *result = &job.comparison.result;
    bool ok = decide(&job) && (!result->trail.cycles || explain(&job));
    if (ok && option_given(options, OPTION_QUALITY))
        compare_quality(&job);
    ok = ok && write_counterexample(&job) && report(&job);
    const bool is_negative = result->trail.cycles || (option_given(options, OPTION_REQUIRE_PROOF) &&
                                                      !result->proof.is_proved);
    recording_free(&job.recording);
    files_close(&job.files);
    trail_free(&result->trail);
    vec_free(&job.comparison.cause.facts);
    quality_free(&job.comparison.quality);
    scenario_free(&job.comparison.scenario);
    return !ok ? EXIT_TROUBLE : is_negative ? EXIT_NEGATIVE : EXIT_WELL;
}

const Command equiv_command = {"equiv", "A B", "tell two designs apart, or prove them equivalent",
                               FOR_EQUIV, execute};

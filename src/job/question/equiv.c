#include "job/question/equiv.h"

#include "base/console.h"
#include "job/loading.h"
#include "stimulus/trail.h"

enum {
    QUALITY_SAMPLES = 4000,
    QUALITY_CYCLES = 8,
    CAUSE_SECONDS = 5,
};

static Circuit *load_product(const JobSpec *spec, bool by_position, Diags *diags) {
    Circuit *pair[SIDES];
    Circuit *product =
        load_pair(spec, pair, diags) ? product_make(pair[0], pair[1], by_position, diags) : NULL;
    if (product && pair[0]->justice.count + pair[1]->justice.count)
        diag_warn(diags, NOWHERE, "justice and fairness properties are not compared");
    if (product)
        console_diagnose(diags);
    circuit_free(pair[0]);
    circuit_free(pair[1]);
    return product;
}

/* The searches work on copies of the designs. No difference is reported on their word alone. */
static bool replay(Job *job, Comparison *comparison) {

    const Circuit *product = job->scenario.circuit;
    Run *run = scenario_run(&job->scenario, NULL);
    bool ok = true;
    while (ok && run->cycle + 1 < job->scenario.cycles)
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

static void choose_waves(Job *job, uint32_t pair) {
    const Circuit *product = job->scenario.circuit;

    SignalList shown = {0};
    vec_push(&shown, product_port(product, pair, 0));
    vec_push(&shown, product_port(product, pair, 1));
    if (!job->spec.waves.watch.list.count) {
        circuit_list(product, KIND(SIGNAL_INPUT), &shown);
        circuit_list(product, KIND(SIGNAL_OUTPUT), &shown);
        circuit_list_faces(product, KIND(SIGNAL_LATCH), &shown);
    }
    recording_focus(&job->recording, product, &shown);
    vec_free(&shown);
}

static bool explain(Job *job, Comparison *comparison) {

    Scenario *scenario = &job->scenario;
    scenario->cycles = comparison->result.trail.cycles;
    if (!trail_to_stimulus(&comparison->result.trail, false, &scenario->stimulus, job->diags) ||
        !replay(job, comparison))
        return false;
    SignalId ports[] = {product_port(scenario->circuit, comparison->pair, 0),
                        product_port(scenario->circuit, comparison->pair, 1)};
    const CauseRequest request = {&scenario->stimulus, NULL, &(SignalList){ports, SIDES, SIDES},
                                  scenario->cycles - 1, CAUSE_SECONDS};
    return cause_find(&request, &comparison->cause, job->diags);
}

static void compare_quality(Job *job, Comparison *comparison) {
    Scenario *scenario = &job->scenario;
    const Cycle cycles = scenario->circuit->latches.count ? QUALITY_CYCLES : 1;
    Episode episode = episode_make(&scenario->stimulus, false);
    comparison->quality =
        quality_compare(&episode, QUALITY_SAMPLES / (uint64_t)cycles, cycles, job_deadline(job));
    episode_free(&episode);
}

/* Without a counterexample there is nothing to show, and no waveform or stimulus is written. */
static bool write_counterexample(Job *job, const Comparison *comparison) {
    Scenario *scenario = &job->scenario;
    if (!comparison->result.trail.cycles) {
        files_drop_runs(&job->files);
        return true;
    }
    choose_waves(job, comparison->pair);
    Output *stimulus = job->files.outputs[FILE_STIMULUS];
    return (!stimulus ||
            trace_write_inputs(&scenario->stimulus, 0, scenario->cycles, stimulus, job->diags)) &&
           job_replay(job, &(Mark){scenario->cycles - 1, "differs"}, 1);
}

bool compare_designs(Job *job, const EquivSpec *spec, Comparison *comparison) {
    const Scenario *scenario = comparison->scenario = &job->scenario;
    if (!job_start(job, load_product(&job->spec, spec->by_position, job->diags)) ||
        !job_open_recording(job))
        return false;
    comparison->result = equiv_decide(&(SearchRequest){
        &scenario->stimulus, spec->stages, scenario->circuit->latches.count ? scenario->cycles : 1,
        job_deadline(job)});
    if (comparison->result.trail.cycles && !explain(job, comparison))
        return false;
    if (spec->wants_quality)
        compare_quality(job, comparison);
    return write_counterexample(job, comparison);
}

void comparison_free(Comparison *comparison) {
    trail_free(&comparison->result.trail);
    vec_free(&comparison->cause.facts);
    quality_free(&comparison->quality);
}

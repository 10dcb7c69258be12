#include "job/job.h"

#include "base/clock.h"
#include "base/console.h"
#include "base/process.h"
#include "base/progress.h"
#include "circuit/selects.h"
#include "job/dump_time.h"
#include "job/given_inputs.h"
#include "job/loading.h"
#include "job/policy_choice.h"
#include "job/ties.h"

/* Resets come last, so that holding every input at 0 leaves room for them. */
static bool add_ties(Stimulus *stimulus, const RunSpec *spec, Diags *diags) {
    for (size_t i = 0; i < spec->holds.count; i++)
        if (!add_hold(stimulus, spec->holds.at[i], diags))
            return false;
    for (size_t i = 0; i < spec->resets.count; i++)
        if (!add_reset(stimulus, spec->resets.at[i], diags))
            return false;
    return true;
}

bool job_start(Job *job, Circuit *circuit) {
    const RunSpec *spec = &job->spec.run;
    Scenario *scenario = &job->scenario;
    *scenario = (Scenario){&job->spec, circuit, .cycles = spec->cycles, .kernel = spec->kernel,
                           .mismatch.cycle = NEVER};
    if (!circuit)
        return false;
    if (job->spec.policy.blame == BLAME_DATA && !circuit->source)
        selects_insert(circuit);
    scenario->stimulus = (Stimulus){.circuit = circuit,
                                    .seed = spec->seed,
                                    .redraws = spec->redraws,
                                    .power_up_x = spec->power_up_x,
                                    .guess = spec->guess,
                                    .grounded = spec->grounded};
    if (!add_ties(&scenario->stimulus, spec, job->diags) ||
        !load_given_inputs(scenario, job->diags))
        return false;
    console_diagnose(job->diags);
    return choose_policy(scenario, job->diags) && scenario_compare(scenario, job->diags);
}

bool job_load(Job *job) {
    if (!job_start(job, load_design(&job->spec, false, job->diags)))
        return false;
    if (job->scenario.mismatch.cycle != NEVER) {
        Text headline = {0};
        mismatch_headline(&job->scenario, &headline);
        diag_warn(job->diags, NOWHERE, "the run is not the one that was recorded: %s", headline.at);
        console_diagnose(job->diags);
        vec_free(&headline);
    }
    return true;
}

bool job_open_files(Job *job) {
    return files_open(&job->files, &job->spec.files, job->diags);
}

bool job_open_recording(Job *job) {
    return recording_choose(&job->recording, &job->scenario, job->diags) && job_open_files(job);
}

bool job_simulate(Job *job, Run *run, const Trackers *trackers) {
    const Cycle cycles = job->scenario.cycles;
    Progress progress = progress_start(cycles, !job->spec.is_quiet);
    process_defer_stop(true);
    bool ok = true;
    do {
        ok = track_cycle(run, trackers, job->diags);
        progress_update(&progress, run->cycle);
    } while (ok && run->cycle < cycles && !process_stop_requested());
    process_defer_stop(process_stop_requested());
    progress_end(&progress);
    return ok;
}

bool job_replay(Job *job, const Mark *marks, size_t mark_count) {
    return recording_replay(&job->recording, &job->scenario, &job->files, marks, mark_count,
                            job->diags);
}

double job_deadline(const Job *job) {
    return clock_seconds() + job->spec.seconds;
}

void job_free(Job *job) {
    recording_free(&job->recording);
    files_close(&job->files);
    scenario_free(&job->scenario);
    vec_free(&job->spec.files.inputs);
    vec_free(&job->spec.arguments);
}

/* mvlseq run: simulate, write what was asked for, and summarise. */
#include "base/progress.h"
#include "cli/command.h"
#include "job/findings.h"
#include "job/recording.h"
#include "report/picture.h"
#include "report/run/forest.h"
#include "report/run/verdicts.h"
#include "report/search/shards.h"

typedef struct {
    const Options *options;
    Diags *diags;
    Scenario scenario;
    Recording recording;
    Files files;
    Run *run;
    Trackers trackers;
    Findings findings;
} Job;

static bool prepare(Job *job) {
    Scenario *scenario = &job->scenario;
    if (!scenario_start(scenario, load_design(job->options, false, job->diags), job->options,
                        job->diags) ||
        !recording_choose(&job->recording, scenario, job->options, job->diags) ||
        !files_open(&job->files, job->options, job->diags))
        return false;
    job->run = scenario_run(scenario, &job->recording.request.signals);
    findings_start(&job->findings, scenario, job->run, option_given(job->options, OPTION_FLOW),
                   &job->trackers);
    recording_start_traces(&job->recording, &job->files, &job->trackers);
    return recording_start_waves(&job->recording, scenario->circuit, &job->files, &job->trackers);
}

static bool simulate(Job *job) {
    return simulate_with_progress(job->run, job->scenario.cycles, &job->trackers, job->options,
                                  job->diags) &&
           findings_finish(&job->findings, &job->scenario, job->run, job->diags) &&
           findings_suggest_policy(&job->findings, job->run, job->diags);
}

static bool complete_files(Job *job) {
    Verdicts worst = assertions_worst_first(&job->findings.assertions);
    for (size_t i = 0; i < worst.count; i++)
        recording_mark(&job->recording, (Mark){worst.at[i].cycle, signal_name(job->scenario.circuit,
                                                                              worst.at[i].signal)});
    vec_free(&worst);
    recording_finish(&job->recording, &job->files, job->options);
    if (job->files.outputs[OPTION_JSON])
        json_write(findings_json(&job->findings, "run"), job->files.outputs[OPTION_JSON]);
    if (job->files.outputs[OPTION_JUNIT])
        verdicts_write_junit(&(VerdictReport){&job->scenario, &job->findings.assertions},
                             job->files.outputs[OPTION_JUNIT]);
    Output *witness = job->files.outputs[OPTION_SAVE_WITNESS];
    if (witness &&
        !verdicts_write_witness(&job->scenario, &job->findings.assertions, witness, job->diags))
        return false;
    if (!picture_is_wanted(job->options))
        return true;
    Text dot = {0};
    return forest_draw(&job->scenario, &job->recording.request.signals, job->findings.cycles - 1,
                       &dot, job->diags) &&
           picture_write(&dot, &job->files, job->diags);
}

static bool report(const Job *job) {
    Text text = {0};
    findings_describe(&job->findings, &text);
    return files_conclude(&job->files, job->options, &text, job->diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    if (option_given(options, OPTION_SEEDS) || option_given(options, OPTION_SHARD))
        return run_seeds(&run_command, options, diags);
    Job job = {.options = options, .diags = diags};
    ExitStatus status = EXIT_TROUBLE;
    if (prepare(&job) && simulate(&job) && complete_files(&job) && report(&job)) {
        const AssertionTracker *assertions = &job.findings.assertions;
        const bool all_pass =
            assertions_with(assertions, STATUS_PASS) == assertions->verdicts.count;
        status = all_pass && job.scenario.mismatch.cycle == NEVER ? EXIT_WELL : EXIT_NEGATIVE;
    }
    recording_free(&job.recording);
    files_close(&job.files);
    findings_free(&job.findings);
    vec_free(&job.trackers);
    run_free(job.run);
    scenario_free(&job.scenario);
    return status;
}

const Command run_command = {
    "run", "DESIGN", "simulate, write waveforms, and summarise initialisation and assertions",
    FOR_RUN, execute};

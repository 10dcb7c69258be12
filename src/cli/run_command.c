/* mvlseq run: simulate, write what was asked for, and summarise. */
#include "cli/command.h"
#include "cli/console.h"
#include "cli/findings.h"
#include "cli/process.h"
#include "cli/progress.h"
#include "cli/recording.h"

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
    Findings *findings = &job->findings;
    if (!scenario_load(scenario, job->options, job->diags) ||
        !recording_choose(&job->recording, scenario, job->options, job->diags) ||
        !files_open(&job->files, job->options, job->diags))
        return false;
    job->run = run_new(&scenario->stimulus, &scenario->policy, &job->recording.request.signals,
                       scenario->kernel);
    findings->scenario = scenario;
    vec_push(&job->trackers, init_tracker_start(&findings->init, job->run));
    vec_push(&job->trackers, assertion_tracker_start(&findings->assertions, scenario->circuit));
    vec_push(&job->trackers, unknowns_start(&findings->unknowns, scenario->circuit));
    return recording_start(&job->recording, scenario->circuit, &job->files, &job->trackers);
}

/* At least one cycle is simulated whatever happens: a waveform without any does not open. */
static bool simulate(Job *job) {
    Progress progress =
        progress_start(job->scenario.cycles, !option_given(job->options, OPTION_QUIET));
    process_defer_stop();
    bool ok = true;
    do {
        ok = track_cycle(job->run, &job->trackers, job->diags);
        progress_update(&progress, job->run->cycle);
    } while (ok && job->run->cycle < job->scenario.cycles && !process_stop_requested());
    progress_end(&progress);
    job->findings.cycles = job->run->cycle;
    return ok;
}

static bool complete_files(Job *job) {
    unknowns_finish(&job->findings.unknowns, job->run);
    Verdicts worst = assertions_worst_first(&job->findings.assertions);
    for (size_t i = 0; i < worst.count; i++)
        recording_mark(&job->recording, worst.at[i].cycle,
                       signal_name(job->scenario.circuit, worst.at[i].signal));
    vec_free(&worst);
    recording_finish(&job->recording, &job->files, job->options);
    if (job->files.outputs[OPTION_JSON])
        json_write(findings_json(&job->findings, "run"), job->files.outputs[OPTION_JSON]);
    return files_publish(&job->files);
}

static bool report(const Job *job) {
    if (!files_allow_report(&job->files, job->options))
        return true;
    Text text = {0};
    findings_describe(&job->findings, &text);
    files_describe(job->options, &text);
    return console_print(&text, job->diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = {.options = options, .diags = diags};
    ExitStatus status = EXIT_TROUBLE;
    if (prepare(&job) && simulate(&job) && complete_files(&job) && report(&job)) {
        const AssertionTracker *assertions = &job.findings.assertions;
        const bool all_pass =
            assertions_with(assertions, STATUS_PASS) == assertions->verdicts.count;
        status = all_pass ? EXIT_WELL : EXIT_NEGATIVE;
    }
    recording_free(&job.recording);
    files_close(&job.files);
    assertion_tracker_free(&job.findings.assertions);
    unknowns_free(&job.findings.unknowns);
    vec_free(&job.trackers);
    run_free(job.run);
    scenario_free(&job.scenario);
    return status;
}

const Command run_command = {
    "run", "DESIGN", "simulate, write waveforms, and summarise initialisation and assertions",
    FOR_RUN, execute};

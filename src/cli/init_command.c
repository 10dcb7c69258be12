/* mvlseq init: does the design come out of reset clean, and if not, what should be fixed? */
#include "base/progress.h"
#include "job/question/init.h"
#include "job/recording.h"
#include "report/init/sequence.h"
#include "report/search/shards.h"

typedef struct {
    const Options *options;
    Diags *diags;
    Scenario scenario;
    Recording recording;
    Files files;
    Run *run;
    Trackers trackers;
    InitReport report;
} Job;

static bool prepare(Job *job) {
    Scenario *scenario = &job->scenario;
    InitReport *report = &job->report;
    WaveRequest *request = &job->recording.request;
    if (!scenario_load(scenario, job->options, job->diags) ||
        !requirements_parse(&report->requirements, scenario, job->options, job->diags) ||
        !recording_choose(&job->recording, scenario, job->options, job->diags) ||
        !files_open(&job->files, job->options, job->diags))
        return false;
    SignalList *kept = &report->requirements.signals;
    for (size_t i = 0; i < request->signals.count; i++)
        vec_push(kept, request->signals.at[i]);
    job->run = scenario_run(scenario, kept);
    findings_start(&report->findings, scenario, job->run, false, &job->trackers);
    vec_push(&job->trackers,
             census_start(&report->census, scenario->circuit, job->files.outputs[OPTION_CSV]));
    vec_push(&job->trackers, requirements_tracker(&report->requirements));
    vec_push(&request->gauges, (Gauge){"unknown_latches", &report->census.unknown, true});
    vec_push(&request->gauges, (Gauge){"init_window", &report->census.window, false});
    return recording_start_waves(&job->recording, scenario->circuit, &job->files, &job->trackers);
}

static bool simulate(Job *job) {
    InitReport *report = &job->report;
    if (!simulate_with_progress(job->run, job->scenario.cycles, &job->trackers, job->options,
                                job->diags))
        return false;
    census_finish(&report->census, job->run);
    requirements_finish(&report->requirements, job->run, &report->findings.init);
    if (report->findings.init.known_at != NEVER)
        recording_mark(&job->recording, (Mark){report->findings.init.known_at, "known"});
    recording_finish(&job->recording, &job->files, job->options);
    return findings_finish(&report->findings, &job->scenario, job->run, job->diags) &&
           init_report_analyse(report, &job->scenario, option_seconds(job->options, OPTION_TIMEOUT),
                               job->diags);
}

/* Without a window the file is still written, so that none from an earlier run passes for one. */
static bool save_window(Job *job) {
    Output *output = job->files.outputs[OPTION_SAVE_STIMULUS];
    const Window window = job->report.findings.init.shortest;
    if (output && window.length == NEVER)
        diag_warn(job->diags, NOWHERE,
                  "--save-stimulus: the run had no window, so the file has no rows");
    return !output ||
           trace_write_inputs(&job->scenario.stimulus, window.length == NEVER ? 0 : window.start,
                              window.length == NEVER ? 0 : window.length, output, job->diags);
}

static bool conclude(const Job *job) {
    if (job->files.outputs[OPTION_JSON])
        json_write(init_report_json(&job->report), job->files.outputs[OPTION_JSON]);
    Text text = {0};
    init_report_describe(&job->report, &text);
    return files_conclude(&job->files, job->options, &text, job->diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    static const OptionId for_search[] = {OPTION_TARGET, OPTION_NO_SAT};
    if (option_given(options, OPTION_SEEDS) || option_given(options, OPTION_SHARD))
        return run_seeds(&init_command, options, diags);
    if (option_given(options, OPTION_SEARCH))
        return init_search(options, diags);
    Job job = {.options = options, .diags = diags};
    ExitStatus status = EXIT_TROUBLE;
    if (options_refuse(options, for_search, COUNT_OF(for_search), "without --search", diags) &&
        prepare(&job) && simulate(&job) && save_window(&job) && conclude(&job))
        status = requirements_are_met(&job.report.requirements) ? EXIT_WELL : EXIT_NEGATIVE;
    recording_free(&job.recording);
    files_close(&job.files);
    init_report_free(&job.report);
    vec_free(&job.trackers);
    run_free(job.run);
    scenario_free(&job.scenario);
    return status;
}

const Command init_command = {"init", "DESIGN",
                              "report on initialisation, or find the shortest sequence for it",
                              FOR_INIT, execute};

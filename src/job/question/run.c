#include "job/question/run.h"

#include "job/loading.h"
#include "job/saving.h"

static bool simulate(Job *job, Findings *findings) {
    Scenario *scenario = &job->scenario;
    Run *run = scenario_run(scenario, &job->recording.request.signals);
    Trackers trackers = {0};
    findings_start(findings, scenario, run, job->spec.policy.with_flow, &trackers);
    recording_start_traces(&job->recording, &job->files, &trackers);
    const bool ok =
        recording_start_waves(&job->recording, scenario->circuit, &job->files, &trackers) &&
        job_simulate(job, run, &trackers) && findings_finish(findings, scenario, run, job->diags) &&
        findings_suggest_policy(findings, run, job->diags);
    vec_free(&trackers);
    run_free(run);
    return ok;
}

static bool complete_files(Job *job, const AssertionTracker *assertions) {
    Verdicts worst = assertions_worst_first(assertions);
    for (size_t i = 0; i < worst.count; i++)
        recording_mark(&job->recording, (Mark){worst.at[i].cycle, signal_name(job->scenario.circuit,
                                                                              worst.at[i].signal)});
    vec_free(&worst);
    recording_finish(&job->recording, &job->files);
    Output *witness = job->files.outputs[FILE_WITNESS];
    return !witness || verdicts_write_witness(&job->scenario, assertions, witness, job->diags);
}

bool run_design(Job *job, Findings *findings) {
    job->spec.policy.prefers_data = true;
    return job_start(job, load_design(&job->spec, false, job->diags)) && job_open_recording(job) &&
           simulate(job, findings) && complete_files(job, &findings->assertions);
}

#include "job/question/hunt.h"

#include "job/loading.h"
#include "job/saving.h"
#include "stimulus/trail.h"

#include <math.h>

enum {
    CAUSE_SECONDS = 5
};

static bool prepare(Job *job, bool has_timeout, HuntRequest *request) {
    Scenario *scenario = &job->scenario;
    if (!job_start(job, load_design(&job->spec, true, job->diags)))
        return false;
    if (!circuit_count(scenario->circuit, SIGNAL_BAD))
        return FAIL(job->diags, IN_FILE(job->spec.design.paths.at[0]),
                    "there is no bad literal or assertion to hunt for, unless by --outputs-bad");
    scenario->cycles = request->search.cycles;
    request->search.stimulus = &scenario->stimulus;
    request->search.deadline = request->batches && !has_timeout ? INFINITY : job_deadline(job);
    return job_open_recording(job);
}

/* The scenario is the run that fails. */
static bool explain(Job *job, Verdict *verdict, Cause *cause) {
    Scenario *scenario = &job->scenario;
    Output *witness = job->files.outputs[FILE_WITNESS];
    const CauseRequest request = {&scenario->stimulus, NULL, &(SignalList){&verdict->signal, 1, 1},
                                  verdict->cycle, CAUSE_SECONDS};
    return cause_find(&request, cause, job->diags) &&
           (!witness ||
            verdicts_write_witness(scenario, &(AssertionTracker){.verdicts = {verdict, 1, 1}},
                                   witness, job->diags)) &&
           job_replay(job, &(Mark){verdict->cycle, signal_name(scenario->circuit, verdict->signal)},
                      1);
}

/* No failure is reported on the word of a search alone. */
static bool replay(Job *job, Hunting *hunting, uint32_t goal) {
    Scenario *scenario = &job->scenario;
    const Trail *trail = hunt_trail(&hunting->hunt, goal);
    if (!trail_to_stimulus(trail, true, &scenario->stimulus, job->diags))
        return false;
    Run *run = scenario_run(scenario, NULL);
    AssertionTracker outcome = {0};
    Tracker tracker = assertion_tracker_start(&outcome, scenario->circuit);
    Verdict *verdict = &outcome.verdicts.at[goal];
    bool ok = true;
    while (ok && run->cycle < trail->cycles && verdict->status != STATUS_FAIL)
        ok = track_cycle(run, &(Trackers){&tracker, 1, 1}, job->diags);
    ok = ok && (verdict->status == STATUS_FAIL ||
                FAIL(job->diags, NOWHERE, "internal error: a failure does not replay"));
    scenario->cycles = job->recording.request.cycles = run->cycle;
    hunting->outcomes[goal] = (HuntOutcome){true, verdict->cycle, verdict->origin};
    if (ok && hunting->explained == NO_SIGNAL) {
        hunting->explained = goal;
        ok = explain(job, verdict, &hunting->cause);
    }
    assertion_tracker_free(&outcome);
    run_free(run);
    return ok;
}

/* A sensor is x to the searches. One in an assumption can hide any failure. */
static bool is_searched(const Circuit *circuit, SignalId bad) {
    for (size_t i = 0; i < circuit->monitors.count; i++) {
        const Monitor *monitor = &circuit->monitors.at[i];
        if (monitor->first_sensor != monitor->end_sensor &&
            (monitor->signal == bad || signal_kind(circuit, monitor->signal) == SIGNAL_CONSTRAINT))
            return false;
    }
    return true;
}

bool hunt_design(Job *job, bool has_timeout, Hunting *hunting) {
    hunting->explained = NO_SIGNAL;
    if (!prepare(job, has_timeout, &hunting->request))
        return false;
    const Circuit *circuit = job->scenario.circuit;
    hunt_run(&hunting->hunt, &hunting->request);
    hunting->outcomes = NEW(HuntOutcome, circuit_count(circuit, SIGNAL_BAD));
    for (uint32_t goal = 0; goal < circuit_count(circuit, SIGNAL_BAD); goal++) {
        hunting->outcomes[goal] = (HuntOutcome){
            is_searched(circuit, circuit_signal(circuit, SIGNAL_BAD, goal)), .cycle = NEVER};
        if (hunting->hunt.is_hit[goal] && !replay(job, hunting, goal))
            return false;
    }
    if (hunting->explained == NO_SIGNAL)
        files_drop_runs(&job->files);
    return true;
}

void hunting_free(Hunting *hunting) {
    hunt_free(&hunting->hunt);
    free(hunting->outcomes);
    vec_free(&hunting->cause.facts);
}

#include "job/question/follow.h"

#include "base/progress.h"

enum {
    CYCLES_FOLLOWED = 100
};

static bool check_target(const Job *job, const Target *target) {
    const Circuit *circuit = job->scenario.circuit;
    const char *name = signal_name(circuit, vec_last(&target->signals));
    if (target->signals.count > 1)
        return FAIL(job->diags, NOWHERE,
                    "each bit of %s is a value of its own: follow one, such as %s", target->name,
                    name);
    if (signal_kind(circuit, target->signals.at[0]) == SIGNAL_LATCH)
        return target->cycle == POWER_UP ||
               FAIL(job->diags, NOWHERE,
                    "a latch gives birth to a value only at power-up: follow "
                    "%s@init, or ask 'why' for the origin of a later one",
                    name);
    return (target->cycle != POWER_UP && target->cycle != NEVER) ||
           FAIL(job->diags, NOWHERE, "follow needs the cycle of the input, as in %s@0", name);
}

static bool prepare(Job *job, const char *subject, Following *following) {
    job->spec.policy.prefers_data = true;
    if (!job_load(job) ||
        !target_parse(&following->target, &job->scenario, subject, SOURCE_KINDS, job->diags) ||
        !check_target(job, &following->target) ||
        !scenario_reach(&job->scenario, following->target.cycle, CYCLES_FOLLOWED, job->diags) ||
        !recording_choose(&job->recording, &job->scenario, job->diags))
        return false;
    const SignalList *chosen = &job->recording.request.signals;
    const SignalId own = signal_face(job->scenario.circuit, following->target.signals.at[0]);
    vec_push(&following->watched, own);
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->at[i] != own)
            vec_push(&following->watched, chosen->at[i]);
    return job_open_files(job);
}

static bool follow(Job *job, Following *following) {
    Scenario *scenario = &job->scenario;
    const Origin origin = {following->target.signals.at[0], following->target.cycle};
    Run *run = scenario_run(scenario, &following->watched);
    Tracker tracker = life_start(&following->life, origin, &following->watched, scenario->circuit);
    Progress progress = progress_start(scenario->cycles, !job->spec.is_quiet);
    bool ok = true;
    while (ok && run->cycle < scenario->cycles && following->life.died_at == NEVER) {
        ok = track_cycle(run, &(Trackers){&tracker, 1, 1}, job->diags);
        progress_update(&progress, run->cycle);
    }
    progress_end(&progress);
    run_free(run);
    return ok;
}

/* The waveform has the signals that ever carry the value, as they first do. */
static bool record_life(Job *job, const Life *life) {
    const Mark marks[] = {{life->periods.at[0].cycle, "born"}, {life->died_at, "gone"}};
    recording_focus(&job->recording, job->scenario.circuit, &life->carriers);
    return job_replay(job, marks, life->died_at == NEVER ? 1 : 2);
}

bool follow_value(Job *job, const char *subject, Following *following) {
    return prepare(job, subject, following) && follow(job, following) &&
           record_life(job, &following->life);
}

void following_free(Following *following) {
    life_free(&following->life);
    vec_free(&following->watched);
    target_free(&following->target);
}

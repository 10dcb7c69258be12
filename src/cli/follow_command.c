/* mvlseq follow: where one value goes, until it dies. */
#include "base/progress.h"
#include "cli/command.h"
#include "job/recording.h"
#include "job/target.h"
#include "report/lineage/follow.h"
#include "report/picture.h"

enum {
    CYCLES_FOLLOWED = 100
};

typedef struct {
    const Options *options;
    Diags *diags;
    Scenario scenario;
    Recording recording;
    Files files;
    Target target;
    SignalList watched;
    Life life;
} Job;

static bool check_target(const Job *job) {
    const Target *target = &job->target;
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

static bool prepare(Job *job) {
    if (!scenario_load(&job->scenario, job->options, job->diags) ||
        !target_parse(&job->target, &job->scenario, SOURCE_KINDS, job->diags) ||
        !check_target(job) ||
        !scenario_reach(&job->scenario, job->options, job->target.cycle, CYCLES_FOLLOWED,
                        job->diags) ||
        !recording_choose(&job->recording, &job->scenario, job->options, job->diags))
        return false;
    const SignalList *chosen = &job->recording.request.signals;
    const SignalId own = signal_face(job->scenario.circuit, job->target.signals.at[0]);
    vec_push(&job->watched, own);
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->at[i] != own)
            vec_push(&job->watched, chosen->at[i]);
    return files_open(&job->files, job->options, job->diags);
}

static bool follow(Job *job) {
    Scenario *scenario = &job->scenario;
    const Origin origin = {job->target.signals.at[0], job->target.cycle};
    Run *run = scenario_run(scenario, &job->watched);
    Tracker tracker = life_start(&job->life, origin, &job->watched, scenario->circuit);
    Progress progress = progress_start(scenario->cycles, !option_given(job->options, OPTION_QUIET));
    bool ok = true;
    while (ok && run->cycle < scenario->cycles && job->life.died_at == NEVER) {
        ok = track_cycle(run, &(Trackers){&tracker, 1, 1}, job->diags);
        progress_update(&progress, run->cycle);
    }
    progress_end(&progress);
    run_free(run);
    return ok;
}

/* The waveform has the signals that ever carry the value, as they first do. */
static bool record_life(Job *job) {
    const Life *life = &job->life;
    const Mark marks[] = {{life->stages.at[0].cycle, "born"}, {life->died_at, "gone"}};
    recording_focus(&job->recording, job->scenario.circuit, job->options, &life->carriers);
    return recording_replay(&job->recording, &job->scenario, &job->files, job->options, marks,
                            life->died_at == NEVER ? 1 : 2, job->diags);
}

static bool report(Job *job) {
    if (job->files.outputs[OPTION_JSON])
        life_write_json(&job->life, job->scenario.circuit, job->files.outputs[OPTION_JSON]);
    Text text = {0};
    if (picture_is_wanted(job->options) &&
        !(life_draw(&job->life, &job->scenario, &text, job->diags) &&
          picture_write(&text, &job->files, job->diags))) {
        vec_free(&text);
        return false;
    }
    life_describe(&job->life, job->scenario.circuit, &text);
    return files_conclude(&job->files, job->options, &text, job->diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = {.options = options, .diags = diags};
    const bool ok = prepare(&job) && follow(&job) && record_life(&job) && report(&job);
    recording_free(&job.recording);
    files_close(&job.files);
    life_free(&job.life);
    vec_free(&job.watched);
    target_free(&job.target);
    scenario_free(&job.scenario);
    return ok ? EXIT_WELL : EXIT_TROUBLE;
}

const Command follow_command = {"follow", "DESIGN INPUT@CYCLE",
                                "see where one value goes, until it dies", FOR_FOLLOW, execute};

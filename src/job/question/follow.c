#include "job/question/follow.h"

#include "base/progress.h"
#include "circuit/source/signals.h"
#include "track/spread/spread.h"

enum {
    CYCLES_FOLLOWED = 100,
    FIRST_REPLAY = 4096, /* cycles past the start; most words are gone long before the run ends */
    REPLAY_GROWTH = 16,
    SCREEN_ROWS = 18,
    MOST_ROWS = 400,
    MOST_WORK = 5000000, /* see SpreadLimits */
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

/* Any signal of a source can be followed, but only what gives birth to a value has a life. */
static bool check_slice(const Job *job, const FollowSpec *spec, Following *following) {
    const Target *target = &following->target;
    if (target->cycle == NEVER)
        return FAIL(job->diags, NOWHERE, "follow needs a cycle, as in %s@0", target->name);
    if (target->cycle == POWER_UP && !target->slice.variable->enables.count)
        return FAIL(job->diags, NOWHERE, "%s stores nothing, so follow needs a cycle, as in %s@0",
                    target->name, target->name);
    const Kinds kinds =
        target->cycle == POWER_UP ? KIND(SIGNAL_LATCH) : KIND(SIGNAL_INPUT) | KIND(SIGNAL_UNDRIVEN);
    Matches bits = {0};
    const bool is_source =
        slice_signals(job->scenario.circuit, target->slice, kinds, &bits) && bits.count == 1;
    following->source = is_source ? bits.at[0].signal : NO_SIGNAL;
    following->has_life = is_source && (spec->wants_bits || spec->story.lists);
    following->tells_bits = spec->wants_bits;
    vec_free(&bits);
    return is_source || !spec->wants_bits ||
           FAIL(job->diags, NOWHERE,
                "--bits follows one bit of an input, or of a register at @init, and %s is neither",
                target->name);
}

static bool choose_target(Job *job, const FollowSpec *spec, Following *following) {
    Target *target = &following->target;
    if (!target_parse(target, &job->scenario, spec->subject,
                      job->scenario.circuit->source ? ALL_KINDS : SOURCE_KINDS, job->diags))
        return false;
    if (target->slice.variable)
        return check_slice(job, spec, following);
    target_free(target);
    if (!target_parse(target, &job->scenario, spec->subject, SOURCE_KINDS, job->diags))
        return false;
    target->slice = (Slice){0};
    following->source = target->signals.at[0];
    following->has_life = following->tells_bits = true;
    return check_target(job, target);
}

static bool prepare(Job *job, const FollowSpec *spec, Following *following) {
    job->spec.policy.prefers_data = true;
    if (!job_load(job) || !choose_target(job, spec, following) ||
        !scenario_reach(&job->scenario, following->target.cycle, CYCLES_FOLLOWED, job->diags) ||
        !recording_choose(&job->recording, &job->scenario, job->diags))
        return false;
    if (!following->has_life)
        return job_open_files(job);
    const SignalList *chosen = &job->recording.request.signals;
    const SignalId own = signal_face(job->scenario.circuit, following->source);
    vec_push(&following->watched, own);
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->at[i] != own)
            vec_push(&following->watched, chosen->at[i]);
    return job_open_files(job);
}

static bool follow(Job *job, Following *following) {
    Scenario *scenario = &job->scenario;
    const Origin origin = {following->source, following->target.cycle};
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

static bool travel(Job *job, const StorySpec *spec, Following *following) {
    const Target *target = &following->target;
    /* A processor has twenty wires between two registers, so by default only those count. */
    const SpreadLimits limits = {{spec->has_depth ? spec->depth : UINT32_MAX, spec->depth},
                                 spec->has_depth ? UINT64_MAX : MOST_WORK,
                                 job->scenario.cycles - 1};
    Journey *journey = &following->journey;
    SourceRun run = {.circuit = job->scenario.circuit};
    Spread *spread = NULL;
    bool goes_on = true;
    for (Cycle span = FIRST_REPLAY; goes_on; span *= REPLAY_GROWTH) {
        const Cycle end = span < limits.last - target->cycle ? target->cycle + span : limits.last;
        run.replay = story_replay(job, end);
        if (!run.replay)
            break;
        spread = spread ? spread : spread_new(&run, journey, target->slice, target->cycle, limits);
        Progress progress = progress_start(end + 1, !job->spec.is_quiet);
        while (goes_on && (end == limits.last || journey->until + 2 < end)) {
            goes_on = spread_step(spread) && !job->diags->failed;
            progress_update(&progress, journey->until);
        }
        progress_end(&progress);
        replay_free(run.replay);
    }
    spread_free(spread);
    if (goes_on || job->diags->failed)
        return false;
    following->digest = digest_make(journey, spec->has_depth ? MOST_ROWS : SCREEN_ROWS);
    following->listed = journey_list(journey);
    return true;
}

static bool record_journey(Job *job, const Following *following) {
    const Journey *journey = &following->journey;
    const Circuit *circuit = job->scenario.circuit;
    const Mark marks[] = {{journey->story.steps.at[0].cycle, "born"},
                          {journey->death.cycle, "gone"}};
    SignalList signals = {0};
    list_word_signals(circuit, following->target.slice, &signals);
    telling_list_signals(&(Telling){journey->story, following->digest.outline}, circuit, &signals);
    for (size_t i = 0; i < journey->deliveries.count; i++)
        list_word_signals(circuit, journey->deliveries.at[i].slice, &signals);
    recording_focus(&job->recording, circuit, &signals);
    vec_free(&signals);
    return job_replay(job, marks, journey->death.cycle == NEVER ? 1 : 2);
}

bool follow_value(Job *job, const FollowSpec *spec, Following *following) {
    if (!prepare(job, spec, following) || (following->has_life && !follow(job, following)) ||
        (following->target.slice.variable && !travel(job, &spec->story, following)))
        return false;
    return following->tells_bits ? record_life(job, &following->life)
                                 : record_journey(job, following);
}

void following_free(Following *following) {
    journey_free(&following->journey);
    digest_free(&following->digest);
    vec_free(&following->listed);
    life_free(&following->life);
    vec_free(&following->watched);
    target_free(&following->target);
}

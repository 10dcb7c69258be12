#include "job/question/story.h"

#include "circuit/source/signals.h"
#include "track/story/net_story.h"
#include "track/story/skipped.h"

enum {
    SCREEN_ROWS = 20,
    NETLIST_ROWS = 12,
    UNNAMED_ROWS = 6,
    NETLIST_BUDGET = 2000,
    MOST_ROWS = 400,
    LEAST_BUDGET = 20000, /* cycles that may be replayed to count the rounds of loops, */
    BUDGET_SHARE = 10,    /* or this part of the run */
};

static void tell_source(SourceRun *run, const Target *target, const StorySpec *spec,
                        Telling *telling) {
    const uint64_t share = (uint64_t)target->cycle / BUDGET_SHARE;
    const OutlineLimits limits = {spec->depth, spec->has_depth ? MOST_ROWS : SCREEN_ROWS,
                                  spec->has_depth        ? UINT64_MAX
                                  : share > LEAST_BUDGET ? share
                                                         : LEAST_BUDGET};
    const Narrator narrator = source_narrator(run);
    source_story_start(run, &telling->story, target->slice, target->cycle);
    skipped_find(run, &telling->story);
    telling->outline = outline_make(&telling->story, &narrator, limits);
    if (spec->lists)
        story_list(&telling->story, &narrator, spec->depth);
}

static void tell_netlist(const Circuit *circuit, Replay *replay, const Target *target,
                         const StorySpec *spec, Telling *telling) {
    const bool has_names = !circuit_count(circuit, SIGNAL_LATCH) ||
                           !signal_is_unnamed(circuit, circuit->first[SIGNAL_LATCH]);
    const OutlineLimits limits = {spec->depth,
                                  spec->has_depth ? MOST_ROWS
                                  : has_names     ? NETLIST_ROWS
                                                  : UNNAMED_ROWS,
                                  spec->has_depth ? UINT64_MAX : NETLIST_BUDGET};
    NetRun *run = net_run_new(circuit, replay);
    net_story_start(run, &telling->story, &target->signals, target->name, target->cycle);
    telling->outline = net_story_outline(run, &telling->story, limits);
    if (spec->lists)
        net_story_list(run, &telling->story, spec->depth);
    net_run_free(run);
}

Replay *story_replay(Job *job, Cycle last) {
    Scenario *scenario = &job->scenario;
    LitList watched = {0};
    if (scenario->circuit->source)
        source_list_watched(scenario->circuit, &watched);
    Progress progress = progress_start(last + 1, !job->spec.is_quiet);
    Replay *replay =
        replay_new(&scenario->stimulus, scenario->kernel, &watched, last, &progress, job->diags);
    progress_end(&progress);
    vec_free(&watched);
    return replay;
}

bool telling_make(Job *job, const Target *target, const StorySpec *spec, Telling *telling) {
    const Circuit *circuit = job->scenario.circuit;
    if (circuit->source && !target->slice.variable)
        return true;
    Replay *replay = story_replay(job, target->cycle);
    if (!replay)
        return false;
    if (circuit->source)
        tell_source(&(SourceRun){.circuit = circuit, .replay = replay}, target, spec, telling);
    else
        tell_netlist(circuit, replay, target, spec, telling);
    replay_free(replay);
    return !job->diags->failed;
}

void telling_free(Telling *telling) {
    story_free(&telling->story);
    vec_free(&telling->outline);
}

void list_word_signals(const Circuit *circuit, Slice slice, SignalList *signals) {
    const Shape *word = variable_word(slice.variable);
    Matches bits = {0};
    slice.bits = (Stretch){slice.bits.first - slice.bits.first % word->width, word->width};
    slice_signals(circuit, slice, ALL_KINDS, &bits);
    for (size_t i = 0; i < bits.count; i++)
        vec_push(signals, bits.at[i].signal);
    vec_free(&bits);
}

Cycle telling_list_signals(const Telling *telling, const Circuit *circuit, SignalList *signals) {
    const Step *steps = telling->story.steps.at;
    Cycle first = steps[0].cycle;
    for (size_t i = 0; i < telling->outline.count; i++) {
        const Step *step = &steps[telling->outline.at[i].step];
        list_word_signals(circuit, step_slice(step), signals);
        if (step->kind != STEP_POWER_UP)
            first = value_and(first, value_and(step->cycle, step->written));
    }
    for (size_t i = 0; i < telling->outline.count; i++) {
        const Links *when = &steps[telling->outline.at[i].step].when;
        for (size_t k = 0; k < when->count; k++)
            if (!when->at[k].is_minor)
                list_word_signals(circuit, step_slice(&steps[when->at[k].step]), signals);
    }
    return first;
}

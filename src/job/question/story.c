#include "job/question/story.h"

#include "circuit/source/signals.h"
#include "track/story/skipped.h"

enum {
    SCREEN_ROWS = 20,
    MOST_ROWS = 400,
    LEAST_BUDGET = 20000, /* cycles that may be replayed to count the rounds of loops, */
    BUDGET_SHARE = 10,    /* or this part of the run */
};

static void tell(const Narrator *narrator, const StorySpec *spec, Cycle cycle, Telling *telling) {
    const uint64_t share = (uint64_t)cycle / BUDGET_SHARE;
    const OutlineLimits limits = {spec->depth, spec->has_depth ? MOST_ROWS : SCREEN_ROWS,
                                  spec->has_depth        ? UINT64_MAX
                                  : share > LEAST_BUDGET ? share
                                                         : LEAST_BUDGET};
    telling->outline = outline_make(&telling->story, narrator, limits);
    if (spec->lists)
        story_list(&telling->story, narrator, spec->depth);
}

bool telling_make(Job *job, const Target *target, const StorySpec *spec, Telling *telling) {
    Scenario *scenario = &job->scenario;
    if (!target->slice.variable)
        return true;
    LitList watched = {0};
    source_list_watched(scenario->circuit, &watched);
    Progress progress = progress_start(target->cycle + 1, !job->spec.is_quiet);
    SourceRun run = {scenario->circuit, replay_new(&scenario->stimulus, scenario->kernel, &watched,
                                                   target->cycle, &progress, job->diags)};
    progress_end(&progress);
    vec_free(&watched);
    if (!run.replay)
        return false;
    const Narrator narrator = source_narrator(&run);
    source_story_start(&run, &telling->story, target->slice, target->cycle);
    skipped_find(&run, &telling->story);
    tell(&narrator, spec, target->cycle, telling);
    replay_free(run.replay);
    return !job->diags->failed;
}

void telling_free(Telling *telling) {
    story_free(&telling->story);
    vec_free(&telling->outline);
}

/* A viewer shows a whole word better than some of its bits. */
static void list_word(const Circuit *circuit, Slice slice, SignalList *signals) {
    const Shape *word = slice.variable->shape;
    while (word->kind == SHAPE_UNPACKED)
        word = word->element;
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
        list_word(circuit, step_slice(step), signals);
        if (step->kind != STEP_POWER_UP)
            first = value_and(first, value_and(step->cycle, step->written));
    }
    for (size_t i = 0; i < telling->outline.count; i++) {
        const Links *when = &steps[telling->outline.at[i].step].when;
        for (size_t k = 0; k < when->count; k++)
            if (!when->at[k].is_minor)
                list_word(circuit, step_slice(&steps[when->at[k].step]), signals);
    }
    return first;
}

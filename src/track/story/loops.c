#include "track/story/loops.h"

#include "base/random.h"

#include <string.h>

enum {
    MOST_WIRES = 64, /* that are searched for the way back to a register */
    LEAST_ROUNDS = 3,
    EXACT_HOLDS = 256, /* are looked at one by one, in case one is a write of the same value */
};

typedef struct {
    StepId previous; /* the register's own earlier value, or NO_STEP */
    bool is_hold;
    uint64_t way; /* a hash of the lines between the two */
} Round;

static bool is_stored(const Step *step) {
    return (step->kind == STEP_REGISTER || step->kind == STEP_MEMORY) && !step->is_sliced;
}

/* The bits of a register may move, as in a shift; the words of a memory are each their own. */
static bool is_same_store(const Step *own, Subject b) {
    const Subject a = own->subject;
    return a.whole == b.whole && (!own->is_memory || (a.bits.first < b.bits.first + b.bits.count &&
                                                      b.bits.first < a.bits.first + a.bits.count));
}

static Round find_round(Story *story, const Narrator *narrator, StepId id) {
    const Step own = *story_expand(story, narrator, id);
    Round ways[MOST_WIRES] = {{id, true, 0}};
    for (size_t done = 0, count = 1; is_stored(&own) && done < count; done++) {
        const Step step = *story_expand(story, narrator, ways[done].previous);
        for (size_t i = 0; i < step.from.count; i++) {
            const Step *read = &story->steps.at[step.from.at[i].step];
            const Round round = {step.from.at[i].step,
                                 ways[done].is_hold && step.from.count == 1 &&
                                     (read->kind == STEP_WIRE ||
                                      read->subject.bits.first == own.subject.bits.first) &&
                                     strcmp(read->value, own.value) == 0,
                                 step.is_renaming ? ways[done].way
                                                  : random_at(ways[done].way, step.place.line)};
            if (read->kind != STEP_WIRE && read->cycle < own.cycle &&
                is_same_store(&own, read->subject))
                return round;
            if (read->kind == STEP_WIRE && count < MOST_WIRES)
                ways[count++] = round;
        }
    }
    return (Round){.previous = NO_STEP};
}

typedef struct {
    Subject subject;
    Cycle cycle;
} Moment;

/* Makes the round of a moment in a story of its own, which is dropped, as there may be thousands.
 * Where it has a previous value, that is *before. */
static Round look_at(const Narrator *narrator, Moment moment, Moment *before) {
    Story scratch = {0};
    const Round round = find_round(
        &scratch, narrator, narrator->tell(narrator->self, &scratch, moment.subject, moment.cycle));
    if (round.previous != NO_STEP)
        *before = (Moment){scratch.steps.at[round.previous].subject,
                           scratch.steps.at[round.previous].cycle};
    story_free(&scratch);
    return round;
}

/* Moves back to the first moment whose round is no hold, and gives that round. */
static Round skip_holds(const Narrator *narrator, Moment *moment, Moment *before, uint64_t budget) {
    LitList lits = {0};
    Round round = look_at(narrator, *moment, before);
    for (unsigned holds = 0;
         round.previous != NO_STEP && round.is_hold && replay_work(narrator->replay) < budget;
         holds++) {
        *moment = *before;
        lits.count = 0;
        narrator->list_lits(narrator->self, moment->subject, &lits);
        if (holds >= EXACT_HOLDS)
            moment->cycle = replay_quiet_since(narrator->replay, &lits, moment->cycle);
        round = look_at(narrator, *moment, before);
    }
    vec_free(&lits);
    return round;
}

Loop loop_find(Story *story, const Narrator *narrator, StepId step, uint64_t budget) {
    Loop loop = {step, .previous = NO_STEP, .start = NO_STEP};
    if (find_round(story, narrator, step).previous == NO_STEP)
        return loop;
    Moment moment = {story->steps.at[step].subject, story->steps.at[step].cycle};
    Moment before = moment;
    const Round last = skip_holds(narrator, &moment, &before, budget);
    loop.is_held = moment.cycle != story->steps.at[step].cycle;
    loop.shown = narrator->tell(narrator->self, story, moment.subject, moment.cycle);
    Round round = last;
    while (round.previous != NO_STEP && !round.is_hold && round.way == last.way &&
           replay_work(narrator->replay) < budget) {
        loop.rounds++;
        loop.since = before.cycle;
        moment = before;
        round = skip_holds(narrator, &moment, &before, budget);
    }
    loop.is_partial = round.previous != NO_STEP && replay_work(narrator->replay) >= budget;
    if (loop.rounds < LEAST_ROUNDS) {
        loop.rounds = 0;
        return loop;
    }
    loop.previous = find_round(story, narrator, loop.shown).previous;
    loop.start = narrator->tell(narrator->self, story, moment.subject, moment.cycle);
    return loop;
}

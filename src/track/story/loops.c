#include "track/story/loops.h"

#include "base/random.h"

#include <string.h>

enum {
    MOST_STEPS = 48, /* that are searched for the way back to a register */
    LEAST_ROUNDS = 3,
    STEPS_A_CYCLE = 2, /* cost about as much as simulating one does */
    EXACT_HOLDS = 256, /* are looked at one by one, in case one is a write of the same value */
};

typedef struct {
    StepId previous; /* the register's own earlier value, or NO_STEP */
    bool is_hold;
    uint64_t way; /* a hash of the lines between the two */
    Cycle written;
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

static Round extend_round(Round round, const Step *step, const Step *read, StepId id,
                          const Step *own) {
    const bool stays_in_place =
        read->kind == STEP_WIRE || (read->subject.whole == own->subject.whole &&
                                    read->subject.bits.first == own->subject.bits.first);
    round.previous = id;
    round.is_hold = round.is_hold && step->from.count == 1 && stays_in_place &&
                    strcmp(read->value, own->value) == 0;
    if (!step->is_renaming)
        round.way = random_at(random_at(round.way, step->place.line),
                              step->is_memory ? step->subject.bits.first : 0);
    return round;
}

/* The shortest way round. Only a loop that is to be counted may lead through other registers. */
static Round find_round(Story *story, const Narrator *narrator, StepId id, bool counts) {
    const Step own = *story_expand(story, narrator, id);
    Round ways[MOST_STEPS] = {{id, true, 0, own.written}};
    for (size_t done = 0, count = 1; is_stored(&own) && done < count; done++) {
        const Step step = *story_expand(story, narrator, ways[done].previous);
        for (size_t i = 0; i < step.from.count; i++) {
            const Step *read = &story->steps.at[step.from.at[i].step];
            const Round round = extend_round(ways[done], &step, read, step.from.at[i].step, &own);
            if (read->kind != STEP_WIRE && read->cycle < own.cycle &&
                is_same_store(&own, read->subject))
                return round;
            if ((read->kind == STEP_WIRE || counts) && count < MOST_STEPS)
                ways[count++] = round;
        }
    }
    return (Round){.previous = NO_STEP};
}

typedef struct {
    Subject subject;
    Cycle cycle;
} Moment;

typedef struct {
    const Narrator *narrator;
    uint64_t *budget;
    bool counts;
    Moment moment, before; /* the second is the previous value of the first, if it has one */
} Cursor;

/* Makes the round of the moment in a story of its own, which is dropped, as there may be thousands.
 */
static Round look(Cursor *cursor) {
    const Narrator *narrator = cursor->narrator;
    const uint64_t work = replay_work(narrator->replay);
    Story scratch = {0};
    const StepId step =
        narrator->tell(narrator->self, &scratch, cursor->moment.subject, cursor->moment.cycle);
    const Round round = find_round(&scratch, narrator, step, cursor->counts);
    if (round.previous != NO_STEP)
        cursor->before = (Moment){scratch.steps.at[round.previous].subject,
                                  scratch.steps.at[round.previous].cycle};
    const uint64_t cost =
        replay_work(narrator->replay) - work + scratch.steps.count / STEPS_A_CYCLE;
    *cursor->budget -= cost < *cursor->budget ? cost : *cursor->budget;
    story_free(&scratch);
    return round;
}

/* Moves back to the first moment whose round is no hold, and gives that round. */
static Round skip_holds(Cursor *cursor) {
    const Narrator *narrator = cursor->narrator;
    LitList lits = {0};
    Round round = look(cursor);
    for (unsigned holds = 0; round.previous != NO_STEP && round.is_hold && *cursor->budget;
         holds++) {
        cursor->moment = cursor->before;
        lits.count = 0;
        narrator->list_lits(narrator->self, cursor->moment.subject, &lits);
        if (holds >= EXACT_HOLDS)
            cursor->moment.cycle =
                replay_quiet_since(narrator->replay, &lits, cursor->moment.cycle);
        round = look(cursor);
    }
    vec_free(&lits);
    return round;
}

/* Any arithmetic hands on an x, and then the assignment that does so is the place for a reset. */
static Loop stuck_loop(Story *story, const Narrator *narrator, StepId step, Loop held) {
    return (Loop){step,
                  .is_stuck = true,
                  .is_partial = held.is_partial,
                  .since = story->steps.at[held.shown].cycle,
                  .previous = find_round(story, narrator, step, false).previous,
                  .start = held.shown};
}

Loop loop_find(Story *story, const Narrator *narrator, StepId step, bool counts, uint64_t *budget) {
    Loop loop = {step, .previous = NO_STEP, .start = NO_STEP};
    if (find_round(story, narrator, step, counts).previous == NO_STEP)
        return loop;
    /* No one loop may use up what the others need. */
    uint64_t share = *budget - *budget / 4;
    *budget -= share;
    Cursor cursor = {narrator, &share, counts,
                     .moment = {story->steps.at[step].subject, story->steps.at[step].cycle}};
    const Round last = skip_holds(&cursor);
    loop.is_held = cursor.moment.cycle != story->steps.at[step].cycle;
    loop.shown = narrator->tell(narrator->self, story, cursor.moment.subject, cursor.moment.cycle);
    Round round = last;
    for (; counts && round.previous != NO_STEP && !round.is_hold && round.way == last.way && share;
         loop.rounds++) {
        loop.since = round.written;
        cursor.moment = cursor.before;
        round = skip_holds(&cursor);
    }
    *budget += share;
    loop.rounds = loop.rounds < LEAST_ROUNDS ? 0 : loop.rounds;
    loop.is_partial = !share && (loop.rounds ? round.previous != NO_STEP
                                             : last.previous != NO_STEP && last.is_hold);
    if (loop.is_held && !loop.rounds && strchr(story->steps.at[step].value, 'x'))
        return stuck_loop(story, narrator, step, loop);
    if (loop.rounds) {
        loop.previous = find_round(story, narrator, loop.shown, true).previous;
        loop.start =
            narrator->tell(narrator->self, story, cursor.moment.subject, cursor.moment.cycle);
    }
    return loop;
}

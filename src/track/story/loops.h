/* Registers that feed themselves, directly or through others: to hold a value, or to count.
 *
 * Each round is worked out as any step is. Stretches in which the register never changes are passed
 * over, and past a budget of replayed cycles the count is only a lower bound. */
#ifndef TRACK_STORY_LOOPS_H
#define TRACK_STORY_LOOPS_H

#include "track/story/steps.h"

typedef struct {
    StepId shown;    /* the last assignment that was no mere holding, or else the step itself */
    bool is_held;    /* it has only been held since */
    bool is_stuck;   /* instead, for an x: each round since `start` has handed it on */
    bool is_partial; /* the budget ran out */
    uint64_t rounds; /* of that assignment in a row, each from the one before; 0 if it is no loop */
    Cycle since;     /* the cycle of the first */
    StepId previous; /* the round before the one shown, */
    StepId start;    /* and the value before the first; both NO_STEP if it is no loop */
} Loop;

/* Holds are always passed over, and rounds are counted if it `counts`. What that costs, in cycles
 * simulated, is taken off the budget. */
Loop loop_find(Story *story, const Narrator *narrator, StepId step, bool counts, uint64_t *budget);

#endif

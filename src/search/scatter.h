/* Random runs of a binary circuit, in batches of BIT_LANES.
 *
 * Run number r is lane r % BIT_LANES of batch r / BIT_LANES, and depends only on that number and
 * the stimulus's seed. Even batches draw each input evenly. Odd ones lean each input to 0 or to 1,
 * or hardly change it, which fills queues and lets counters run. A lane that breaks a constraint
 * is redrawn a few times, and then dropped; a batch ends with its last lane. */
#ifndef SEARCH_SCATTER_H
#define SEARCH_SCATTER_H

#include "engine/parallel/bits.h"
#include "engine/stimulus.h"
#include "solve/binary.h"

typedef struct {
    const Binary *binary;     /* borrowed */
    const Stimulus *stimulus; /* borrowed, for its seed and whether it redraws */
    BitEngine engine;
    uint64_t batch;
    Cycle cycle;
    Bits alive;
    Bits dice[2];
    uint8_t *tied; /* room for a Level an input */
} Scatter;

/* For `keeps_all` and `width`, see bits_make. */
Scatter scatter_make(const Binary *binary, const Stimulus *stimulus, bool keeps_all,
                     VectorWidth width);
void scatter_free(Scatter *scatter);

void scatter_start(Scatter *scatter, uint64_t batch);

/* Moves to the next cycle, or the first, and settles it. Returns how many lanes are alive. */
unsigned scatter_advance(Scatter *scatter);

/* The first lane that is alive and in which the literal is 1, or BIT_LANES. */
unsigned scatter_find(const Scatter *scatter, Lit lit);

/* Simulates a run again, to record it. The engine is left in the last of its cycles. */
Trail scatter_trail(Scatter *scatter, uint64_t run, Cycle cycles);

#endif

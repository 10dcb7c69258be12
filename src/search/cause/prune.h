/* The second step towards a cause: dropping facts from a sufficient set until none can go.
 *
 * Each lane simulates the set without some of its facts. The result is that of trying the facts one
 * at a time, in order, but takes far fewer passes. */
#ifndef SEARCH_CAUSE_PRUNE_H
#define SEARCH_CAUSE_PRUNE_H

#include "engine/parallel/lanes.h"
#include "engine/stimulus.h"
#include "search/cause/facts.h"

typedef struct {
    Stimulus *stimulus;
    uint8_t *inputs;        /* room for a row, if the stimulus is kept; else NULL */
    const LitList *targets; /* literals that must stay 1 */
    Cycle cycle;
    double deadline;
    Lanes lanes;
    uint64_t work; /* gates evaluated so far */
    /* The state in `prelude_cycle` when all facts before it are x; by latch. */
    Cycle prelude_cycle;
    uint8_t *prelude;
} Pruner;

Pruner pruner_make(Stimulus *stimulus, const LitList *targets, Cycle cycle, double deadline);
void pruner_free(Pruner *pruner);

/* Makes the whole stimulus hold besides the facts, which must then be power-up values alone. */
void pruner_keep_stimulus(Pruner *pruner);

/* The facts are sorted by cycle, and stay so. With `seed` 0 the oldest are tried first, and
 * otherwise in an order that it shuffles. Returns false if the deadline came first; they are
 * sufficient anyhow. */
bool prune(Pruner *pruner, Facts *facts, uint64_t seed);

#endif

/* The cause of known values: facts that suffice for them, none of which can be spared.
 *
 * A fact is an input in some cycle, or a power-up value that was chosen for a latch without a reset
 * value. With every other fact x, three-valued simulation still gives the values; with any one more
 * x, it does not. Reset values belong to the design, and always hold. There can be many causes; we
 * look for a small one, but not the smallest. No policy changes it. */
#ifndef SEARCH_CAUSE_CAUSE_H
#define SEARCH_CAUSE_CAUSE_H

#include "engine/history.h"
#include "search/cause/facts.h"

typedef struct {
    Stimulus *stimulus;
    const Kernel *kernel;
    const SignalList *signals; /* those that are x in the cycle are left aside */
    Cycle cycle;
    double seconds; /* for pruning */
} CauseRequest;

/* Whether or not it succeeds, the caller frees the facts. */
bool cause_find(const CauseRequest *request, Cause *cause, Diags *diags);

#endif

/* Which side of a product is the stronger, and so the more tolerant of x, where their signs agree
 * (section 6.1 of the paper). */
#ifndef SEARCH_EQUIV_QUALITY_H
#define SEARCH_EQUIV_QUALITY_H

#include "circuit/product.h"
#include "search/episode.h"

/* One side's being stronger in one pair of ports. */
typedef struct {
    uint64_t count;
    /* In the first sample in which it was: */
    Value *inputs; /* a signed permutation, cycle after cycle, with 0 for a tied input */
    Cycle cycle;
    Value values[SIDES];
    /* On the weak side's path, the first gate whose sign does not follow the origin's, as in
     * `a & !a`; 0 if the origin is no input. */
    uint32_t gate;
    SignalId origin;
    SignalId named; /* that gate's signal, or else the next on the path */
} Advantage;

typedef struct {
    uint64_t samples;          /* of each pair: runs times cycles */
    VEC(Advantage) advantages; /* by pair, then by side */
} Quality;

/* Stops early at the deadline, but not before the first run. */
Quality quality_compare(Episode *episode, uint64_t runs, Cycle cycles, double deadline);
void quality_free(Quality *quality);

#endif

/* Coverage: the gates and latches that lay, in some cycle, on the path of an output or a bad
 * literal. What is never covered never decided anything that could be seen. */
#ifndef TRACK_COVERAGE_H
#define TRACK_COVERAGE_H

#include "engine/history.h"

typedef struct {
    bool *covered; /* by variable */
    size_t gates, latches;
} Coverage;

/* Over cycles 0 to `cycles` - 1. Whether or not it succeeds, the caller frees the coverage. */
bool coverage_measure(History *history, Cycle cycles, Coverage *coverage, Diags *diags);
void coverage_free(Coverage *coverage);

/* Most gates have no name, so those never covered are counted under the nearest that they feed. */
typedef struct {
    SignalId signal; /* NO_SIGNAL for gates that feed nothing */
    uint32_t gates;
} Gap;

typedef VEC(Gap) Gaps;

/* Largest first. */
Gaps coverage_gaps(const Coverage *coverage, const Circuit *circuit);

SignalList coverage_missed_latches(const Coverage *coverage, const Circuit *circuit);

#endif

/* Ranks for coverage: shuffles that steer the outputs' paths through as many gates as we can find.
 *
 * It starts from the seed's own shuffles, and keeps each redrawing that covers more in a trial run.
 * That run is the same however long the real one is, so that every command sees the same origins.
 */
#ifndef SEARCH_POLICY_COVER_H
#define SEARCH_POLICY_COVER_H

#include "engine/run.h"

enum {
    COVERAGE_TRIAL_CYCLES = 100
};

/* Fills the keys of a policy that shuffles. */
bool rank_for_coverage(Stimulus *stimulus, Policy *policy, const Kernel *kernel, Diags *diags);

#endif

/* Proves that no goal of a binary circuit is ever 1, or finds a run in which one is.
 *
 * Signals that simulation could not tell apart are proved equal first, from the inputs on, and
 * merged: that keeps each question small. With latches, those equalities are also the invariant of
 * an induction (van Eijk's method). The circuit has no constraint, and no tie that changes. */
#ifndef SEARCH_EQUIV_PROVE_H
#define SEARCH_EQUIV_PROVE_H

#include "engine/stimulus.h"
#include "solve/binary.h"

typedef struct {
    bool is_proved;
    bool is_structural; /* it took no solver */
    Cycle depth;        /* of the induction that proved it; 0 without latches */
    Cycle checked;      /* no goal is 1 in this many first cycles */
    size_t lemmas;      /* equalities proved on the way, in the last cycle looked at */
    Trail trail;        /* the caller frees it */
} ProofResult;

/* The stimulus seeds the simulation. */
ProofResult prove_goals_false(const Binary *binary, const Stimulus *stimulus, double deadline);

#endif

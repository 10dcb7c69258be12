/* Proves invariants together, by k-induction in two-valued logic.
 *
 * A proof covers every power-up value of an uninitialised latch, and all inputs that keep the
 * ties and the circuit's constraints. */
#ifndef SOLVE_INDUCTION_H
#define SOLVE_INDUCTION_H

#include "circuit/premises.h"

typedef enum {
    PROOF_OPEN,
    PROOF_DONE,
    PROOF_REFUTED,
} Proof;

typedef struct {
    Lit lit;    /* claimed to be 1 */
    Cycle from; /* in every cycle from this one on */
    Proof proof;
} Invariant;

/* Tries a depth of 1, and then `depth`. What is not settled by the deadline stays open. */
void prove_invariants(const Premises *premises, Invariant *invariants, size_t count, Cycle depth,
                      double deadline);

#endif

/* Unrolls a circuit into a formula, one cycle at a time.
 *
 * Like the lanes, it has two rails: for each literal, a formula that says when it is surely 1.
 * Where the sources are never x the two rails are each other's negation, and the formula shares
 * them, so a two-valued question pays nothing for the second. */
#ifndef SOLVE_UNROLL_H
#define SOLVE_UNROLL_H

#include "circuit/premises.h"
#include "solve/sat.h"

typedef struct {
    const Circuit *circuit;
    Sat *sat;  /* borrowed */
    Lit *is_1; /* by literal, for the cycle in hand; all x at first, but for the constant */
    Cone cone;
    Lit *next;
} Unroller;

/* Unrolls what `roots` depend on, in any number of cycles. */
Unroller unroller_make(const Circuit *circuit, const LitList *roots, Sat *sat);
void unroller_free(Unroller *unroller);

/* Each sets a source: to a level, or to a formula that is never x. */
void unroller_fill(const Unroller *unroller, uint32_t var, Level level);
void unroller_set(const Unroller *unroller, uint32_t var, Lit formula);

/* Any level but 0 and 1 makes the source a new variable. Returns its formula. */
Lit unroller_fill_or_free(const Unroller *unroller, uint32_t var, unsigned level);

/* For two-valued questions, in which whatever would be x is free. The first sets the latches. The
 * second sets the inputs that are tied in that cycle (NEVER for all late ones), frees the
 * others, settles, and requires the constraints, which must be among the roots. */
void unroller_power_up(const Unroller *unroller, const Premises *premises);
void unroller_open_cycle(const Unroller *unroller, const Premises *premises, Cycle cycle);

void unroller_settle(const Unroller *unroller);
void unroller_step(const Unroller *unroller);

static inline Lit unroller_is_known(const Unroller *unroller, Lit lit) {
    return sat_or(unroller->sat, unroller->is_1[lit], unroller->is_1[lit_not(lit)]);
}

#endif

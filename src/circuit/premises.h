/* What is settled about a run before any input is drawn or searched for: how its latches start, and
 * which of its inputs are tied. Simulation and SAT both go by these, and so agree. */
#ifndef CIRCUIT_PREMISES_H
#define CIRCUIT_PREMISES_H

#include "circuit/circuit.h"

/* An input that is `early` before cycle `until` and `late` from then on: a reset or a hold. */
typedef struct {
    SignalId input;
    Level early, late;
    Cycle until;
} Tie;

/* A later tie overrides an earlier one. */
typedef VEC(Tie) Ties;

enum {
    NOT_TIED = LEVEL_X + 1
};

/* Overwrites the levels of the tied inputs alone. NOT_TIED is a mark for the others. */
static inline void ties_apply(const Ties *ties, Cycle cycle, uint8_t *levels) {
    for (size_t i = 0; i < ties->count; i++) {
        const Tie *tie = &ties->at[i];
        levels[tie->input] = (uint8_t)(cycle < tie->until ? tie->early : tie->late);
    }
}

/* It owns nothing. */
typedef struct {
    const Circuit *circuit;
    const Ties *ties;
    bool power_up_x;       /* the design's own latches start at x, whatever their reset values */
    const uint8_t *chosen; /* NULL, or a Level for each latch that would start at x */
    bool grounded;         /* no source is x; a two-valued copy has 0 in its place */
} Premises;

/* Where a latch starts: by the design alone, and then with what was chosen. */
static inline Level premises_declared(const Premises *premises, uint32_t latch) {
    return premises->power_up_x && latch < circuit_count(premises->circuit, SIGNAL_LATCH)
               ? LEVEL_X
               : premises->circuit->latches.at[latch].reset;
}

static inline Level premises_power_up(const Premises *premises, uint32_t latch) {
    const Level declared = premises_declared(premises, latch);
    return declared == LEVEL_X && premises->chosen ? premises->chosen[latch] : declared;
}

#endif

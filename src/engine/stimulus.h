/* What the outside world gives a circuit: its inputs in each cycle, and its state at power-up.
 *
 * Any cycle can be asked for at any time, and always gives the same answer. */
#ifndef ENGINE_STIMULUS_H
#define ENGINE_STIMULUS_H

#include "circuit/premises.h"
#include "engine/policy.h"
#include "engine/rows.h"

typedef enum {
    GUESS_0,
    GUESS_1,
    GUESS_RANDOM,
} Guess;

/* Inputs are random, unless there is a row for the cycle, unless they are tied. */
typedef struct {
    const Circuit *circuit; /* borrowed */
    uint64_t seed;
    Rows rows;
    Ties ties;
    bool redraws;      /* a run may change random inputs to satisfy the constraints */
    Cycle redraws_end; /* 1 + the cycle in which that failed, or 0; from then on it is not tried */
    Rows frozen;       /* the inputs that a run really had; see stimulus_freeze */
    uint8_t *chosen;   /* from a witness, or NULL: a Level for each latch that would start at x */
    Guess guess;
    bool power_up_x;
    bool grounded; /* every x is taken to be its guess */
} Stimulus;

/* Fills one Level for each input, before any redrawing. It fails only if spooled rows cannot be
 * read back. */
bool stimulus_inputs(Stimulus *stimulus, Cycle cycle, uint8_t *levels, Diags *diags);

/* Valid while the stimulus keeps its address and its `chosen`. */
static inline Premises stimulus_premises(const Stimulus *stimulus) {
    return (Premises){stimulus->circuit, &stimulus->ties, stimulus->power_up_x, stimulus->chosen,
                      stimulus->grounded};
}

/* Short for the same questions to its premises. */
void stimulus_apply_ties(const Stimulus *stimulus, Cycle cycle, uint8_t *levels);
Level stimulus_declared(const Stimulus *stimulus, uint32_t latch);
Level stimulus_power_up(const Stimulus *stimulus, uint32_t latch);

/* The sign under the x of a source. */
bool stimulus_guess(const Stimulus *stimulus, Origin origin);

/* Makes it the stimulus of another run. It has not been frozen. */
void stimulus_reseed(Stimulus *stimulus, uint64_t seed);

/* Whether a run should redraw in this cycle, and what from. */
bool stimulus_may_redraw(const Stimulus *stimulus, Cycle cycle);
uint64_t stimulus_redraw_key(const Stimulus *stimulus, Cycle cycle);

void stimulus_free(Stimulus *stimulus);

#endif

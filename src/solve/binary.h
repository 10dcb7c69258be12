/* A two-valued circuit that does what a three-valued one does under some premises, and the goals
 * that a search should make 1 in it.
 *
 * Only what an x can reach gets a second rail, so a design without x costs nothing more. Sources
 * keep their variables, and second rails follow the latches. Held inputs become constants. */
#ifndef SOLVE_BINARY_H
#define SOLVE_BINARY_H

#include "circuit/premises.h"

typedef struct {
    const Circuit *design; /* borrowed */
    const Ties *ties;      /* borrowed */
    Circuit *circuit;      /* it has no signals; a reset value of x is for the search to choose */
    Lit *is_1;             /* for each literal of the design in the cone: it is surely 1 */
    LitList goals;
    Lit held; /* must be 1 in every cycle up to a goal's */
    bool has_x;
} Binary;

/* Copies the cone of `roots`. Uninitialised latches are x, unless the search `chooses_power_up`. */
Binary binary_make(const Premises *premises, const LitList *roots, bool chooses_power_up);
void binary_free(Binary *binary);

/* More logic, for the goals. */
Lit binary_and(const Binary *binary, Lit a, Lit b);
Lit binary_or(const Binary *binary, Lit a, Lit b);
Lit binary_xor(const Binary *binary, Lit a, Lit b);

/* The goals, and last `held`. The caller frees the list. */
LitList binary_roots(const Binary *binary);

/* What a search found: a run from power-up. All zero is none. */
typedef struct {
    uint8_t *state;      /* a Level for each latch of the design */
    VEC(uint8_t) inputs; /* a Level for each input, cycle after cycle */
    Cycle cycles;
} Trail;

void trail_free(Trail *trail);

#endif

/* Many three-valued runs at once, one in each bit of a wide word. They carry no origins.
 *
 * A literal has one word, whose bits say in which lanes it is surely 1. A lane that is set for
 * neither a literal nor its negation holds x. */
#ifndef ENGINE_PARALLEL_LANES_H
#define ENGINE_PARALLEL_LANES_H

#include "circuit/circuit.h"

enum {
    LANE_WORDS = 4,
    LANES = 64 * LANE_WORDS
};

typedef uint64_t LaneMask __attribute__((vector_size(8 * LANE_WORDS), aligned(8)));

#define NO_LANES ((LaneMask){0})
#define ALL_LANES (~NO_LANES)

/* Macros, because passing a vector to a function depends on the instruction set. */
#define lane_is_set(mask, lane) ((mask)[(lane) / 64] >> (lane) % 64 & 1)
#define lane_set(mask, lane) ((mask)[(lane) / 64] |= (uint64_t)1 << (lane) % 64)
#define lane_clear(mask, lane) ((mask)[(lane) / 64] &= ~((uint64_t)1 << (lane) % 64))

typedef struct {
    const Circuit *circuit;
    LaneMask *is_1; /* by literal; all x at first, but for the constant */
    Cone cone;      /* what is simulated */
    LaneMask *next;
} Lanes;

/* Simulates what `roots` depend on, in any number of cycles. */
Lanes lanes_make(const Circuit *circuit, const LitList *roots);

/* Takes the cone. */
Lanes lanes_of_cone(const Circuit *circuit, Cone cone);
void lanes_free(Lanes *lanes);

/* Gives a source one level in all lanes. */
void lanes_fill(const Lanes *lanes, uint32_t var, Level level);

/* Makes every input and undriven net x. */
void lanes_clear_inputs(const Lanes *lanes);

void lanes_settle(const Lanes *lanes);

/* Returns whether the state changed in any lane. */
bool lanes_step(const Lanes *lanes);

static inline Level lanes_level(const Lanes *lanes, Lit lit, unsigned lane) {
    return lane_is_set(lanes->is_1[lit], lane)            ? LEVEL_1
           : lane_is_set(lanes->is_1[lit_not(lit)], lane) ? LEVEL_0
                                                          : LEVEL_X;
}

#endif

/* A run as one function of the inputs of all its cycles, for the walks.
 *
 * Its values are the paper's plain integers, with 0 for x. Reset values, ties and the constant are
 * stronger than any argument, so that an origin is something that a walk can change. */
#ifndef SEARCH_EPISODE_H
#define SEARCH_EPISODE_H

#include "engine/engine.h"
#include "engine/stimulus.h"
#include "solve/binary.h"

#define FIXED_STRENGTH (STRONGEST / 4)

typedef struct {
    const Stimulus *stimulus; /* borrowed */
    Engine *engine;
    bool chooses_power_up;
    /* One for each latch, which counts only if its start is to be chosen; then one for each input,
     * cycle after cycle. Those that do not count are 0. */
    VEC(Value) arguments;
    Cycle cycles;
    uint64_t evaluations;
    uint64_t key, drawn;
    uint8_t *tied; /* room for a Level an input */
} Episode;

Episode episode_make(const Stimulus *stimulus, bool chooses_power_up);
void episode_free(Episode *episode);

/* From 0 to sides - 1. */
uint64_t episode_roll(Episode *episode, uint64_t sides);

/* Draws a signed permutation for a run of that length. */
void episode_draw(Episode *episode, Cycle cycles);

/* Settles a cycle. They come in order, and cycle 0 starts a new evaluation. */
void episode_settle(Episode *episode, const Value *arguments, Cycle cycle);

/* Of a source, an output, a bad literal or a constraint. */
static inline Value episode_value(const Episode *episode, Lit lit) {
    return engine_value(episode->engine, lit) / 2;
}

/* The argument that a value comes from. The value is neither 0 nor of FIXED_STRENGTH. */
Value *episode_origin(const Episode *episode, Value value);

/* The signs of the arguments, in the first `cycles` cycles. */
Trail episode_trail(const Episode *episode, const Value *arguments, Cycle cycles);

#endif

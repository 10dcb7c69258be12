/* Maximal abstract valuations: the paper's Algorithm 1, corrected.
 *
 * The values here are plain signed integers, as in the paper, with 0 for x. */
#ifndef SEARCH_ABSTRACT_H
#define SEARCH_ABSTRACT_H

#include "engine/value.h"

typedef struct {
    Value (*evaluate)(void *self, const Value *arguments);
    void *self;
    size_t count; /* of arguments */
} Function;

/* The arguments other than 0 are a signed permutation, for which the function is not 0. Sets to 0
 * all that it can while the function stays so; those left keep their signs. */
void abstract(const Function *function, Value *arguments);

enum {
    MAX_FLIPPED = 10 /* each one doubles the work */
};

/* Goes on from a maximal valuation: also sets to 0 each argument, the deciding one first, whose
 * sign turns out not to matter. The result is an implicant, which x may be too coarse to show. */
void abstract_by_flipping(const Function *function, Value *arguments);

/* Gives the arguments other than 0 the magnitudes 1, 2, ... in an order drawn from `key`. */
void shuffle_magnitudes(Value *arguments, size_t count, uint64_t key);

#endif

/* One cycle of 512 two-valued runs, as straight-line AVX-512 instructions.
 *
 * A loop over gates is bound by the cache: it loads two lines and stores one for each. Here one
 * `vpternlog` does about two gates, and most values never leave the 32 registers. */
#ifndef ENGINE_PARALLEL_BITS_NATIVE_H
#define ENGINE_PARALLEL_BITS_NATIVE_H

#include "circuit/circuit.h"
#include "engine/code.h"

/* Each argument is an array of 64-byte slots. It reads the sources from `now`, at their variables,
 * and leaves `now` otherwise as it is, but for the slots of the results. */
typedef void BitFunction(void *now, void *next, void *scratch);

typedef struct {
    Lit lit;
    bool is_next; /* which of the two arrays it goes to */
    uint32_t slot;
} BitResult;

typedef VEC(BitResult) BitResults;

/* `gates` are those that the results depend on. The entry is NULL if this machine cannot run such
 * code. *scratch is set to the number of slots that it needs. */
Code bits_compile(const Circuit *circuit, const VarList *gates, const BitResults *results,
                  uint32_t *scratch);

#endif

/* Whether the sides of a product show the same 0, 1 or x at every port, on all inputs of 0 and 1.
 */
#ifndef SEARCH_EQUIV_EQUIV_H
#define SEARCH_EQUIV_EQUIV_H

#include "search/equiv/prove.h"
#include "search/stages.h"

typedef struct {
    Trail trail; /* a counterexample, or empty; the caller frees it */
    Stage found_by;
    ProofResult proof; /* without its trail */
    uint64_t patterns, walked;
    bool has_x; /* an x may reach a port */
} EquivResult;

/* The request's stimulus is the product's. */
EquivResult equiv_decide(const SearchRequest *request);

#endif

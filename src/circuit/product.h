/* Two designs side by side as one circuit, on shared inputs.
 *
 * Their other signals keep their names after `A.` and `B.`. A design's ports are its outputs, bad
 * literals and constraints. Each pair of them becomes two neighbouring outputs, A's first, and a
 * bad literal `differs.NAME` that is their XOR. The inputs are A's, then any that only B has. */
#ifndef CIRCUIT_PRODUCT_H
#define CIRCUIT_PRODUCT_H

#include "base/diag.h"
#include "circuit/circuit.h"

enum {
    SIDES = 2,
    SIDE_PREFIX_LENGTH = 2
};

/* Ports match by name, or else by position, with a warning. NULL on failure. */
Circuit *product_make(const Circuit *a, const Circuit *b, bool by_position, Diags *diags);

static inline uint32_t product_pairs(const Circuit *product) {
    return circuit_count(product, SIGNAL_BAD);
}

static inline SignalId product_port(const Circuit *product, uint32_t pair, unsigned side) {
    return circuit_signal(product, SIGNAL_OUTPUT, SIDES * pair + side);
}

static inline Lit product_lit(const Circuit *product, uint32_t pair, unsigned side) {
    return signal_lit(product, product_port(product, pair, side));
}

/* As A calls it. */
static inline const char *product_pair_name(const Circuit *product, uint32_t pair) {
    return signal_name(product, product_port(product, pair, 0)) + SIDE_PREFIX_LENGTH;
}

#endif

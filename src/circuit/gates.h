/* OR, XOR and the multiplexer as ANDs and NOTs, for anything that can make an AND.
 *
 * Their shape decides their value on x and its origin, and the order of their ANDs decides how
 * gates and SAT variables are numbered. So each is written once. */
#ifndef CIRCUIT_GATES_H
#define CIRCUIT_GATES_H

#include "circuit/circuit.h"

typedef struct {
    Lit (*make_and)(void *self, Lit a, Lit b);
    void *self;
} Gates;

static inline Lit gates_or(Gates gates, Lit a, Lit b) {
    return lit_not(gates.make_and(gates.self, lit_not(a), lit_not(b)));
}

static inline Lit gates_mux(Gates gates, Lit select, Lit if_1, Lit if_0) {
    const Lit chosen = gates.make_and(gates.self, select, if_1);
    return gates_or(gates, chosen, gates.make_and(gates.self, lit_not(select), if_0));
}

static inline Lit gates_xor(Gates gates, Lit a, Lit b) {
    return gates_mux(gates, a, lit_not(b), b);
}

#endif

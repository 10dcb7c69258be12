/* The textbook simulator: every gate in the order of the file, negating by the literal's low bit.
 *
 * It defines what the engine must compute. The tests and the benchmark compare the two. */
#ifndef ENGINE_REFERENCE_H
#define ENGINE_REFERENCE_H

#include "engine/value.h"

/* `values` has one entry for each variable. */
static inline Value reference_value(const Value *values, Lit lit) {
    return value_not_if(values[lit_var(lit)], lit_negated(lit));
}

/* The variable of the operand whose value a gate took; the left one if both have it. */
static inline uint32_t reference_parent(const Circuit *circuit, const Value *values, uint32_t var) {
    const Gate gate = circuit_gate(circuit, var);
    return lit_var(reference_value(values, gate.left) == values[var] ? gate.left : gate.right);
}

/* Computes the gates from the variables before them. */
void reference_settle(const Circuit *circuit, Value *values);

/* The same, as an engine that raises selects. */
void reference_settle_raising(const Circuit *circuit, Value *values);

/* Steps all latches at once. `next` is room for one value a latch. */
void reference_step(const Circuit *circuit, Value *values, Value *next);

#endif

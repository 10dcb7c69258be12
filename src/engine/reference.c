#include "engine/reference.h"

#include <string.h>

void reference_settle(const Circuit *circuit, Value *values) {
    Value *results = values + first_gate_var(circuit);
    const Gate *gates = circuit->gates.at;
    const size_t count = circuit->gates.count;
    for (size_t i = 0; i < count; i++)
        results[i] = value_and(reference_value(values, gates[i].left),
                               reference_value(values, gates[i].right));
}

void reference_settle_raising(const Circuit *circuit, Value *values) {
    for (uint32_t var = first_gate_var(circuit); var < circuit_vars(circuit); var++) {
        const Gate gate = circuit_gate(circuit, var);
        const Value left = reference_value(values, gate.left);
        values[var] = gate_is_select(gate) ? value_raise(left)
                                           : value_and(left, reference_value(values, gate.right));
    }
}

void reference_step(const Circuit *circuit, Value *values, Value *next) {
    const size_t count = circuit->latches.count;
    for (size_t i = 0; i < count; i++)
        next[i] = reference_value(values, circuit->latches.at[i].next);
    memcpy(values + first_latch_var(circuit), next, count * sizeof *next);
}

#include "engine/parallel/lanes.h"

#include <string.h>

Lanes lanes_make(const Circuit *circuit, const LitList *roots) {
    return lanes_of_cone(circuit, cone_make(circuit, roots));
}

Lanes lanes_of_cone(const Circuit *circuit, Cone cone) {
    Lanes lanes = {circuit, .is_1 = NEW(LaneMask, 2 * (size_t)circuit_vars(circuit))};
    lanes.cone = cone;
    lanes.next = NEW(LaneMask, 2 * lanes.cone.latches.count);
    lanes.is_1[LIT_TRUE] = ALL_LANES;
    return lanes;
}

void lanes_free(Lanes *lanes) {
    free(lanes->is_1);
    free(lanes->next);
    cone_free(&lanes->cone);
}

void lanes_fill(const Lanes *lanes, uint32_t var, Level level) {
    lanes->is_1[var_lit(var)] = level == LEVEL_1 ? ALL_LANES : NO_LANES;
    lanes->is_1[lit_not(var_lit(var))] = level == LEVEL_0 ? ALL_LANES : NO_LANES;
}

void lanes_clear_inputs(const Lanes *lanes) {
    memset(lanes->is_1 + var_lit(1), 0, 2 * sizeof(LaneMask) * lanes->circuit->first[SIGNAL_LATCH]);
}

void lanes_settle(const Lanes *lanes) {
    LaneMask *is_1 = lanes->is_1;
    const Gate *gates = lanes->circuit->gates.at;
    const uint32_t first_gate = first_gate_var(lanes->circuit);
    const uint32_t *vars = lanes->cone.gates.at;
    for (size_t i = 0, count = lanes->cone.gates.count; i < count; i++) {
        const Gate gate = gates[vars[i] - first_gate];
        const Lit lit = var_lit(vars[i]);
        is_1[lit] = is_1[gate.left] & is_1[gate.right];
        is_1[lit_not(lit)] = is_1[lit_not(gate.left)] | is_1[lit_not(gate.right)];
    }
}

bool lanes_step(const Lanes *lanes) {
    for (size_t i = 0; i < lanes->cone.latches.count; i++) {
        const Lit next = circuit_next(lanes->circuit, lanes->cone.latches.at[i]);
        lanes->next[2 * i] = lanes->is_1[next];
        lanes->next[2 * i + 1] = lanes->is_1[lit_not(next)];
    }
    LaneMask changes = NO_LANES;
    for (size_t i = 0; i < lanes->cone.latches.count; i++) {
        LaneMask *rails = &lanes->is_1[var_lit(lanes->cone.latches.at[i])];
        changes |= (rails[0] ^ lanes->next[2 * i]) | (rails[1] ^ lanes->next[2 * i + 1]);
        memcpy(rails, &lanes->next[2 * i], 2 * sizeof *rails);
    }
    for (unsigned word = 1; word < LANE_WORDS; word++)
        changes[0] |= changes[word];
    return changes[0] != 0;
}

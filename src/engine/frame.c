#include "engine/frame.h"

Frame frame_make(const Engine *engine) {
    return (Frame){.circuit = engine->circuit,
                   .probes = engine->probes,
                   .memos = NEW(Memo, circuit_vars(engine->circuit))};
}

void frame_free(Frame *frame) {
    free(frame->memos);
}

void frame_show(Frame *frame, const Slot *slots, Cycle cycle) {
    frame->slots = slots;
    frame->cycle = cycle;
    frame->showing++;
}

/* It recurses only within one tree of the native kernel, whose height is bounded. */
Value frame_value(Frame *frame, Lit lit) { /* NOLINT(misc-no-recursion) */
    const uint32_t var = lit_var(lit);
    const Probe probe = frame->probes[var];
    if (probe || !var) /* only the constant is in slot 0 */
        return value_not_if(slot_value(frame->slots[probe >> 1]), (probe ^ lit) & 1);
    Memo *memo = &frame->memos[var];
    if (memo->showing != frame->showing) {
        const Gate gate = circuit_gate(frame->circuit, var);
        const Value left = frame_value(frame, gate.left);
        *memo = (Memo){value_and(left, frame_value(frame, gate.right)), frame->showing};
    }
    return value_not_if(memo->value, lit_negated(lit));
}

Lit frame_parent(Frame *frame, uint32_t gate) {
    const Gate operands = circuit_gate(frame->circuit, gate);
    return frame_value(frame, operands.left) == frame_value(frame, var_lit(gate)) ? operands.left
                                                                                  : operands.right;
}

uint32_t frame_root(Frame *frame, Lit lit) {
    while (lit_var(lit) >= first_gate_var(frame->circuit))
        lit = frame_parent(frame, lit_var(lit));
    return lit_var(lit);
}

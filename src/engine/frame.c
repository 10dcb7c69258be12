#include "engine/frame.h"

Frame frame_make(const Engine *engine) {
    return (Frame){.circuit = engine->circuit,
                   .engine = engine,
                   .memos = NEW(Memo, circuit_vars(engine->circuit))};
}

void frame_free(Frame *frame) {
    free(frame->memos);
    vec_free(&frame->waiting);
}

void frame_show(Frame *frame, const Slot *slots, Cycle cycle) {
    frame->slots = slots;
    frame->cycle = cycle;
    frame->showing++;
}

static bool is_stored(const Frame *frame, uint32_t var) {
    return frame->engine->probes[var] || !var; /* only the constant is in slot 0 */
}

static bool is_ready(const Frame *frame, Lit lit) {
    return is_stored(frame, lit_var(lit)) || frame->memos[lit_var(lit)].showing == frame->showing;
}

static Value ready_value(const Frame *frame, Lit lit) {
    const Probe probe = frame->engine->probes[lit_var(lit)];
    return is_stored(frame, lit_var(lit))
               ? value_not_if(slot_value(frame->slots[probe >> 1]), (probe ^ lit) & 1)
               : value_not_if(frame->memos[lit_var(lit)].value, lit_negated(lit));
}

/* It keeps its own stack, since logic that the run has no use for can be of any depth. */
static void work_out(Frame *frame, uint32_t root) {
    vec_push(&frame->waiting, root);
    while (frame->waiting.count) {
        const uint32_t var = vec_last(&frame->waiting);
        const Gate gate = circuit_gate(frame->circuit, var);
        const Lit operand = is_ready(frame, gate.left) ? gate.right : gate.left;
        if (!is_ready(frame, operand)) {
            vec_push(&frame->waiting, lit_var(operand));
            continue;
        }
        const Value value =
            value_and(ready_value(frame, gate.left), ready_value(frame, gate.right));
        const bool is_raised = frame->engine->raises_selects && gate_is_select(gate);
        frame->memos[var] = (Memo){is_raised ? value_raise(value) : value, frame->showing};
        frame->waiting.count--;
    }
}

Value frame_value(Frame *frame, Lit lit) {
    if (!is_ready(frame, lit))
        work_out(frame, lit_var(lit));
    return ready_value(frame, lit);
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

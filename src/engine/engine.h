/* Evaluates a circuit on values, one cycle at a time. It knows nothing of cycles or origins.
 *
 * Set the sources, settle, read what you like, step, and go round again. Strengths may be anything
 * from 1 to STRONGEST. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "engine/kernel.h"

/* The fields are here only so that the readers below can be inlined. */
typedef struct {
    const Circuit *circuit;
    const Kernel *kernel;
    void *program;
    Slot *slots; /* its own; whoever points this elsewhere points it back before engine_free */
    size_t slot_count;
    Probe *probes;
    bool raises_selects; /* by value_raise; at first they are buffers */
} Engine;

/* Of the gates, only those in `kept` can be read later. `kernel` is a wish, or NULL for the
 * fastest; one that does not work here gives way to the loops. The circuit must outlive it. */
Engine *engine_new(const Circuit *circuit, const LitList *kept, const Kernel *kernel);
void engine_free(Engine *engine);

/* Sets the constant (variable 0, which is false), an input, an undriven net or a latch. */
static inline void engine_set(Engine *engine, uint32_t var, Value value) {
    engine->slots[var] = slot_from_value(value);
}

void engine_settle(Engine *engine);

/* The next state becomes the state. Gates keep their values until the engine settles again. */
void engine_step(Engine *engine);

/* Steps into other slots, and goes on in those. The cycle before stays readable where it was. */
void engine_step_into(Engine *engine, Slot *slots);

static inline Value engine_value(const Engine *engine, Lit lit) {
    const Probe probe = engine->probes[lit_var(lit)];
    return value_not_if(slot_value(engine->slots[probe >> 1]), (probe ^ lit) & 1);
}

static inline Value engine_state(const Engine *engine, uint32_t latch) {
    return slot_value(engine->slots[first_latch_var(engine->circuit) + latch]);
}

static inline Value engine_next_state(const Engine *engine, uint32_t latch) {
    return slot_value(engine->slots[first_next_slot(engine->circuit) + latch]);
}

#endif

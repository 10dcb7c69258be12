#include "engine/engine.h"

static bool try_kernel(Engine *engine, const LitList *kept, const Kernel *kernel) {
    Schedule schedule = schedule_make(engine->circuit, kept);
    engine->kernel = kernel;
    engine->program = kernel->prepare(&schedule);
    if (engine->program) {
        engine->slots = NEW(Slot, schedule.slot_count);
        engine->slot_count = schedule.slot_count;
        engine->probes = schedule.probes;
        schedule.probes = NULL;
    }
    schedule_free(&schedule);
    return engine->program != NULL;
}

Engine *engine_new(const Circuit *circuit, const LitList *kept, const Kernel *kernel) {
    Engine *engine = NEW(Engine, 1);
    engine->circuit = circuit;
    if (!try_kernel(engine, kept, kernel ? kernel : &native_kernel))
        try_kernel(engine, kept, &loop_kernel);
    return engine;
}

void engine_free(Engine *engine) {
    if (!engine)
        return;
    engine->kernel->release(engine->program);
    free(engine->slots);
    free(engine->probes);
    free(engine);
}

void engine_settle(Engine *engine) {
    engine->kernel->settle(engine->program, engine->slots, engine->raises_selects);
}

void engine_step_into(Engine *engine, Slot *slots) {
    const Circuit *circuit = engine->circuit;
    memcpy(slots + first_latch_var(circuit), engine->slots + first_next_slot(circuit),
           circuit->latches.count * sizeof(Slot));
    engine->slots = slots;
}

void engine_step(Engine *engine) {
    engine_step_into(engine, engine->slots);
}

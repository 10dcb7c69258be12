/* One run: a stimulus, dated by a policy, driving an engine.
 *
 * In cycle t the inputs of t meet the state of t and the gates settle; then all latches step at
 * once. A new run holds the state of cycle 0, and N cycles leave it holding that of cycle N. */
#ifndef ENGINE_RUN_H
#define ENGINE_RUN_H

#include "engine/engine.h"
#include "engine/stimulus.h"

typedef struct {
    const Circuit *circuit;
    Stimulus *stimulus;   /* borrowed */
    const Policy *policy; /* borrowed */
    Engine *engine;
    struct Redraw *redraw; /* NULL unless the stimulus redraws and there are constraints */
    Cycle cycle;
    uint8_t *inputs; /* the Levels that the stimulus gave in the cycle last settled */
} Run;

/* Every signal can be read but the wires, of which only faces and those in `watched` (or NULL) can.
 * For `kernel`, see engine_new. */
Run *run_new(Stimulus *stimulus, const Policy *policy, const SignalList *watched,
             const Kernel *kernel);
/* The same, for literals that need be no signals. */
Run *run_keeping(Stimulus *stimulus, const Policy *policy, const LitList *watched,
                 const Kernel *kernel);
void run_free(Run *run);

/* Goes back to power-up, perhaps under another policy. */
void run_restart(Run *run, const Policy *policy);

/* Applies the inputs of run->cycle, which is below MAX_CYCLES, and settles the gates. */
bool run_settle(Run *run, Diags *diags);
void run_step(Run *run);

/* As engine_step_into. */
void run_step_into(Run *run, Slot *slots);

/* Redrawn inputs depend on the state. This runs `cycles` cycles and keeps their inputs in the
 * stimulus, so that stimulus_inputs gives them, and no other run changes them. */
bool stimulus_freeze(Stimulus *stimulus, Cycle cycles, Diags *diags);

static inline Value run_value(const Run *run, SignalId signal) {
    return engine_value(run->engine, signal_lit(run->circuit, signal));
}

/* The value that a latch starts the cycle with. In cycle 0 the gates must have settled. */
static inline Value run_state(const Run *run, uint32_t latch) {
    const Circuit *circuit = run->circuit;
    return run->cycle == 0 && circuit_reset_functions(circuit)
               ? run_value(run, signal_face(circuit, circuit_signal(circuit, SIGNAL_LATCH, latch)))
               : engine_state(run->engine, latch);
}

/* Sets the Level of each latch with a reset function, as the stimulus makes it. */
bool stimulus_compute_resets(Stimulus *stimulus, uint8_t *levels, Diags *diags);

static inline Origin run_origin(const Run *run, Value value) {
    return policy_origin(run->policy, value);
}

#endif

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

/* Every signal can be read but the wires, of which only those in `watched` can (NULL for none).
 * For `kernel`, see engine_new. */
Run *run_new(Stimulus *stimulus, const Policy *policy, const SignalList *watched,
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

static inline Origin run_origin(const Run *run, Value value) {
    return policy_origin(run->policy, value);
}

#endif

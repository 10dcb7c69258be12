#include "engine/run.h"

static inline Value source_value(const Run *run, Origin origin, Level level) {
    const bool known = level != LEVEL_X;
    const Strength strength =
        policy_strength(run->policy, origin, known || run->stimulus->grounded);
    /* Multiplying keeps a branch on a random bit out of the loop over the inputs. */
    const Value is_1 = known ? level : stimulus_guess(run->stimulus, origin);
    return strength * (2 * is_1 - 1);
}

static Engine *make_engine(const Circuit *circuit, const SignalList *watched,
                           const Kernel *kernel) {
    LitList kept = {0};
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_WIRE]; s++)
        vec_push(&kept, signal_lit(circuit, s));
    for (size_t i = 0; watched && i < watched->count; i++)
        vec_push(&kept, signal_lit(circuit, watched->at[i]));
    Engine *engine = engine_new(circuit, &kept, kernel);
    vec_free(&kept);
    return engine;
}

Run *run_new(Stimulus *stimulus, const Policy *policy, const SignalList *watched,
             const Kernel *kernel) {
    const Circuit *circuit = stimulus->circuit;
    Run *run = NEW(Run, 1);
    *run = (Run){.circuit = circuit,
                 .stimulus = stimulus,
                 .engine = make_engine(circuit, watched, kernel),
                 .inputs = NEW(uint8_t, circuit_count(circuit, SIGNAL_INPUT))};
    run_restart(run, policy);
    return run;
}

void run_restart(Run *run, const Policy *policy) {
    run->policy = policy;
    run->cycle = 0;
    for (uint32_t latch = 0; latch < run->circuit->latches.count; latch++) {
        const Origin origin = {circuit_signal(run->circuit, SIGNAL_LATCH, latch), POWER_UP};
        engine_set(run->engine, 1 + origin.source,
                   source_value(run, origin, stimulus_power_up(run->stimulus, latch)));
    }
}

void run_free(Run *run) {
    if (!run)
        return;
    engine_free(run->engine);
    free(run->inputs);
    free(run);
}

bool run_settle(Run *run, Diags *diags) {
    if (!stimulus_inputs(run->stimulus, run->cycle, run->inputs, diags))
        return false;
    const Circuit *circuit = run->circuit;
    engine_set(run->engine, 0, source_value(run, (Origin){CONSTANT_SOURCE, run->cycle}, LEVEL_0));
    for (SignalId s = 0; s < circuit->first[SIGNAL_LATCH]; s++) {
        const Level level = s < circuit->first[SIGNAL_UNDRIVEN] ? run->inputs[s] : LEVEL_X;
        engine_set(run->engine, 1 + s, source_value(run, (Origin){s, run->cycle}, level));
    }
    engine_settle(run->engine);
    return true;
}

void run_step_into(Run *run, Slot *slots) {
    engine_step_into(run->engine, slots);
    run->cycle++;
    for (size_t i = 0; i < run->policy->raised.count; i++) {
        const SignalId latch = run->policy->raised.at[i];
        const Value value = run_value(run, latch);
        const Strength raised = strength_of(BAND_TIMELESS, value_date(value), value_rank(value));
        if (value_known(value))
            engine_set(run->engine, 1 + latch, value_not_if(raised, value < 0));
    }
}

void run_step(Run *run) {
    run_step_into(run, run->engine->slots);
}

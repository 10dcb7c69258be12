#include "engine/run.h"

#include "engine/redraw.h"
#include "engine/sensors.h"

static inline Value source_value(const Run *run, Origin origin, Level level) {
    const bool known = level != LEVEL_X;
    const Strength strength =
        policy_strength(run->policy, origin, known || run->stimulus->grounded);
    /* Multiplying keeps a branch on a random bit out of the loop over the inputs. */
    const Value is_1 = known ? level : stimulus_guess(run->stimulus, origin);
    return strength * (2 * is_1 - 1);
}

static Engine *make_engine(const Circuit *circuit, const LitList *watched, const Kernel *kernel) {
    LitList kept = {0};
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_WIRE]; s++)
        vec_push(&kept, signal_lit(circuit, s));
    for (SignalId s = first_face(circuit); s < circuit->signals.count; s++)
        vec_push(&kept, signal_lit(circuit, s));
    for (size_t i = 0; i < watched->count; i++)
        vec_push(&kept, watched->at[i]);
    for (size_t i = 0; i < circuit->monitors.count; i++)
        if (circuit->monitors.at[i].trigger != NO_LIT)
            vec_push(&kept, circuit->monitors.at[i].trigger);
    for (size_t i = 0; i < circuit->justice.count; i++)
        for (size_t k = 0; k < circuit->justice.at[i].lits.count; k++)
            vec_push(&kept, circuit->justice.at[i].lits.at[k]);
    sensors_list_kept(circuit, &kept);
    Engine *engine = engine_new(circuit, &kept, kernel);
    vec_free(&kept);
    return engine;
}

Run *run_keeping(Stimulus *stimulus, const Policy *policy, const LitList *watched,
                 const Kernel *kernel) {
    const Circuit *circuit = stimulus->circuit;
    Run *run = NEW(Run, 1);
    *run = (Run){.circuit = circuit,
                 .stimulus = stimulus,
                 .engine = make_engine(circuit, watched, kernel),
                 .inputs = NEW(uint8_t, circuit_count(circuit, SIGNAL_INPUT))};
    if (stimulus->redraws && circuit_count(circuit, SIGNAL_CONSTRAINT))
        run->redraw = redraw_new(circuit);
    run_restart(run, policy);
    return run;
}

Run *run_new(Stimulus *stimulus, const Policy *policy, const SignalList *watched,
             const Kernel *kernel) {
    LitList lits = {0};
    for (size_t i = 0; watched && i < watched->count; i++)
        vec_push(&lits, signal_lit(stimulus->circuit, watched->at[i]));
    Run *run = run_keeping(stimulus, policy, &lits, kernel);
    vec_free(&lits);
    return run;
}

void run_restart(Run *run, const Policy *policy) {
    run->policy = policy;
    run->engine->raises_selects = policy->raises_selects;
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
    redraw_free(run->redraw);
    free(run->inputs);
    free(run);
}

static void settle_on_inputs(const Run *run) {
    const Circuit *circuit = run->circuit;
    engine_set(run->engine, 0, source_value(run, (Origin){CONSTANT_SOURCE, run->cycle}, LEVEL_0));
    for (SignalId s = 0; s < circuit->first[SIGNAL_LATCH]; s++) {
        const Level level = s < circuit->first[SIGNAL_UNDRIVEN] ? run->inputs[s] : LEVEL_X;
        engine_set(run->engine, 1 + s, source_value(run, (Origin){s, run->cycle}, level));
    }
    engine_settle(run->engine);
}

static void redraw_and_settle(const Run *run) {
    const Circuit *circuit = run->circuit;
    redraw_inputs(run->redraw, run->engine, run->stimulus, run->cycle, run->inputs);
    settle_on_inputs(run);
    for (SignalId s = circuit->first[SIGNAL_CONSTRAINT]; s < circuit->first[SIGNAL_FAIRNESS]; s++)
        if (value_level(run_value(run, s)) == LEVEL_0)
            run->stimulus->redraws_end = run->cycle + 1;
}

bool run_settle(Run *run, Diags *diags) {
    if (!stimulus_inputs(run->stimulus, run->cycle, run->inputs, diags))
        return false;
    settle_on_inputs(run);
    if (run->redraw && stimulus_may_redraw(run->stimulus, run->cycle) &&
        redraw_is_needed(run->redraw, run->engine))
        redraw_and_settle(run);
    if (run->circuit->sensors.count)
        sensors_settle(run->engine, run->policy, run->cycle);
    return true;
}

void run_step_into(Run *run, Slot *slots) {
    engine_step_into(run->engine, slots);
    run->cycle++;
    for (size_t i = 0; i < run->policy->raised.count; i++) {
        const SignalId latch = run->policy->raised.at[i];
        engine_set(run->engine, 1 + latch, value_raise(run_value(run, latch)));
    }
}

void run_step(Run *run) {
    run_step_into(run, run->engine->slots);
}

bool stimulus_freeze(Stimulus *stimulus, Cycle cycles, Diags *diags) {
    const Circuit *circuit = stimulus->circuit;
    if (!stimulus->redraws || !circuit_count(circuit, SIGNAL_CONSTRAINT) ||
        stimulus->frozen.count >= (uint64_t)cycles)
        return true;
    const Policy policy = {.circuit = circuit};
    Run *run = run_new(stimulus, &policy, NULL, NULL);
    Rows rows = {.width = circuit_count(circuit, SIGNAL_INPUT)};
    bool ok = true;
    for (; ok && run->cycle < cycles; run_step(run))
        ok = run_settle(run, diags) && rows_append(&rows, run->inputs, diags);
    run_free(run);
    rows_free(&stimulus->frozen);
    stimulus->frozen = rows;
    return ok;
}

bool stimulus_compute_resets(Stimulus *stimulus, uint8_t *levels, Diags *diags) {
    const Circuit *circuit = stimulus->circuit;
    if (!circuit_reset_functions(circuit))
        return true;
    const Policy policy = {.circuit = circuit};
    Run *run = run_new(stimulus, &policy, NULL, NULL);
    const bool ok = run_settle(run, diags);
    for (uint32_t i = 0; ok && i < circuit->latches.count; i++)
        if (latch_has_reset_function(circuit, i))
            levels[i] = (uint8_t)value_level(run_state(run, i));
    run_free(run);
    return ok;
}

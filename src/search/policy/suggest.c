#include "search/policy/suggest.h"

#include "circuit/bus.h"

enum {
    BUSES_TRIED = 3,
    MOST_TRIALS = 1 + 2 * BUSES_TRIED,
    LEAST_TRIAL_CYCLES = 32,
    MOST_TRIAL_CYCLES = 256,
    LEAST_HALVED_WIDTH = 8,
};

typedef struct {
    Run *run;
    Cycle cycles;
    Suggestion *best;
    Diags *diags;
} Trials;

static int compare_strengths(const void *a, const void *b) {
    return ORDER(*(const Strength *)a, *(const Strength *)b);
}

static size_t count_origins(const Run *run) {
    VEC(Strength) dated = {0};
    for (uint32_t latch = 0; latch < circuit_count(run->circuit, SIGNAL_LATCH); latch++)
        if (value_band(engine_state(run->engine, latch)) == BAND_DATED)
            vec_push(&dated, value_strength(engine_state(run->engine, latch)));
    vec_sort(&dated, compare_strengths);
    size_t count = 0;
    for (size_t i = 0; i < dated.count; i++)
        count += !i || dated.at[i] != dated.at[i - 1];
    vec_free(&dated);
    return count;
}

/* Frees the policy. */
static bool try_policy(const Trials *trials, Policy *policy, size_t *origins) {
    Run *run = trials->run;
    const Policy *own = run->policy;
    run_restart(run, policy);
    bool ok = true;
    for (; ok && run->cycle < trials->cycles; run_step(run))
        ok = run_settle(run, trials->diags);
    *origins = count_origins(run);
    run->policy = own;
    policy_free(policy);
    return ok;
}

static bool try_blaming_data(const Trials *trials) {
    Policy policy = {.circuit = trials->run->circuit};
    policy_start_data(&policy);
    size_t origins = 0;
    const bool ok = try_policy(trials, &policy, &origins);
    if (origins > trials->best->origins)
        *trials->best = (Suggestion){.blames_data = true, .origins = origins};
    return ok;
}

static bool try_inputs(const Trials *trials, const Match *inputs, uint32_t count, bool are_data) {
    const Run *run = trials->run;
    Policy policy = {.circuit = run->circuit};
    (run->policy->raises_selects ? policy_start_data : policy_start_timeless)(&policy);
    for (SignalId s = 0; are_data && s < run->circuit->first[SIGNAL_OUTPUT]; s++)
        policy.timeless[s] = true;
    for (uint32_t i = 0; i < count; i++)
        policy.timeless[inputs[i].signal] = !are_data;
    size_t origins = 0;
    const bool ok = try_policy(trials, &policy, &origins);
    if (origins > trials->best->origins) {
        vec_free(&trials->best->inputs);
        *trials->best = (Suggestion){.are_data = are_data, .origins = origins};
        for (uint32_t i = 0; i < count; i++)
            vec_push(&trials->best->inputs, inputs[i].signal);
    }
    return ok;
}

/* For each bus, how many of its bits something reads; a wide one is the likeliest data. */
static uint32_t *used_widths(const Circuit *circuit, const Buses *buses) {
    LitList roots = {0};
    for (size_t i = 0; i < circuit->latches.count; i++)
        vec_push(&roots, circuit->latches.at[i].next);
    bool *used = circuit_cone(circuit, &roots);
    uint32_t *widths = NEW(uint32_t, buses->list.count);
    for (size_t b = 0; b < buses->list.count; b++)
        for (uint32_t i = 0; i < buses->list.at[b].width; i++)
            widths[b] += used[1 + buses->bits.at[buses->list.at[b].first + i].signal];
    free(used);
    vec_free(&roots);
    return widths;
}

/* The low half of a bus often holds a command, which is why the high half is tried alone. */
static bool try_buses(const Trials *trials, const Buses *buses) {
    uint32_t *widths = used_widths(trials->run->circuit, buses);
    bool ok = true;
    for (int tried = 0; ok && tried < BUSES_TRIED && buses->list.count; tried++) {
        size_t widest = 0;
        for (size_t b = 0; b < buses->list.count; b++)
            widest = widths[b] > widths[widest] ? b : widest;
        if (!widths[widest])
            break;
        widths[widest] = 0;
        const Bus *bus = &buses->list.at[widest];
        const Match *bits = buses->bits.at + bus->first;
        ok = try_inputs(trials, bits, bus->width, true) &&
             (bus->width < LEAST_HALVED_WIDTH || try_inputs(trials, bits, bus->width / 2, true));
    }
    free(widths);
    return ok;
}

bool suggest_policy(Run *run, Origin owner, Suggestion *best, Diags *diags) {
    const Cycle share = run->cycle / MOST_TRIALS;
    const Trials trials = {run,
                           share < LEAST_TRIAL_CYCLES  ? LEAST_TRIAL_CYCLES
                           : share > MOST_TRIAL_CYCLES ? MOST_TRIAL_CYCLES
                                                       : share,
                           best, diags};
    *best = (Suggestion){.origins = 1};
    if (run->circuit->source && !run->policy->raises_selects && !try_blaming_data(&trials))
        return false;
    if (best->blames_data)
        return true;
    SignalList inputs = {0};
    circuit_list(run->circuit, KIND(SIGNAL_INPUT), &inputs);
    Buses buses = buses_group(run->circuit, &inputs);
    const bool ok = (owner.source >= inputs.count ||
                     try_inputs(&trials, &(Match){owner.source, 0}, 1, false)) &&
                    try_buses(&trials, &buses);
    buses_free(&buses);
    vec_free(&inputs);
    return ok;
}

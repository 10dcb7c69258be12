#include "search/episode.h"

#include "base/random.h"
#include "search/abstract.h"

#include <string.h>

Episode episode_make(const Stimulus *stimulus, bool chooses_power_up) {
    const Circuit *circuit = stimulus->circuit;
    LitList kept = {0};
    circuit_list_lits(circuit, SIGNAL_OUTPUT, &kept);
    circuit_list_lits(circuit, SIGNAL_BAD, &kept);
    circuit_list_lits(circuit, SIGNAL_CONSTRAINT, &kept);
    const Episode episode = {stimulus, engine_new(circuit, &kept, NULL), chooses_power_up,
                             .key = random_mix(stimulus->seed),
                             .tied = NEW(uint8_t, circuit->first[SIGNAL_LATCH])};
    vec_free(&kept);
    return episode;
}

void episode_free(Episode *episode) {
    engine_free(episode->engine);
    vec_free(&episode->arguments);
    free(episode->tied);
}

uint64_t episode_roll(Episode *episode, uint64_t sides) {
    return random_at(episode->key, episode->drawn++) % sides;
}

static void find_ties(const Episode *episode, Cycle cycle) {
    const Circuit *circuit = episode->stimulus->circuit;
    memset(episode->tied, LEVEL_X, circuit->first[SIGNAL_LATCH]);
    memset(episode->tied, NOT_TIED, circuit_count(circuit, SIGNAL_INPUT));
    stimulus_apply_ties(episode->stimulus, cycle, episode->tied);
}

static void draw_sign(Episode *episode, bool counts) {
    const Value sign = counts ? value_not_if(1, episode_roll(episode, 2)) : 0;
    vec_push(&episode->arguments, sign);
}

void episode_draw(Episode *episode, Cycle cycles) {
    const Stimulus *stimulus = episode->stimulus;
    episode->cycles = cycles;
    episode->arguments.count = 0;
    vec_reserve(&episode->arguments, stimulus->circuit->latches.count);
    for (uint32_t i = 0; i < stimulus->circuit->latches.count; i++)
        draw_sign(episode, episode->chooses_power_up && stimulus_power_up(stimulus, i) == LEVEL_X);
    for (Cycle cycle = 0; cycle < cycles; cycle++) {
        find_ties(episode, cycle);
        for (SignalId s = 0; s < circuit_count(stimulus->circuit, SIGNAL_INPUT); s++)
            draw_sign(episode, episode->tied[s] == NOT_TIED);
    }
    shuffle_magnitudes(episode->arguments.at, episode->arguments.count,
                       episode_roll(episode, UINT64_MAX));
}

/* The engine has no 0, so magnitudes are doubled and x is -1. */
static void set_source(const Episode *episode, uint32_t var, Value argument, unsigned level) {
    if (!argument && (level <= LEVEL_1 || episode->stimulus->grounded))
        argument = value_not_if(FIXED_STRENGTH, level != LEVEL_1);
    engine_set(episode->engine, var, argument ? 2 * argument : -1);
}

void episode_settle(Episode *episode, const Value *arguments, Cycle cycle) {
    const Circuit *circuit = episode->stimulus->circuit;
    const uint32_t inputs = circuit_count(circuit, SIGNAL_INPUT);
    if (cycle)
        engine_step(episode->engine);
    for (uint32_t i = 0; !cycle && i < circuit->latches.count; i++)
        set_source(episode, first_latch_var(circuit) + i, arguments[i],
                   stimulus_power_up(episode->stimulus, i));
    episode->evaluations += !cycle;
    const Value *row = arguments + circuit->latches.count + (size_t)cycle * inputs;
    find_ties(episode, cycle);
    set_source(episode, 0, 0, LEVEL_0);
    for (SignalId s = 0; s < circuit->first[SIGNAL_LATCH]; s++)
        set_source(episode, 1 + s, s < inputs ? row[s] : 0, episode->tied[s]);
    engine_settle(episode->engine);
}

Value *episode_origin(const Episode *episode, Value value) {
    Value *origin = episode->arguments.at;
    while (value_strength(*origin) != value_strength(value))
        origin++;
    return origin;
}

Trail episode_trail(const Episode *episode, const Value *arguments, Cycle cycles) {
    const Circuit *circuit = episode->stimulus->circuit;
    const size_t latches = circuit->latches.count;
    Trail trail = {NEW(uint8_t, latches), .cycles = cycles};
    for (size_t i = 0; i < latches; i++)
        trail.state[i] = arguments[i] > 0;
    for (size_t i = 0; i < (size_t)cycles * circuit_count(circuit, SIGNAL_INPUT); i++)
        vec_push(&trail.inputs, arguments[latches + i] > 0);
    return trail;
}

#include "engine/stimulus.h"

#include "base/random.h"

#include <string.h>

/* Separate streams, so that --guess changes no input. */
enum {
    STREAM_INPUTS,
    STREAM_GUESSES,
    STREAM_REDRAWS = 3 /* the policy has one */
};

static uint64_t cycle_key(const Stimulus *stimulus, uint64_t stream, Cycle cycle) {
    return random_at(random_at(stimulus->seed, stream), (uint64_t)(cycle - POWER_UP));
}

static void draw_inputs(uint64_t key, uint8_t *levels, uint32_t count) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < count; i++, bits >>= 1) {
        if (i % 64 == 0)
            bits = random_at(key, i / 64);
        levels[i] = bits & 1;
    }
}

bool stimulus_inputs(Stimulus *stimulus, Cycle cycle, uint8_t *levels, Diags *diags) {
    const uint32_t count = circuit_count(stimulus->circuit, SIGNAL_INPUT);
    Rows *rows = (uint64_t)cycle < stimulus->frozen.count ? &stimulus->frozen : &stimulus->rows;
    if ((uint64_t)cycle < rows->count) {
        const uint8_t *row = rows_get(rows, (uint64_t)cycle, diags);
        if (!row)
            return false;
        memcpy(levels, row, count);
    } else {
        draw_inputs(cycle_key(stimulus, STREAM_INPUTS, cycle), levels, count);
    }
    stimulus_apply_ties(stimulus, cycle, levels);
    return true;
}

void stimulus_apply_ties(const Stimulus *stimulus, Cycle cycle, uint8_t *levels) {
    ties_apply(&stimulus->ties, cycle, levels);
}

Level stimulus_declared(const Stimulus *stimulus, uint32_t latch) {
    const Premises premises = stimulus_premises(stimulus);
    return premises_declared(&premises, latch);
}

Level stimulus_power_up(const Stimulus *stimulus, uint32_t latch) {
    const Premises premises = stimulus_premises(stimulus);
    return premises_power_up(&premises, latch);
}

bool stimulus_guess(const Stimulus *stimulus, Origin origin) {
    if (stimulus->guess != GUESS_RANDOM)
        return stimulus->guess == GUESS_1;
    return random_at(cycle_key(stimulus, STREAM_GUESSES, origin.birth), origin.source) & 1;
}

void stimulus_reseed(Stimulus *stimulus, uint64_t seed) {
    stimulus->seed = seed;
    stimulus->redraws_end = 0;
}

bool stimulus_may_redraw(const Stimulus *stimulus, Cycle cycle) {
    return stimulus->redraws && (uint64_t)cycle >= stimulus->rows.count &&
           (uint64_t)cycle >= stimulus->frozen.count &&
           (!stimulus->redraws_end || cycle < stimulus->redraws_end);
}

uint64_t stimulus_redraw_key(const Stimulus *stimulus, Cycle cycle) {
    return cycle_key(stimulus, STREAM_REDRAWS, cycle);
}

void stimulus_free(Stimulus *stimulus) {
    rows_free(&stimulus->frozen);
    rows_free(&stimulus->rows);
    vec_free(&stimulus->ties);
    free(stimulus->chosen);
}

#include "search/scatter.h"

#include "base/random.h"

#include <string.h>

enum {
    MOST_REDRAWS = 6
};

typedef enum {
    LEAN_NOWHERE,
    LEAN_TO_0,
    LEAN_TO_1,
    LEAN_TO_STAY,
    LEANINGS
} Leaning;

Scatter scatter_make(const Binary *binary, const Stimulus *stimulus, bool keeps_all,
                     VectorWidth width) {
    LitList roots = binary_roots(binary);
    const Scatter scatter = {binary, stimulus, bits_make(binary->circuit, &roots, keeps_all, width),
                             .tied = NEW(uint8_t, binary->circuit->first[SIGNAL_LATCH])};
    vec_free(&roots);
    return scatter;
}

void scatter_free(Scatter *scatter) {
    bits_free(&scatter->engine);
    free(scatter->tied);
}

/* Vigna's xorshift128+ in each word: it needs no multiplier, which narrow vectors lack. */
static void draw(Scatter *scatter, Bits *bits) {
    const Bits newer = scatter->dice[1];
    const Bits mixed = scatter->dice[0] ^ scatter->dice[0] << 23;
    scatter->dice[0] = newer;
    scatter->dice[1] = mixed ^ newer ^ mixed >> 18 ^ newer >> 5;
    *bits = scatter->dice[1] + newer;
}

static uint64_t batch_key(const Scatter *scatter) {
    return random_at(scatter->stimulus->seed, scatter->batch);
}

void scatter_start(Scatter *scatter, uint64_t batch) {
    const Circuit *circuit = scatter->binary->circuit;
    scatter->batch = batch;
    scatter->cycle = POWER_UP;
    scatter->alive = ~(Bits){0};
    for (unsigned i = 0; i < 2 * BIT_WORDS; i++)
        scatter->dice[i % 2][i / 2] = random_at(batch_key(scatter), i);
    for (size_t i = 0; i < circuit->latches.count; i++) {
        const uint32_t var = first_latch_var(circuit) + (uint32_t)i;
        bits_fill(&scatter->engine, var, circuit->latches.at[i].reset == LEVEL_1);
        if (circuit->latches.at[i].reset == LEVEL_X)
            draw(scatter, &scatter->engine.slots[var]);
    }
}

static void draw_leaning(Scatter *scatter, Leaning leaning, Bits *input) {
    Bits rare = ~(Bits){0};
    for (int i = 0; i < 4; i++) {
        Bits even;
        draw(scatter, &even);
        rare &= even;
    }
    *input = leaning == LEAN_TO_0 ? rare : leaning == LEAN_TO_1 ? ~rare : *input ^ rare;
}

/* With `only`, draws anew in just those lanes. */
static void draw_inputs(Scatter *scatter, const Bits *only) {
    const uint64_t key = ~batch_key(scatter);
    for (SignalId s = 0; s < circuit_count(scatter->binary->circuit, SIGNAL_INPUT); s++) {
        Bits *input = &scatter->engine.slots[1 + s];
        const Leaning leaning = scatter->batch % 2 ? random_at(key, s) % LEANINGS : LEAN_NOWHERE;
        Bits fresh = *input;
        if (scatter->tied[s] != NOT_TIED)
            fresh = (Bits){0} - (uint64_t)(scatter->tied[s] == LEVEL_1);
        else if (only || leaning == LEAN_NOWHERE || (leaning == LEAN_TO_STAY && !scatter->cycle))
            draw(scatter, &fresh);
        else
            draw_leaning(scatter, leaning, &fresh);
        *input = only ? (*input & ~*only) | (fresh & *only) : fresh;
    }
    bits_settle(&scatter->engine);
}

static unsigned count_lanes(const Bits *lanes) {
    unsigned count = 0;
    for (unsigned word = 0; word < BIT_WORDS; word++)
        count += (unsigned)__builtin_popcountll((*lanes)[word]);
    return count;
}

unsigned scatter_advance(Scatter *scatter) {
    const Binary *binary = scatter->binary;
    if (scatter->cycle++ != POWER_UP)
        bits_step(&scatter->engine);
    memset(scatter->tied, NOT_TIED, binary->circuit->first[SIGNAL_LATCH]);
    ties_apply(binary->ties, scatter->cycle, scatter->tied);
    draw_inputs(scatter, NULL);
    Bits broken = {0};
    for (unsigned tries = 0, before = BIT_LANES + 1;; tries++) {
        for (unsigned word = 0; word < BIT_WORDS; word++)
            broken[word] = scatter->alive[word] & ~bits_word(&scatter->engine, binary->held, word);
        const unsigned count = count_lanes(&broken);
        if (!count || count == before || tries == MOST_REDRAWS || !scatter->stimulus->redraws)
            break;
        before = count;
        draw_inputs(scatter, &broken);
    }
    scatter->alive &= ~broken;
    return count_lanes(&scatter->alive);
}

unsigned scatter_find(const Scatter *scatter, Lit lit) {
    for (unsigned word = 0; word < BIT_WORDS; word++) {
        const uint64_t lanes = scatter->alive[word] & bits_word(&scatter->engine, lit, word);
        if (lanes)
            return 64 * word + (unsigned)__builtin_ctzll(lanes);
    }
    return BIT_LANES;
}

Trail scatter_trail(Scatter *scatter, uint64_t run, Cycle cycles) {
    const Circuit *design = scatter->binary->design;
    const unsigned lane = run % BIT_LANES;
    Trail trail = {NEW(uint8_t, design->latches.count), .cycles = cycles};
    scatter_start(scatter, run / BIT_LANES);
    for (uint32_t i = 0; i < design->latches.count; i++)
        trail.state[i] = bits_lane(&scatter->engine, var_lit(first_latch_var(design) + i), lane);
    while (scatter->cycle + 1 < cycles) {
        scatter_advance(scatter);
        for (SignalId s = 0; s < circuit_count(design, SIGNAL_INPUT); s++)
            vec_push(&trail.inputs, bits_lane(&scatter->engine, var_lit(1 + s), lane));
    }
    return trail;
}

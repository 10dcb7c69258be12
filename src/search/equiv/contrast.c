#include "search/equiv/contrast.h"

#include "base/clock.h"
#include "circuit/product.h"
#include "search/abstract.h"

#include <string.h>

enum {
    MOST_COMBINED = 3, /* flips whose 2^k combinations are tried */
    USUAL_ROUNDS = 200 /* before a restart */
};

typedef struct {
    Episode *episode;
    const ContrastRequest *request;
    uint32_t pair; /* with `cycle` and `side`, the value that the function gives */
    Cycle cycle;
    unsigned side;
    bool is_aimed; /* strengths were seen to differ there */
    uint64_t steps;
    Trail found;
    VEC(Value) needs[SIDES]; /* each side's abstraction */
    VEC(size_t) flips;
} Walk;

static bool is_over(const Walk *walk) {
    return walk->found.cycles || walk->steps >= walk->request->most_steps ||
           clock_seconds() > walk->request->deadline;
}

static Value port_value(const Walk *walk, uint32_t pair, unsigned side) {
    return episode_value(walk->episode, product_lit(walk->episode->stimulus->circuit, pair, side));
}

/* 0 ends an abstraction at once. */
static Value evaluate(void *self, const Value *arguments) {
    Walk *walk = self;
    if (is_over(walk))
        return 0;
    for (Cycle cycle = 0; cycle <= walk->cycle; cycle++, walk->steps++)
        episode_settle(walk->episode, arguments, cycle);
    return port_value(walk, walk->pair, walk->side);
}

/* Compares all ports in all cycles, and aims at one of those whose strengths differ. */
static void compare(Walk *walk) {
    Episode *episode = walk->episode;
    const bool may_aim = !walk->is_aimed;
    uint64_t candidates = 0;
    for (Cycle cycle = 0; cycle < episode->cycles && !walk->found.cycles; cycle++, walk->steps++) {
        episode_settle(episode, episode->arguments.at, cycle);
        for (uint32_t pair = 0; pair < product_pairs(episode->stimulus->circuit); pair++) {
            const Value a = port_value(walk, pair, 0);
            const Value b = port_value(walk, pair, 1);
            if (ORDER(a, 0) != ORDER(b, 0) && !walk->found.cycles)
                walk->found = episode_trail(episode, episode->arguments.at, cycle + 1);
            if (a != b && may_aim && !episode_roll(episode, ++candidates)) {
                walk->pair = pair;
                walk->cycle = cycle;
                walk->is_aimed = true;
            }
        }
    }
}

static void restart(Walk *walk) {
    Episode *episode = walk->episode;
    const uint64_t most = (uint64_t)walk->request->most_cycles;
    episode_draw(episode, 1 + (Cycle)episode_roll(episode, 1 + episode_roll(episode, most)));
    walk->pair = (uint32_t)episode_roll(episode, product_pairs(episode->stimulus->circuit));
    walk->cycle = episode->cycles - 1;
    walk->is_aimed = false;
}

static void abstract_sides(Walk *walk) {
    const size_t count = walk->episode->arguments.count;
    for (walk->side = 0; walk->side < SIDES; walk->side++) {
        vec_reserve(&walk->needs[walk->side], count);
        abstract(
            &(Function){evaluate, walk, count},
            memcpy(walk->needs[walk->side].at, walk->episode->arguments.at, count * sizeof(Value)));
    }
}

/* Lists in random order what a side needs: all of it, or what the other does not. */
static void list_flips(Walk *walk, unsigned side, bool only_own) {
    walk->flips.count = 0;
    for (size_t i = 0; i < walk->episode->arguments.count; i++) {
        if (!walk->needs[side].at[i] || (only_own && walk->needs[!side].at[i]))
            continue;
        vec_push(&walk->flips, i);
        const size_t place = episode_roll(walk->episode, walk->flips.count);
        vec_last(&walk->flips) = walk->flips.at[place];
        walk->flips.at[place] = i;
    }
}

/* In a Gray code, whose last step restores the vector. */
static void try_combinations(Walk *walk) {
    const size_t count = walk->flips.count < MOST_COMBINED ? walk->flips.count : MOST_COMBINED;
    Value *arguments = walk->episode->arguments.at;
    for (unsigned code = 1; count && code < 1U << count; code++) {
        arguments[walk->flips.at[__builtin_ctz(code)]] *= -1;
        compare(walk);
    }
    if (count)
        arguments[walk->flips.at[count - 1]] *= -1;
}

/* Returns whether there was a flip to keep. */
static bool play_round(Walk *walk) {
    Episode *episode = walk->episode;
    compare(walk);
    abstract_sides(walk);
    const unsigned first = (unsigned)episode_roll(episode, SIDES);
    size_t kept = SIZE_MAX;
    for (unsigned turn = 0; turn < SIDES && !is_over(walk); turn++) {
        list_flips(walk, first ^ turn, true);
        try_combinations(walk);
        kept = walk->flips.count ? walk->flips.at[0] : kept;
    }
    if (kept == SIZE_MAX) { /* both give the same reason, so take it away */
        list_flips(walk, first, false);
        kept = walk->flips.count ? walk->flips.at[0] : kept;
    }
    if (kept != SIZE_MAX)
        episode->arguments.at[kept] *= -1;
    shuffle_magnitudes(episode->arguments.at, episode->arguments.count,
                       episode_roll(episode, UINT64_MAX));
    return kept != SIZE_MAX;
}

Trail contrast(Episode *episode, const ContrastRequest *request) {
    Walk walk = {episode, .request = request};
    while (!is_over(&walk)) {
        restart(&walk);
        while (play_round(&walk) && !request->as_printed && episode_roll(episode, USUAL_ROUNDS) &&
               !is_over(&walk))
            continue;
    }
    vec_free(&walk.needs[0]);
    vec_free(&walk.needs[1]);
    vec_free(&walk.flips);
    return walk.found;
}

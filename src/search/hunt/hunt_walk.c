/* The origin of a target that is still false is a fact that keeps it so, and the walk flips it.
 *
 * A flipped input becomes the strongest. Since an origin is the weakest fact that a value needs,
 * the walk then undoes its latest flips last. Each restart draws a length and one of four styles,
 * as no one style suits all designs. */
#include "base/clock.h"
#include "search/abstract.h"
#include "search/episode.h"
#include "search/hunt/hunt.h"

enum {
    LONGEST = 64,        /* cycles */
    MOST_FLIPS = 600,    /* before a restart */
    SHUFFLE_PERIOD = 30, /* flips, in the styles that shuffle */
};

typedef struct {
    Hunt *hunt;
    Episode episode;
    size_t goal;
    bool in_any_cycle; /* or only in the last */
    uint64_t cycles_left;
    double deadline;
} Walk;

static Value kind_value(const Episode *episode, SignalKind kind, size_t position) {
    const Circuit *circuit = episode->stimulus->circuit;
    return episode_value(episode,
                         signal_lit(circuit, circuit_signal(circuit, kind, (uint32_t)position)));
}

/* Records every goal that fails on the way, and returns the target. */
static Value evaluate(Walk *walk) {
    Episode *episode = &walk->episode;
    Hunt *hunt = walk->hunt;
    Value held = FIXED_STRENGTH;
    Value target = -FIXED_STRENGTH;
    for (Cycle cycle = 0; cycle < episode->cycles; cycle++) {
        episode_settle(episode, episode->arguments.at, cycle);
        for (size_t i = 0; i < circuit_count(episode->stimulus->circuit, SIGNAL_CONSTRAINT); i++)
            held = value_and(held, kind_value(episode, SIGNAL_CONSTRAINT, i));
        for (size_t goal = 0; held > 0 && goal < hunt->binary.goals.count; goal++)
            if (!hunt->is_hit[goal] && kind_value(episode, SIGNAL_BAD, goal) > 0)
                hunt_record(hunt, goal,
                            (Failure){cycle + 1, STAGE_WALK, 0,
                                      episode_trail(episode, episode->arguments.at, cycle + 1)});
        const Value now = value_and(held, kind_value(episode, SIGNAL_BAD, walk->goal));
        target = walk->in_any_cycle ? value_or(target, now) : now;
    }
    return target;
}

static bool goes_on(const Walk *walk) {
    return walk->hunt->open && walk->cycles_left >= LONGEST && clock_seconds() < walk->deadline;
}

static void walk_once(Walk *walk) {
    Episode *episode = &walk->episode;
    const bool shuffles = episode_roll(episode, 2);
    walk->in_any_cycle = episode_roll(episode, 2);
    episode_draw(episode, 1 + (Cycle)episode_roll(episode, LONGEST));
    Strength top = (Strength)episode->arguments.count;
    for (unsigned flips = 1; flips <= MOST_FLIPS && goes_on(walk); flips++) {
        walk->cycles_left -= (uint64_t)episode->cycles;
        const Value target = evaluate(walk);
        if (target >= 0 || target == -FIXED_STRENGTH)
            return;
        Value *origin = episode_origin(episode, target);
        *origin = value_not_if(++top, *origin > 0);
        if (shuffles && flips % SHUFFLE_PERIOD == 0)
            shuffle_magnitudes(episode->arguments.at, episode->arguments.count,
                               episode_roll(episode, UINT64_MAX));
    }
}

void hunt_by_walk(Hunt *hunt, uint64_t most_cycles, double deadline) {
    Walk walk = {hunt, episode_make(hunt->request->search.stimulus, true),
                 .cycles_left = most_cycles, deadline};
    walk.episode.key += hunt->request->shard.index;
    for (; goes_on(&walk); walk.goal = (walk.goal + 1) % hunt->binary.goals.count)
        if (!hunt->is_hit[walk.goal])
            walk_once(&walk);
    hunt->walked = walk.episode.evaluations;
    episode_free(&walk.episode);
}

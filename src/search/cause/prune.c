#include "search/cause/prune.h"

#include "base/clock.h"
#include "base/random.h"

#include <string.h>

/* What a pass does with a fact: keeps it, drops it, or else tries the lane of this number. */
enum {
    KEPT = LANES,
    DROPPED
};

typedef struct {
    Pruner *pruner;
    const Facts *facts;
    uint16_t *fates;       /* by fact */
    uint32_t tried[LANES]; /* the fact of each lane */
    unsigned count;        /* of lanes in use */
    LaneMask sufficient;   /* the lanes in which the targets held */
} Trial;

static void power_up(Pruner *pruner) {
    pruner->prelude_cycle = 0;
    for (uint32_t i = 0; i < pruner->lanes.circuit->latches.count; i++)
        pruner->prelude[i] = (uint8_t)stimulus_declared(pruner->stimulus, i);
}

Pruner pruner_make(Stimulus *stimulus, const LitList *targets, Cycle cycle, double deadline) {
    const Circuit *circuit = stimulus->circuit;
    Pruner pruner = {stimulus,
                     NULL,
                     targets,
                     cycle,
                     deadline,
                     lanes_make(circuit, targets),
                     .prelude = NEW(uint8_t, circuit->latches.count)};
    power_up(&pruner);
    return pruner;
}

void pruner_keep_stimulus(Pruner *pruner) {
    const Circuit *circuit = pruner->lanes.circuit;
    pruner->inputs = NEW(uint8_t, circuit_count(circuit, SIGNAL_INPUT));
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        pruner->prelude[i] = (uint8_t)stimulus_power_up(pruner->stimulus, i);
}

/* A stimulus that cannot be read leaves its inputs x, which can only keep more facts. */
static void apply_stimulus(const Pruner *pruner, Cycle cycle) {
    Diags diags = {0};
    lanes_clear_inputs(&pruner->lanes);
    if (pruner->inputs && stimulus_inputs(pruner->stimulus, cycle, pruner->inputs, &diags))
        for (uint32_t i = 0; i < circuit_count(pruner->lanes.circuit, SIGNAL_INPUT); i++)
            lanes_fill(&pruner->lanes, 1 + i, pruner->inputs[i]);
    diags_clear(&diags);
}

void pruner_free(Pruner *pruner) {
    free(pruner->inputs);
    lanes_free(&pruner->lanes);
    free(pruner->prelude);
}

static bool settle_in_time(Pruner *pruner) {
    lanes_settle(&pruner->lanes);
    pruner->work +=
        pruner->lanes.cone.gates.count + pruner->lanes.circuit->first[SIGNAL_OUTPUT] + 16;
    return clock_seconds() <= pruner->deadline;
}

static void load_prelude(const Pruner *pruner) {
    const Circuit *circuit = pruner->lanes.circuit;
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        lanes_fill(&pruner->lanes, first_latch_var(circuit) + i, pruner->prelude[i]);
}

/* The cycles before the first fact are alike in every pass. Without inputs the state usually stops
 * changing soon, and then they can be skipped. */
static bool run_prelude(Pruner *pruner, Cycle until) {
    const Circuit *circuit = pruner->lanes.circuit;
    if (until < pruner->prelude_cycle)
        power_up(pruner);
    load_prelude(pruner);
    lanes_clear_inputs(&pruner->lanes);
    for (Cycle cycle = pruner->prelude_cycle; cycle < until; cycle++) {
        if (!settle_in_time(pruner))
            return false;
        if (!lanes_step(&pruner->lanes))
            break;
    }
    pruner->prelude_cycle = until;
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        pruner->prelude[i] =
            (uint8_t)lanes_level(&pruner->lanes, var_lit(first_latch_var(circuit) + i), 0);
    return true;
}

/* A tried fact is x in its own lane and, if `cumulative`, in all higher ones. */
static void apply_fact(const Trial *trial, size_t index, bool cumulative) {
    const Fact fact = trial->facts->at[index];
    const unsigned fate = trial->fates[index];
    LaneMask holds = fate == DROPPED ? NO_LANES : ALL_LANES;
    for (unsigned lane = fate; lane < (cumulative ? LANES : fate + 1) && lane < LANES; lane++)
        lane_clear(holds, lane);
    trial->pruner->lanes.is_1[lit_not_if(var_lit(1 + fact.source), fact.level == LEVEL_0)] = holds;
}

static bool run_pass(Trial *trial, bool cumulative) {
    Pruner *pruner = trial->pruner;
    for (unsigned lane = 0; lane < trial->count; lane++)
        trial->fates[trial->tried[lane]] = (uint16_t)lane;
    load_prelude(pruner);
    size_t next = 0;
    bool in_time = true;
    for (Cycle cycle = pruner->prelude_cycle; in_time && cycle <= pruner->cycle; cycle++) {
        if (cycle > pruner->prelude_cycle)
            lanes_step(&pruner->lanes);
        apply_stimulus(pruner, cycle);
        for (; next < trial->facts->count && trial->facts->at[next].cycle <= cycle; next++)
            apply_fact(trial, next, cumulative);
        in_time = settle_in_time(pruner);
    }
    trial->sufficient = ALL_LANES;
    for (size_t i = 0; i < pruner->targets->count; i++)
        trial->sufficient &= pruner->lanes.is_1[pruner->targets->at[i]];
    for (unsigned lane = 0; lane < trial->count; lane++)
        trial->fates[trial->tried[lane]] = KEPT;
    return in_time;
}

/* A fact that cannot go alone can never go, however many others do. */
static void forget_necessary(Trial *trial) {
    unsigned kept = 0;
    for (unsigned lane = 0; lane < trial->count; lane++)
        if (lane_is_set(trial->sufficient, lane))
            trial->tried[kept++] = trial->tried[lane];
    trial->count = kept;
}

/* The first fact that could not go with those before it is necessary once they are gone. */
static void drop_longest_prefix(Trial *trial) {
    unsigned decided = 0;
    while (decided < trial->count && lane_is_set(trial->sufficient, decided))
        trial->fates[trial->tried[decided++]] = DROPPED;
    decided += decided < trial->count;
    trial->count -= decided;
    memmove(trial->tried, trial->tried + decided, trial->count * sizeof *trial->tried);
}

static bool decide_fates(Trial *trial, uint64_t seed) {
    const uint32_t total = (uint32_t)trial->facts->count;
    for (uint32_t turn = 0; turn < total || trial->count;) {
        for (; turn < total && trial->count < LANES; turn++)
            trial->tried[trial->count++] = seed ? random_shuffle(seed, total, turn) : turn;
        if (!run_pass(trial, false))
            return false;
        forget_necessary(trial);
        if (trial->count && !run_pass(trial, true))
            return false;
        drop_longest_prefix(trial);
    }
    return true;
}

bool prune(Pruner *pruner, Facts *facts, uint64_t seed) {
    if (!facts->count)
        return true;
    Trial trial = {pruner, facts, .fates = NEW(uint16_t, facts->count)};
    for (size_t i = 0; i < facts->count; i++)
        trial.fates[i] = KEPT;
    const Cycle first = facts->at[0].cycle == POWER_UP ? 0 : facts->at[0].cycle;
    const bool in_time = run_prelude(pruner, first) && decide_fates(&trial, seed);
    size_t kept = 0;
    for (size_t i = 0; i < facts->count; i++)
        if (trial.fates[i] != DROPPED)
            facts->at[kept++] = facts->at[i];
    facts->count = kept;
    free(trial.fates);
    return in_time;
}

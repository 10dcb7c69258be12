/* From the best state so far, each lane tries a random stretch of inputs. The lane and the cycle
 * that leave the fewest targets x are kept. When nothing improves, it looks further ahead. */
#include "base/clock.h"
#include "base/random.h"
#include "engine/parallel/lanes.h"
#include "search/init/initialise.h"

#include <string.h>

enum {
    COUNTER_BITS = 25,
    DEEPEST = 256,
    FAILURES_AT_DEEPEST = 3,
};

typedef struct {
    size_t unknown;
    Cycle depth;
    unsigned lane;
} Score;

typedef struct {
    const InitProblem *problem;
    Sequence *sequence;
    Lanes lanes;
    uint8_t *state; /* by latch, after the sequence so far */
    uint8_t *tied;  /* by input */
    LaneMask legal; /* the lanes in which no constraint has been 0 */
} Greedy;

/* A reset must often be held for a while, so the lanes differ in how long their inputs stay put:
 * each word of lanes flips them more rarely than the one before. */
static void draw_inputs(const Greedy *greedy, uint64_t key, Cycle step) {
    const Circuit *circuit = greedy->problem->circuit;
    const uint32_t inputs = circuit_count(circuit, SIGNAL_INPUT);
    memset(greedy->tied, NOT_TIED, inputs);
    stimulus_apply_ties(greedy->problem->request->stimulus, greedy->sequence->length + step,
                        greedy->tied);
    for (uint32_t input = 0; input < inputs; input++) {
        LaneMask *rails = &greedy->lanes.is_1[var_lit(1 + input)];
        const uint64_t own_key = random_at(random_at(key, (uint64_t)step), input);
        for (unsigned word = 0; word < LANE_WORDS; word++) {
            uint64_t flips = UINT64_MAX;
            for (unsigned i = 0; i <= (step ? 3 * word / 2 : 0); i++)
                flips &= random_at(own_key, 8 * word + i);
            rails[0][word] = (step ? rails[0][word] : 0) ^ flips;
        }
        rails[1] = ~rails[0];
        if (greedy->tied[input] != NOT_TIED)
            lanes_fill(&greedy->lanes, 1 + input, greedy->tied[input]);
    }
}

static void start_round(Greedy *greedy) {
    const Circuit *circuit = greedy->problem->circuit;
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        lanes_fill(&greedy->lanes, first_latch_var(circuit) + i, greedy->state[i]);
    greedy->legal = ALL_LANES;
}

static void simulate_cycle(Greedy *greedy, uint64_t key, Cycle step) {
    const Circuit *circuit = greedy->problem->circuit;
    draw_inputs(greedy, key, step);
    lanes_settle(&greedy->lanes);
    for (SignalId s = circuit->first[SIGNAL_CONSTRAINT]; s < circuit->first[SIGNAL_FAIRNESS]; s++)
        greedy->legal &= ~greedy->lanes.is_1[lit_not(signal_lit(circuit, s))];
    lanes_step(&greedy->lanes);
    for (Lit lit = var_lit(first_latch_var(circuit)); lit < var_lit(first_gate_var(circuit)); lit++)
        for (unsigned word = 0; word < LANE_WORDS; word++)
            greedy->problem->was_seen[lit] |=
                (greedy->lanes.is_1[lit][word] & greedy->legal[word]) != 0;
}

/* Counts in all lanes at once, with a word for each bit of the sums. */
static void keep_best_lane(const Greedy *greedy, Cycle depth, Score *best) {
    const SignalList *targets = greedy->problem->request->targets;
    LaneMask sums[COUNTER_BITS] = {0};
    for (size_t i = 0; i < targets->count; i++) {
        const LaneMask *rails = &greedy->lanes.is_1[var_lit(1 + targets->at[i])];
        LaneMask carry = ~(rails[0] | rails[1]);
        for (unsigned bit = 0; (size_t)1 << bit <= i + 1; bit++) {
            sums[bit] ^= carry;
            carry &= ~sums[bit];
        }
    }
    for (unsigned lane = 0; lane < LANES; lane++) {
        size_t unknown = 0;
        for (unsigned bit = 0; bit < COUNTER_BITS; bit++)
            unknown |= lane_is_set(sums[bit], lane) << bit;
        if (unknown < best->unknown && lane_is_set(greedy->legal, lane))
            *best = (Score){unknown, depth, lane};
    }
}

static void adopt(Greedy *greedy, uint64_t key, Score score) {
    const Circuit *circuit = greedy->problem->circuit;
    start_round(greedy);
    for (Cycle step = 0; step < score.depth; step++) {
        simulate_cycle(greedy, key, step);
        for (uint32_t input = 0; input < circuit_count(circuit, SIGNAL_INPUT); input++)
            vec_push(&greedy->sequence->levels,
                     (uint8_t)lanes_level(&greedy->lanes, var_lit(1 + input), score.lane));
    }
    greedy->sequence->length += score.depth;
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        greedy->state[i] =
            (uint8_t)lanes_level(&greedy->lanes, var_lit(first_latch_var(circuit) + i), score.lane);
}

void initialise_greedily(const InitProblem *problem, Sequence *sequence) {
    const InitRequest *request = problem->request;
    const size_t latches = problem->circuit->latches.count;
    Greedy greedy = {problem,
                     sequence,
                     lanes_make(problem->circuit, &problem->roots),
                     NEW(uint8_t, latches),
                     NEW(uint8_t, circuit_count(problem->circuit, SIGNAL_INPUT)),
                     ALL_LANES};
    for (uint32_t i = 0; i < latches; i++)
        greedy.state[i] = (uint8_t)init_start(problem, i);
    /* SAT is left half of the time. */
    const double deadline =
        request->uses_sat ? (clock_seconds() + request->deadline) / 2 : request->deadline;
    Score best = {.unknown = request->targets->count};
    Cycle depth = 1;
    for (uint64_t round = 0, failures = 0; best.unknown && failures < FAILURES_AT_DEEPEST;
         round++) {
        const uint64_t key = random_at(request->stimulus->seed, round);
        best.depth = 0;
        start_round(&greedy);
        for (Cycle step = 0; step < depth && (!round || clock_seconds() < deadline); step++) {
            simulate_cycle(&greedy, key, step);
            keep_best_lane(&greedy, step + 1, &best);
        }
        adopt(&greedy, key, best);
        failures = best.depth ? 0 : failures + (depth == DEEPEST);
        depth = best.depth || depth == DEEPEST ? depth : 4 * depth;
    }
    lanes_free(&greedy.lanes);
    free(greedy.state);
    free(greedy.tied);
}

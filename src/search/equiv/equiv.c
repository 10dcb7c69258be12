#include "search/equiv/equiv.h"

#include "base/clock.h"
#include "circuit/product.h"
#include "search/equiv/contrast.h"
#include "search/scatter.h"

/* A stage before the last gets an amount of work, so that what it finds is the same anywhere. */
enum {
    RANDOM_GATES = 100000000,
    WALK_GATES = 400000000,
    LEAST_GATES = 20000, /* what a cycle is taken to cost, however small the circuit */
    LONGEST_WALK = 32,   /* cycles */
};

static Binary make_miter(const Stimulus *stimulus) {
    const Circuit *product = stimulus->circuit;
    LitList ports = {0};
    circuit_list_lits(product, SIGNAL_OUTPUT, &ports);
    const Premises premises = stimulus_premises(stimulus);
    Binary miter = binary_make(&premises, &ports, false);
    for (size_t i = 0; i < ports.count; i += SIDES) {
        for (unsigned rail = 0; rail <= miter.has_x; rail++) {
            const Lit goal = binary_xor(&miter, miter.is_1[lit_not_if(ports.at[i], rail)],
                                        miter.is_1[lit_not_if(ports.at[i + 1], rail)]);
            vec_push(&miter.goals, goal);
        }
    }
    vec_free(&ports);
    return miter;
}

/* In cycles. */
static uint64_t allowance(const SearchRequest *request, Stage stage, uint64_t gates) {
    return stage_is_last(request->stages, stage)
               ? UINT64_MAX
               : 1 + gates / (LEAST_GATES + request->stimulus->circuit->gates.count);
}

static void search_at_random(const SearchRequest *request, const Binary *miter,
                             EquivResult *result) {
    Scatter scatter = scatter_make(miter, request->stimulus, false, WIDTH_512);
    const uint64_t most = allowance(request, STAGE_RANDOM, RANDOM_GATES);
    uint64_t batch = 0;
    for (uint64_t step = 0;
         step < most && !result->trail.cycles && clock_seconds() < request->deadline; step++) {
        if (step % (uint64_t)request->cycles == 0)
            scatter_start(&scatter, batch++);
        result->patterns += scatter_advance(&scatter);
        for (size_t i = 0; i < miter->goals.count && !result->trail.cycles; i++) {
            const unsigned lane = scatter_find(&scatter, miter->goals.at[i]);
            if (lane < BIT_LANES)
                result->trail =
                    scatter_trail(&scatter, scatter.batch * BIT_LANES + lane, scatter.cycle + 1);
        }
    }
    scatter_free(&scatter);
}

static void search_by_walk(const SearchRequest *request, Stage stage, EquivResult *result) {
    Episode episode = episode_make(request->stimulus, false);
    const ContrastRequest walk = {stage == STAGE_PRINTED,
                                  request->cycles < LONGEST_WALK ? request->cycles : LONGEST_WALK,
                                  allowance(request, stage, WALK_GATES), request->deadline};
    result->trail = contrast(&episode, &walk);
    result->walked = episode.evaluations;
    episode_free(&episode);
}

EquivResult equiv_decide(const SearchRequest *request) {
    Binary miter = make_miter(request->stimulus);
    EquivResult result = {.has_x = miter.has_x};
    for (Stage stage = STAGE_RANDOM; stage <= STAGE_PRINTED && !result.trail.cycles; stage++) {
        if (!(request->stages & STAGE(stage)))
            continue;
        result.found_by = stage;
        if (stage == STAGE_RANDOM) {
            search_at_random(request, &miter, &result);
        } else if (stage == STAGE_SAT) {
            result.proof = prove_goals_false(&miter, request->stimulus, request->deadline);
            result.trail = result.proof.trail;
            result.proof.trail = (Trail){0};
        } else {
            search_by_walk(request, stage, &result);
        }
    }
    binary_free(&miter);
    return result;
}

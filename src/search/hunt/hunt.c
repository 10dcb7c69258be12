#include "search/hunt/hunt.h"

#include "base/clock.h"
#include "search/scatter.h"

/* A stage before the last gets an amount of work, so that what it finds is the same anywhere, but
 * no more than a share of the time. */
enum {
    RANDOM_GATES = 500000000,
    WALK_GATES = 1000000000,
    LEAST_GATES = 2000, /* what a cycle is taken to cost, however small the circuit */
    TIME_SHARE = 4,
};

static Binary make_goals(const Stimulus *stimulus) {
    const Circuit *design = stimulus->circuit;
    LitList roots = {0};
    circuit_list_lits(design, SIGNAL_BAD, &roots);
    circuit_list_lits(design, SIGNAL_CONSTRAINT, &roots);
    const Premises premises = stimulus_premises(stimulus);
    Binary binary = binary_make(&premises, &roots, true);
    for (size_t i = 0; i < roots.count; i++) {
        if (i < circuit_count(design, SIGNAL_BAD))
            vec_push(&binary.goals, binary.is_1[roots.at[i]]);
        else
            binary.held = binary_and(&binary, binary.held, binary.is_1[roots.at[i]]);
    }
    vec_free(&roots);
    return binary;
}

static double deadline_of(const SearchRequest *search, Stage stage) {
    const double now = clock_seconds();
    return stage_is_last(search->stages, stage) ? search->deadline
                                                : now + (search->deadline - now) / TIME_SHARE;
}

void hunt_run(Hunt *hunt, const HuntRequest *request) {
    const SearchRequest *search = &request->search;
    const size_t goals = circuit_count(search->stimulus->circuit, SIGNAL_BAD);
    *hunt = (Hunt){request, make_goals(search->stimulus), NEW(Failure, goals), NEW(bool, goals),
                   .open = goals};
    const uint64_t cost = LEAST_GATES + hunt->binary.circuit->gates.count;
    const uint64_t usual =
        request->shard.count * (2 + RANDOM_GATES / cost / (uint64_t)search->cycles);
    if (search->stages & STAGE(STAGE_RANDOM))
        hunt_at_random(hunt,
                       request->batches                              ? request->batches
                       : stage_is_last(search->stages, STAGE_RANDOM) ? INT64_MAX / BIT_LANES
                                                                     : usual,
                       deadline_of(search, STAGE_RANDOM));
    if (hunt->open && search->stages & STAGE(STAGE_WALK))
        hunt_by_walk(hunt,
                     stage_is_last(search->stages, STAGE_WALK)
                         ? UINT64_MAX
                         : WALK_GATES / (LEAST_GATES + search->stimulus->circuit->gates.count),
                     deadline_of(search, STAGE_WALK));
    if (hunt->open && search->stages & STAGE(STAGE_SAT))
        hunt_by_sat(hunt, search->deadline);
}

void hunt_record(Hunt *hunt, size_t goal, Failure hit) {
    hunt->open -= !hunt->is_hit[goal];
    hunt->is_hit[goal] = true;
    hunt->hits[goal] = hit;
}

const Trail *hunt_trail(Hunt *hunt, size_t goal) {
    Failure *hit = &hunt->hits[goal];
    if (!hit->trail.cycles) {
        Scatter scatter = scatter_make(&hunt->binary, hunt->request->search.stimulus, false,
                                       hunt->request->width);
        hit->trail = scatter_trail(&scatter, hit->run, hit->cycles);
        scatter_free(&scatter);
    }
    return &hit->trail;
}

void hunt_free(Hunt *hunt) {
    for (size_t i = 0; i < hunt->binary.goals.count; i++)
        trail_free(&hunt->hits[i].trail);
    free(hunt->hits);
    free(hunt->is_hit);
    binary_free(&hunt->binary);
}

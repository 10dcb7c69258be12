/* A bounded check from power-up, and then short ones from states that random runs reach. */
#include "base/clock.h"
#include "search/hunt/hunt.h"
#include "search/scatter.h"
#include "solve/bounded.h"

#include <string.h>

enum {
    DEEPEST = 100000,
    REACHED_DEPTH = 12,
    REACHED_CONFLICTS = 10000,
};

static Trail copy_trail(const Trail *trail, size_t latches) {
    Trail copy = {.cycles = trail->cycles};
    if (trail->state)
        copy.state = memcpy(NEW(uint8_t, latches), trail->state, latches);
    for (size_t i = 0; i < trail->inputs.count; i++)
        vec_push(&copy.inputs, trail->inputs.at[i]);
    return copy;
}

static void record_answer(Hunt *hunt, const Bounded *bounded, const Trail *before) {
    for (size_t goal = 0; goal < hunt->binary.goals.count; goal++) {
        if (hunt->is_hit[goal] ||
            !sat_value(bounded->sat, bounded->unroller.is_1[hunt->binary.goals.at[goal]]))
            continue;
        Trail trail = copy_trail(before, hunt->request->search.stimulus->circuit->latches.count);
        bounded_extend_trail(bounded, &trail);
        hunt_record(hunt, goal, (Failure){trail.cycles, STAGE_SAT, 0, trail});
    }
}

/* Goes on from the end of `before`. Returns in how many cycles no open goal can fail. */
static Cycle check(Hunt *hunt, const uint8_t *state, const Trail *before, double deadline) {
    Bounded bounded = bounded_make(&hunt->binary, state, before->cycles, deadline);
    SatAnswer answer = SAT_NO;
    while (answer == SAT_NO && hunt->open && bounded.cycles < (state ? REACHED_DEPTH : DEEPEST) &&
           clock_seconds() < deadline) {
        bounded_open(&bounded);
        unroller_settle(&bounded.unroller);
        while ((answer = bounded_ask(&bounded, hunt->is_hit,
                                     state ? REACHED_CONFLICTS : NO_CONFLICT_LIMIT)) == SAT_YES)
            record_answer(hunt, &bounded, before);
    }
    const Cycle checked = bounded.cycles - (answer != SAT_NO);
    bounded_free(&bounded);
    return checked;
}

/* From the last state in which a batch, cut to a length of its own, still keeps the constraints. */
static void check_from_batch(Hunt *hunt, Scatter *scatter, uint64_t batch, double deadline) {
    const Circuit *circuit = hunt->binary.circuit;
    const Cycle length = 1 + (hunt->request->search.cycles - 1) / ((Cycle)1 << hunt->reached % 6);
    unsigned lane = 0;
    Cycle cycles = 0;
    scatter_start(scatter, batch);
    for (; cycles < length && clock_seconds() < deadline && scatter_advance(scatter); cycles++)
        lane = scatter_find(scatter, LIT_TRUE);
    /* A registered assumption shows a cycle late that it broke. */
    Trail trail =
        scatter_trail(scatter, batch * BIT_LANES + lane, cycles - (cycles && cycles < length));
    if (trail.cycles)
        bits_step(&scatter->engine);
    uint8_t *state = NEW(uint8_t, circuit->latches.count);
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        state[i] = bits_lane(&scatter->engine, var_lit(first_latch_var(circuit) + i), lane);
    check(hunt, state, &trail, deadline);
    hunt->reached++;
    free(state);
    trail_free(&trail);
}

void hunt_by_sat(Hunt *hunt, double deadline) {
    const double now = clock_seconds();
    hunt->checked = check(hunt, NULL, &(Trail){0}, now + (deadline - now) * 4 / 5);
    if (!hunt->open)
        hunt->checked = 0;
    if (!hunt->open || hunt->checked == DEEPEST) /* further than the random runs go */
        return;
    Scatter scatter =
        scatter_make(&hunt->binary, hunt->request->search.stimulus, false, hunt->request->width);
    const Shard shard = hunt->request->shard;
    while (hunt->open && clock_seconds() < deadline)
        check_from_batch(hunt, &scatter, shard.index + hunt->reached * shard.count, deadline);
    scatter_free(&scatter);
}

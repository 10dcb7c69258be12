#include "solve/bounded.h"

#include <string.h>

Bounded bounded_make(const Binary *binary, const uint8_t *state, Cycle first, double deadline) {
    const Circuit *circuit = binary->circuit;
    LitList roots = binary_roots(binary);
    Bounded bounded = {binary, sat_new(deadline), .first = first};
    bounded.unroller = unroller_make(circuit, &roots, bounded.sat);
    for (uint32_t i = 0; i < circuit->latches.count; i++) {
        const Lit formula = unroller_fill_or_free(&bounded.unroller, first_latch_var(circuit) + i,
                                                  state ? state[i] : circuit->latches.at[i].reset);
        vec_push(&bounded.state, formula);
    }
    vec_free(&roots);
    return bounded;
}

void bounded_free(Bounded *bounded) {
    unroller_free(&bounded->unroller);
    sat_free(bounded->sat);
    vec_free(&bounded->state);
    vec_free(&bounded->inputs);
}

void bounded_open(Bounded *bounded) {
    const uint32_t inputs = circuit_count(bounded->binary->circuit, SIGNAL_INPUT);
    uint8_t *tied = memset(NEW(uint8_t, inputs), NOT_TIED, inputs);
    ties_apply(bounded->binary->ties, bounded->first + bounded->cycles, tied);
    if (bounded->cycles++)
        unroller_step(&bounded->unroller);
    for (SignalId s = 0; s < inputs; s++) {
        const Lit formula = unroller_fill_or_free(&bounded->unroller, 1 + s, tied[s]);
        vec_push(&bounded->inputs, formula);
    }
    free(tied);
}

SatAnswer bounded_ask(const Bounded *bounded, const bool *ignored, int conflict_limit) {
    const Binary *binary = bounded->binary;
    Lit any = LIT_FALSE;
    for (size_t i = 0; i < binary->goals.count; i++) {
        const Lit goal =
            ignored && ignored[i] ? LIT_FALSE : bounded->unroller.is_1[binary->goals.at[i]];
        sat_watch(bounded->sat, goal);
        any = sat_or(bounded->sat, any, goal);
    }
    if (sat_is_full(bounded->sat))
        return SAT_GAVE_UP;
    sat_require(bounded->sat, bounded->unroller.is_1[binary->held]);
    const SatAnswer answer = sat_solve(bounded->sat, &any, 1, conflict_limit);
    if (answer == SAT_NO) /* a lemma for the later cycles */
        sat_require(bounded->sat, lit_not(any));
    return answer;
}

void bounded_extend_trail(const Bounded *bounded, Trail *trail) {
    const size_t latches = bounded->binary->design->latches.count;
    if (!trail->state) {
        trail->state = NEW(uint8_t, latches);
        for (size_t i = 0; i < latches; i++)
            trail->state[i] = sat_value(bounded->sat, bounded->state.at[i]);
    }
    for (size_t i = 0; i < bounded->inputs.count; i++)
        vec_push(&trail->inputs, sat_value(bounded->sat, bounded->inputs.at[i]));
    trail->cycles += bounded->cycles;
}

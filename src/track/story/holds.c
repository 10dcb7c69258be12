#include "track/story/holds.h"

enum {
    EXACT_CYCLES = 4096, /* of one search, */
    EXACT_WORK = 20000,  /* and replayed in all */
};

/* What a variable would be for a 0 in the latch, and for a 1. */
typedef struct {
    uint8_t levels[2];
    bool is_fed;     /* by the latch */
    uint64_t search; /* in which that was found out */
} Outcome;

typedef struct {
    bool is_known;
    VarList gates; /* between a latch and its next state, in order */
} Feedback;

struct Holds {
    const Circuit *circuit;
    Replay *replay;
    Feedback *feedback; /* by latch */
    Outcome *outcomes;  /* by variable */
    uint64_t search, work;
};

Holds *holds_new(const Circuit *circuit, Replay *replay) {
    Holds *holds = NEW(Holds, 1);
    *holds = (Holds){circuit, replay, NEW(Feedback, circuit->latches.count),
                     .outcomes = NEW(Outcome, circuit_vars(circuit))};
    return holds;
}

void holds_free(Holds *holds) {
    for (size_t i = 0; i < holds->circuit->latches.count; i++)
        vec_free(&holds->feedback[i].gates);
    free(holds->feedback);
    free(holds->outcomes);
    free(holds);
}

static bool is_fed(const Holds *holds, Lit lit) {
    const Outcome *outcome = &holds->outcomes[lit_var(lit)];
    return outcome->search == holds->search && outcome->is_fed;
}

static bool is_settled(const Holds *holds, Lit lit) {
    return lit_var(lit) < first_gate_var(holds->circuit) ||
           holds->outcomes[lit_var(lit)].search == holds->search;
}

static void start_search(Holds *holds, uint32_t latch) {
    holds->outcomes[latch] = (Outcome){{LEVEL_0, LEVEL_1}, true, ++holds->search};
}

static void find_feedback(Holds *holds, uint32_t latch, VarList *gates) {
    VarList stack = {0};
    start_search(holds, latch);
    if (!is_settled(holds, circuit_next(holds->circuit, latch)))
        vec_push(&stack, lit_var(circuit_next(holds->circuit, latch)));
    for (; stack.count; holds->work++) {
        const uint32_t var = vec_last(&stack);
        const Gate gate = circuit_gate(holds->circuit, var);
        const Lit operand = is_settled(holds, gate.left) ? gate.right : gate.left;
        if (!is_settled(holds, operand)) {
            vec_push(&stack, lit_var(operand));
            continue;
        }
        holds->outcomes[var] = (Outcome){
            .is_fed = is_fed(holds, gate.left) || is_fed(holds, gate.right), holds->search};
        if (holds->outcomes[var].is_fed)
            vec_push(gates, var);
        stack.count--;
    }
    vec_free(&stack);
}

static Level level_if(const Holds *holds, Lit lit, Cycle cycle, unsigned state) {
    if (!is_fed(holds, lit))
        return replay_level(holds->replay, cycle, lit);
    const Level level = holds->outcomes[lit_var(lit)].levels[state];
    return level == LEVEL_X ? level : (Level)(level ^ lit_negated(lit));
}

static bool feeds_itself(Holds *holds, uint32_t latch, Cycle cycle) {
    Feedback *feedback = &holds->feedback[latch - first_latch_var(holds->circuit)];
    if (!feedback->is_known)
        find_feedback(holds, latch, &feedback->gates);
    feedback->is_known = true;
    start_search(holds, latch);
    for (size_t i = 0; i < feedback->gates.count; i++, holds->work++) {
        const Gate gate = circuit_gate(holds->circuit, feedback->gates.at[i]);
        Outcome outcome = {.is_fed = true, holds->search};
        for (unsigned state = 0; state < 2; state++) {
            const Level a = level_if(holds, gate.left, cycle, state);
            const Level b = level_if(holds, gate.right, cycle, state);
            outcome.levels[state] = (uint8_t)(!a || !b ? LEVEL_0 : a == b ? a : LEVEL_X);
        }
        holds->outcomes[feedback->gates.at[i]] = outcome;
    }
    const Lit next = circuit_next(holds->circuit, latch);
    return is_fed(holds, next) && level_if(holds, next, cycle, 0) == LEVEL_0 &&
           level_if(holds, next, cycle, 1) == LEVEL_1;
}

Cycle holds_last_write(Holds *holds, const LitList *latches, Cycle cycle) {
    for (unsigned held = 0; cycle > 0; held++) {
        cycle--;
        for (size_t i = 0; i < latches->count; i++)
            if (!feeds_itself(holds, lit_var(latches->at[i]), cycle))
                return cycle;
        if (held < EXACT_CYCLES && replay_work(holds->replay) < EXACT_WORK)
            continue;
        /* A write of what they started with still shows if it is near the start, as a reset is. */
        const Cycle since = replay_quiet_since(holds->replay, latches, cycle);
        cycle = since ? since : cycle < EXACT_CYCLES / 16 ? cycle : EXACT_CYCLES / 16;
    }
    return POWER_UP;
}

uint64_t holds_work(const Holds *holds) {
    return holds->work;
}

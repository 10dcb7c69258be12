#include "search/equiv/prove.h"

#include "base/clock.h"
#include "search/equiv/classes.h"
#include "search/equiv/twins.h"

#include <string.h>

enum {
    LEMMA_CONFLICTS = 1000, /* a lemma is not worth more */
    SAMPLED_CYCLES = 64,
    DEEPEST_INDUCTION = 4,
};

typedef struct {
    const Binary *binary;
    Classes classes;
    bool *is_goal; /* by variable */
    double deadline;
    size_t lemmas;
} Prover;

static SatAnswer can_differ(Sat *sat, Lit a, Lit b, int conflict_limit) {
    if (a == b)
        return SAT_NO;
    const SatAnswer answer = sat_solve(sat, (Lit[]){a, lit_not(b)}, 2, conflict_limit);
    return answer != SAT_NO ? answer : sat_solve(sat, (Lit[]){lit_not(a), b}, 2, conflict_limit);
}

/* Afterwards the variable either leads its class or is proved equal to its leader. */
static void check_member(Prover *prover, const Bounded *bounded, uint32_t var, bool insists) {
    const Lit *is_1 = bounded->unroller.is_1;
    for (Lit leader; lit_var(leader = prover->classes.leaders[var]) != var;) {
        const SatAnswer answer = can_differ(bounded->sat, is_1[var_lit(var)], is_1[leader],
                                            insists ? NO_CONFLICT_LIMIT : LEMMA_CONFLICTS);
        if (answer == SAT_NO)
            return;
        if (answer == SAT_YES)
            classes_refine(&prover->classes, bounded);
        if (prover->classes.leaders[var] == leader)
            classes_isolate(&prover->classes, var);
    }
}

typedef enum {
    BASE,       /* a cycle of a run from power-up */
    HYPOTHESIS, /* a cycle in which the classes are assumed */
    STEP,       /* the one after those */
} CycleRole;

/* Adds a cycle in which each variable is replaced by its leader. */
static void add_cycle(Prover *prover, Bounded *bounded, CycleRole role) {
    const Circuit *circuit = prover->binary->circuit;
    const Lit *is_1 = bounded->unroller.is_1;
    bounded_open(bounded);
    prover->lemmas = 0;
    for (size_t i = 1; i < prover->classes.members.count; i++) {
        const uint32_t var = prover->classes.members.at[i];
        if (var >= first_gate_var(circuit))
            unroller_set(&bounded->unroller, var,
                         sat_and(bounded->sat, is_1[circuit_gate(circuit, var).left],
                                 is_1[circuit_gate(circuit, var).right]));
        if (role != HYPOTHESIS)
            check_member(prover, bounded, var,
                         role == STEP && (prover->is_goal[var] || var < first_gate_var(circuit)));
        const Lit leader = prover->classes.leaders[var];
        if (role == HYPOTHESIS)
            sat_require(bounded->sat,
                        lit_not(sat_xor(bounded->sat, is_1[var_lit(var)], is_1[leader])));
        prover->lemmas += lit_var(leader) != var;
        unroller_set(&bounded->unroller, var, is_1[leader]);
    }
}

static bool goals_seem_false(const Prover *prover) {
    for (size_t i = 0; i < prover->binary->goals.count; i++) {
        const Lit goal = prover->binary->goals.at[i];
        if (lit_not_if(prover->classes.leaders[lit_var(goal)], lit_negated(goal)) != LIT_FALSE)
            return false;
    }
    return true;
}

/* The classes hold in the first `depth` cycles. Splits them until they hold in any cycle that
 * follows so many in which they do. */
static bool induct(Prover *prover, Cycle depth, double deadline) {
    const size_t latches = prover->binary->circuit->latches.count;
    uint8_t *any_state = memset(NEW(uint8_t, latches), LEVEL_X, latches);
    bool is_stable = false;
    while (!is_stable && goals_seem_false(prover)) {
        const uint64_t before = prover->classes.splits;
        Bounded bounded = bounded_make(prover->binary, any_state, 0, deadline);
        sat_expect_many_questions(bounded.sat);
        for (Cycle cycle = 0; cycle <= depth; cycle++)
            add_cycle(prover, &bounded, cycle < depth ? HYPOTHESIS : STEP);
        is_stable = prover->classes.splits == before;
        bounded_free(&bounded);
    }
    free(any_state);
    return is_stable;
}

/* A failed induction splits classes on states that no run reaches, so it works on a copy. */
static bool try_induction(Prover *prover, Cycle depth) {
    Classes *classes = &prover->classes;
    const size_t vars = circuit_vars(prover->binary->circuit);
    uint64_t *signatures =
        memcpy(NEW(uint64_t, vars), classes->signatures, vars * sizeof(uint64_t));
    Lit *leaders = memcpy(NEW(Lit, vars), classes->leaders, vars * sizeof(Lit));
    const double now = clock_seconds();
    const bool is_proved = induct(prover, depth, now + (prover->deadline - now) * 3 / 4);
    free(classes->signatures);
    free(classes->leaders);
    classes->signatures = signatures;
    classes->leaders = leaders;
    return is_proved;
}

static ProofResult prove_by_sweeping(const Binary *binary, const Stimulus *stimulus,
                                     double deadline) {
    Bounded base = bounded_make(binary, NULL, 0, deadline);
    sat_expect_many_questions(base.sat);
    const bool has_state = base.unroller.cone.latches.count;
    Prover prover = {binary, classes_make(binary, stimulus, has_state ? SAMPLED_CYCLES : 1),
                     NEW(bool, circuit_vars(binary->circuit)), deadline, 0};
    for (size_t i = 0; i < binary->goals.count; i++)
        prover.is_goal[lit_var(binary->goals.at[i])] = true;
    ProofResult result = {0};
    SatAnswer answer = SAT_NO;
    while (answer == SAT_NO && !result.is_proved && clock_seconds() < deadline) {
        add_cycle(&prover, &base, BASE);
        if ((answer = bounded_ask(&base, NULL, NO_CONFLICT_LIMIT)) != SAT_NO)
            break;
        const Cycle depth = result.checked = base.cycles;
        result.is_proved = !has_state || (depth <= DEEPEST_INDUCTION && !(depth & (depth - 1)) &&
                                          try_induction(&prover, depth));
        result.depth = has_state && result.is_proved ? depth : 0;
    }
    if (answer == SAT_YES)
        bounded_extend_trail(&base, &result.trail);
    result.lemmas = prover.lemmas;
    free(prover.is_goal);
    classes_free(&prover.classes);
    bounded_free(&base);
    return result;
}

ProofResult prove_goals_false(const Binary *binary, const Stimulus *stimulus, double deadline) {
    const double now = clock_seconds();
    if (goals_false_by_structure(binary, now + (deadline - now) / 2))
        return (ProofResult){.is_proved = true, .is_structural = true};
    return prove_by_sweeping(binary, stimulus, deadline);
}

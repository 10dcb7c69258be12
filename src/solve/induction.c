#include "solve/induction.h"

#include "solve/unroll.h"

typedef struct {
    const Premises *premises;
    Invariant *invariants;
    size_t count;
    LitList roots;
    double deadline;
} Prover;

/* Drops from `standing` what one counterexample breaks, until there is none. `claims` has each
 * invariant's formula, and before that its formulas in `earlier` cycles, which are assumed. */
static bool weed(const Prover *prover, Sat *sat, const LitList *claims, size_t earlier,
                 bool *standing) {
    const Lit *last = claims->at + earlier * prover->count;
    LitList question = {0};
    SatAnswer answer = SAT_YES;
    for (size_t i = 0; i < prover->count; i++)
        sat_watch(sat, standing[i] ? last[i] : LIT_TRUE);
    while (answer == SAT_YES) {
        Lit any_fails = LIT_FALSE;
        question.count = 0;
        for (size_t i = 0; i < claims->count; i++) {
            if (standing[i % prover->count] && i < earlier * prover->count)
                vec_push(&question, claims->at[i]);
            else if (standing[i % prover->count])
                any_fails = sat_or(sat, any_fails, lit_not(claims->at[i]));
        }
        vec_push(&question, any_fails);
        answer = sat_is_full(sat) ? SAT_GAVE_UP
                                  : sat_solve(sat, question.at, question.count, NO_CONFLICT_LIMIT);
        for (size_t i = 0; answer == SAT_YES && i < prover->count; i++)
            standing[i] = standing[i] && sat_value(sat, last[i]);
    }
    vec_free(&question);
    return answer == SAT_NO;
}

static void add_claims(const Prover *prover, const Unroller *unroller, LitList *claims) {
    for (size_t i = 0; i < prover->count; i++)
        vec_push(claims, unroller->is_1[prover->invariants[i].lit]);
}

/* Returns whether all that is not refuted holds in the cycles before `end`. */
static bool check_base(const Prover *prover, Cycle end) {
    Sat *sat = sat_new(prover->deadline);
    Unroller unroller = unroller_make(prover->premises->circuit, &prover->roots, sat);
    bool *standing = NEW(bool, prover->count);
    LitList claims = {0};
    unroller_power_up(&unroller, prover->premises);
    bool ok = true;
    for (Cycle cycle = 0; ok && cycle < end; cycle++, unroller_step(&unroller)) {
        unroller_open_cycle(&unroller, prover->premises, cycle);
        claims.count = 0;
        add_claims(prover, &unroller, &claims);
        for (size_t i = 0; i < prover->count; i++)
            standing[i] =
                prover->invariants[i].proof == PROOF_OPEN && prover->invariants[i].from <= cycle;
        ok = weed(prover, sat, &claims, 0, standing);
        for (size_t i = 0; i < prover->count; i++)
            if (prover->invariants[i].proof == PROOF_OPEN && prover->invariants[i].from <= cycle &&
                !standing[i])
                prover->invariants[i].proof = PROOF_REFUTED;
    }
    vec_free(&claims);
    free(standing);
    unroller_free(&unroller);
    sat_free(sat);
    return ok;
}

static void check_step(const Prover *prover, Cycle depth) {
    Sat *sat = sat_new(prover->deadline);
    Unroller unroller = unroller_make(prover->premises->circuit, &prover->roots, sat);
    LitList claims = {0};
    for (size_t i = 0; i < unroller.cone.latches.count; i++)
        unroller_set(&unroller, unroller.cone.latches.at[i], sat_variable(sat));
    for (Cycle cycle = 0; cycle <= depth; cycle++, unroller_step(&unroller)) {
        unroller_open_cycle(&unroller, prover->premises, NEVER);
        add_claims(prover, &unroller, &claims);
    }
    bool *standing = NEW(bool, prover->count);
    for (size_t i = 0; i < prover->count; i++)
        standing[i] = prover->invariants[i].proof != PROOF_REFUTED;
    const bool settled = weed(prover, sat, &claims, (size_t)depth, standing);
    for (size_t i = 0; settled && i < prover->count; i++)
        if (standing[i])
            prover->invariants[i].proof = PROOF_DONE;
    free(standing);
    vec_free(&claims);
    unroller_free(&unroller);
    sat_free(sat);
}

void prove_invariants(const Premises *premises, Invariant *invariants, size_t count, Cycle depth,
                      double deadline) {
    const Circuit *circuit = premises->circuit;
    Prover prover = {premises, invariants, count, {0}, deadline};
    /* The step may start only where all are claimed and the ties have stopped changing. */
    Cycle start = 0;
    for (size_t i = 0; i < count; i++) {
        vec_push(&prover.roots, invariants[i].lit);
        start = invariants[i].from > start ? invariants[i].from : start;
    }
    for (size_t i = 0; i < premises->ties->count; i++)
        start = premises->ties->at[i].until > start ? premises->ties->at[i].until : start;
    circuit_list_lits(circuit, SIGNAL_CONSTRAINT, &prover.roots);
    if (count && check_base(&prover, start + 1))
        check_step(&prover, 1);
    if (count && depth > 1 && check_base(&prover, start + depth))
        check_step(&prover, depth);
    vec_free(&prover.roots);
}

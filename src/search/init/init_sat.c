#include "base/clock.h"
#include "search/init/initialise.h"
#include "solve/unroll.h"

#include <string.h>

/* Gives each input a variable unless it is tied, and appends its two rails. */
static void open_cycle(const InitProblem *problem, const Unroller *unroller, const uint8_t *tied,
                       LitList *rails) {
    const Circuit *circuit = problem->circuit;
    for (uint32_t input = 0; input < circuit_count(circuit, SIGNAL_INPUT); input++) {
        if (tied[input] == NOT_TIED)
            unroller_set(unroller, 1 + input, sat_variable(unroller->sat));
        else
            unroller_fill(unroller, 1 + input, tied[input]);
        vec_push(rails, unroller->is_1[var_lit(1 + input)]);
        vec_push(rails, unroller->is_1[lit_not(var_lit(1 + input))]);
    }
    unroller_settle(unroller);
    for (SignalId s = circuit->first[SIGNAL_CONSTRAINT]; s < circuit->first[SIGNAL_FAIRNESS]; s++)
        sat_require(unroller->sat, lit_not(unroller->is_1[lit_not(signal_lit(circuit, s))]));
    unroller_step(unroller);
}

/* The caller frees them. */
static uint8_t *ties_in(const InitProblem *problem, Cycle cycle) {
    const uint32_t inputs = circuit_count(problem->circuit, SIGNAL_INPUT);
    uint8_t *tied = memset(NEW(uint8_t, inputs), NOT_TIED, inputs);
    stimulus_apply_ties(problem->request->stimulus, cycle, tied);
    return tied;
}

static SatAnswer can_all_be_known(const InitProblem *problem, const Unroller *unroller) {
    const SignalList *targets = problem->request->targets;
    Lit all = LIT_TRUE;
    for (size_t i = 0; i < targets->count; i++)
        all = sat_and(unroller->sat, all, unroller_is_known(unroller, var_lit(1 + targets->at[i])));
    return sat_solve(unroller->sat, &all, 1, NO_CONFLICT_LIMIT);
}

bool initialise_by_sat(const InitProblem *problem, Cycle longest, Cycle *none_up_to,
                       Sequence *sequence) {
    Sat *sat = sat_new(problem->request->deadline);
    Unroller unroller = unroller_make(problem->circuit, &problem->roots, sat);
    for (uint32_t i = 0; i < problem->circuit->latches.count; i++)
        unroller_fill(&unroller, first_latch_var(problem->circuit) + i, init_start(problem, i));
    LitList rails = {0};
    SatAnswer answer = SAT_NO;
    Cycle length = 0;
    while (answer == SAT_NO && length < longest && !sat_is_full(sat) &&
           clock_seconds() < problem->request->deadline) {
        uint8_t *tied = ties_in(problem, length++);
        open_cycle(problem, &unroller, tied, &rails);
        free(tied);
        answer = can_all_be_known(problem, &unroller);
        if (answer == SAT_NO)
            *none_up_to = length;
    }
    if (answer == SAT_YES) {
        sequence->length = length;
        sequence->levels.count = 0;
        for (size_t i = 0; i < rails.count; i += 2)
            vec_push(&sequence->levels, sat_value(sat, rails.at[i])       ? LEVEL_1
                                        : sat_value(sat, rails.at[i + 1]) ? LEVEL_0
                                                                          : LEVEL_X);
    }
    vec_free(&rails);
    unroller_free(&unroller);
    sat_free(sat);
    return answer == SAT_YES;
}

/* An induction over the rails of the latches. A rail is "shut" while it is not known to be
 * possible. If, with the shut rails at 0 and the others free, no shut rail can be 1 in the next
 * state, then none ever is. Otherwise those that can are opened, and it tries again. */
typedef struct {
    const InitProblem *problem;
    Unroller unroller;
    LitList shut; /* literals of the circuit */
    Lit *now;     /* by such literal: its rail before the step */
} Induction;

static void build_step(Induction *induction) {
    const InitProblem *problem = induction->problem;
    Unroller *unroller = &induction->unroller;
    for (size_t i = 0; i < unroller->cone.latches.count; i++) {
        const Lit lit = var_lit(unroller->cone.latches.at[i]);
        const Level start = init_start(problem, lit_var(lit) - first_latch_var(problem->circuit));
        const Lit known = sat_variable(unroller->sat);
        const Lit value = sat_variable(unroller->sat);
        for (Lit rail = lit; rail <= lit_not(lit); rail++) {
            unroller->is_1[rail] =
                sat_and(unroller->sat, known, lit_not_if(value, lit_negated(rail)));
            induction->now[rail] = unroller->is_1[rail];
            if (!problem->was_seen[rail] && start != (lit_negated(rail) ? LEVEL_0 : LEVEL_1))
                vec_push(&induction->shut, rail);
        }
    }
    /* An input whose tie changes, such as a reset, is taken to be free. */
    uint8_t *tied = ties_in(problem, 0);
    uint8_t *late = ties_in(problem, NEVER);
    for (uint32_t input = 0; input < circuit_count(problem->circuit, SIGNAL_INPUT); input++)
        tied[input] = tied[input] == late[input] ? tied[input] : NOT_TIED;
    LitList rails = {0};
    open_cycle(problem, unroller, tied, &rails);
    vec_free(&rails);
    free(tied);
    free(late);
}

static SatAnswer open_some_rails(Induction *induction) {
    Sat *sat = induction->unroller.sat;
    const Lit *next = induction->unroller.is_1;
    LitList *shut = &induction->shut;
    LitList question = {0};
    Lit any = LIT_FALSE;
    for (size_t i = 0; i < shut->count; i++) {
        vec_push(&question, lit_not(induction->now[shut->at[i]]));
        any = sat_or(sat, any, next[shut->at[i]]);
    }
    vec_push(&question, any);
    const SatAnswer answer = sat_solve(sat, question.at, question.count, NO_CONFLICT_LIMIT);
    size_t kept = 0;
    for (size_t i = 0; i < shut->count; i++)
        if (answer != SAT_YES || !sat_value(sat, next[shut->at[i]]))
            shut->at[kept++] = shut->at[i];
    shut->count = kept;
    vec_free(&question);
    return answer;
}

void find_never_known(const InitProblem *problem, SignalList *never) {
    const size_t rails = 2 * (size_t)first_gate_var(problem->circuit);
    /* A quarter of the time, since it often proves nothing. */
    Sat *sat = sat_new((3 * clock_seconds() + problem->request->deadline) / 4);
    Induction induction = {problem, unroller_make(problem->circuit, &problem->roots, sat),
                           .now = NEW(Lit, rails)};
    build_step(&induction);
    SatAnswer answer = SAT_YES;
    while (answer == SAT_YES && !sat_is_full(sat))
        answer = open_some_rails(&induction);
    uint8_t *shut_rails = NEW(uint8_t, rails / 2);
    for (size_t i = 0; answer == SAT_NO && i < induction.shut.count; i++)
        shut_rails[lit_var(induction.shut.at[i])]++;
    const SignalList *targets = problem->request->targets;
    for (size_t i = 0; i < targets->count; i++)
        if (shut_rails[1 + targets->at[i]] == 2)
            vec_push(never, targets->at[i]);
    free(shut_rails);
    free(induction.now);
    vec_free(&induction.shut);
    unroller_free(&induction.unroller);
    sat_free(sat);
}

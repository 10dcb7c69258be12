#include "search/init/initialise.h"

#include "engine/run.h"

/* What the full engine, which shares nothing with the searches, makes of a sequence. */
typedef struct {
    SignalList unknown;
    Cycle needed_from; /* the oldest birth among the targets that are known */
    bool is_legal, has_x_constraint;
} Replay;

bool sequence_stimulus(const Sequence *sequence, const Circuit *circuit, Stimulus *stimulus,
                       Diags *diags) {
    const uint32_t width = circuit_count(circuit, SIGNAL_INPUT);
    *stimulus = (Stimulus){circuit, .rows = {.width = width}, .power_up_x = true};
    for (Cycle cycle = 0; cycle < sequence->length; cycle++)
        if (!rows_append(&stimulus->rows, sequence->levels.at + cycle * width, diags))
            return false;
    return true;
}

static void check_cycle(const InitProblem *problem, const Run *run, Replay *replay) {
    const Circuit *circuit = problem->circuit;
    const uint32_t width = circuit_count(circuit, SIGNAL_INPUT);
    uint8_t *tied = memcpy(NEW(uint8_t, width), run->inputs, width);
    stimulus_apply_ties(problem->request->stimulus, run->cycle, tied);
    replay->is_legal = replay->is_legal && memcmp(tied, run->inputs, width) == 0;
    free(tied);
    for (SignalId s = circuit->first[SIGNAL_CONSTRAINT]; s < circuit->first[SIGNAL_FAIRNESS]; s++) {
        replay->is_legal = replay->is_legal && value_level(run_value(run, s)) != LEVEL_0;
        replay->has_x_constraint = replay->has_x_constraint || !value_known(run_value(run, s));
    }
}

static bool replay_sequence(const InitProblem *problem, const Sequence *sequence, Replay *replay,
                            Diags *diags) {
    vec_free(&replay->unknown);
    *replay = (Replay){.needed_from = sequence->length, .is_legal = true};
    const Policy policy = {.circuit = problem->circuit};
    Stimulus stimulus;
    bool ok = sequence_stimulus(sequence, problem->circuit, &stimulus, diags);
    Run *run = run_new(&stimulus, &policy, NULL, NULL);
    for (; ok && run->cycle < sequence->length; run_step(run)) {
        ok = run_settle(run, diags);
        check_cycle(problem, run, replay);
    }
    const SignalList *targets = problem->request->targets;
    for (size_t i = 0; ok && i < targets->count; i++) {
        const Value value = run_value(run, targets->at[i]);
        if (!value_known(value))
            vec_push(&replay->unknown, targets->at[i]);
        else if (run_origin(run, value).birth < replay->needed_from)
            replay->needed_from = run_origin(run, value).birth;
    }
    run_free(run);
    stimulus_free(&stimulus);
    return ok;
}

/* The inputs before the window change no known target. Dropping them can still move a reset. */
static bool cut_to_window(const InitProblem *problem, Sequence *sequence, Replay *replay,
                          Diags *diags) {
    if (!replay_sequence(problem, sequence, replay, diags))
        return false;
    const size_t dropped =
        (size_t)replay->needed_from * circuit_count(problem->circuit, SIGNAL_INPUT);
    const Sequence window = {{sequence->levels.at + dropped, sequence->levels.count - dropped, 0},
                             sequence->length - replay->needed_from};
    Replay shorter = {0};
    const bool ok = replay_sequence(problem, &window, &shorter, diags);
    if (ok && shorter.is_legal) {
        memmove(sequence->levels.at, window.levels.at, window.levels.count);
        sequence->levels.count = window.levels.count;
        sequence->length = window.length;
    }
    vec_free(&shorter.unknown);
    return ok;
}

static bool search(const InitProblem *problem, InitResult *result, Replay *replay, Diags *diags) {
    const InitRequest *request = problem->request;
    initialise_greedily(problem, &result->sequence);
    if (!cut_to_window(problem, &result->sequence, replay, diags))
        return false;
    bool is_complete = replay->unknown.count == 0;
    if (request->uses_sat && !is_complete)
        find_never_known(problem, &result->never);
    if (request->uses_sat && !result->never.count &&
        initialise_by_sat(problem, is_complete ? result->sequence.length - 1 : MAX_CYCLES,
                          &result->none_up_to, &result->sequence))
        is_complete = true;
    if (!replay_sequence(problem, &result->sequence, replay, diags))
        return false;
    return (replay->is_legal && is_complete == (replay->unknown.count == 0)) ||
           FAIL(diags, NOWHERE, "internal error: the sequence that was found does not replay");
}

bool initialise(const InitRequest *request, InitResult *result, Diags *diags) {
    const Circuit *circuit = request->stimulus->circuit;
    InitProblem problem = {request, circuit, {0}, NEW(bool, 2 * (size_t)first_gate_var(circuit))};
    for (size_t i = 0; i < request->targets->count; i++)
        vec_push(&problem.roots, signal_lit(circuit, request->targets->at[i]));
    circuit_list_lits(circuit, SIGNAL_CONSTRAINT, &problem.roots);
    *result = (InitResult){0};
    vec_reserve(&result->sequence.levels, 1);
    Replay replay = {0};
    const bool ok = search(&problem, result, &replay, diags);
    result->unknown = replay.unknown;
    result->has_x_constraint = replay.has_x_constraint;
    vec_free(&problem.roots);
    free(problem.was_seen);
    return ok;
}

void init_result_free(InitResult *result) {
    vec_free(&result->sequence.levels);
    vec_free(&result->unknown);
    vec_free(&result->never);
}

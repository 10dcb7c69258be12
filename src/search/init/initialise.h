/* Looks for the shortest sequence of inputs that takes an all-x state to a known one.
 *
 * A greedy search in lanes comes first, and its result is cut to its window. Then SAT tries each
 * length from 1 up. The sequence keeps the stimulus's ties, and never makes a constraint 0. */
#ifndef SEARCH_INIT_INITIALISE_H
#define SEARCH_INIT_INITIALISE_H

#include "engine/stimulus.h"

typedef struct {
    const Stimulus *stimulus;  /* for its circuit, seed and ties */
    const SignalList *targets; /* the latches that must become known */
    double deadline;
    bool uses_sat;
} InitRequest;

typedef struct {
    VEC(uint8_t) levels; /* a row of inputs for each cycle */
    Cycle length;
} Sequence;

typedef struct {
    Sequence sequence;     /* the best found; it has been replayed */
    SignalList unknown;    /* the targets that it leaves x */
    Cycle none_up_to;      /* no sequence this long or shorter leaves none */
    SignalList never;      /* targets that no sequence of any length makes known */
    bool has_x_constraint; /* one was x at some time, so the sequence may break it */
} InitResult;

/* Fails only if a sequence does not replay, which would be a bug. The caller frees the result. */
bool initialise(const InitRequest *request, InitResult *result, Diags *diags);
void init_result_free(InitResult *result);

static inline bool init_result_is_minimal(const InitResult *result) {
    return !result->unknown.count && result->none_up_to >= result->sequence.length - 1;
}

/* A stimulus with an all-x power-up and these rows, which the caller frees. */
bool sequence_stimulus(const Sequence *sequence, const Circuit *circuit, Stimulus *stimulus,
                       Diags *diags);

/* The parts of the search. The roots are the targets and the constraints. */
typedef struct {
    const InitRequest *request;
    const Circuit *circuit;
    LitList roots;
    bool *was_seen; /* by literal: the greedy search saw this latch literal at 1 */
} InitProblem;

/* Appends to an empty sequence, for as long as that makes more targets known. */
void initialise_greedily(const InitProblem *problem, Sequence *sequence);

/* Tries lengths up to `longest`, and raises `*none_up_to` as it goes. Returns whether it found a
 * sequence. */
bool initialise_by_sat(const InitProblem *problem, Cycle longest, Cycle *none_up_to,
                       Sequence *sequence);

/* Appends the targets that are x in every state that can be reached from all-x. */
void find_never_known(const InitProblem *problem, SignalList *never);

/* Where a latch starts: at x, unless it is a hidden one. */
static inline Level init_start(const InitProblem *problem, uint32_t latch) {
    return premises_declared(&(Premises){problem->circuit, .power_up_x = true}, latch);
}

#endif

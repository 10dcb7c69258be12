#include "search/mine/mine.h"

#include "solve/induction.h"
#include "sva/sva.h"
#include "track/assertions.h"

#include <inttypes.h>

enum {
    MAX_CANDIDATES = 2000,
    MAX_INDUCTION_DEPTH = 10,
};

const char *mined_kind_name(MinedKind kind) {
    static const char *const names[MINED_KINDS] = {"latency",  "response",    "one_hot", "equal",
                                                   "opposite", "implication", "constant"};
    return names[kind];
}

void mined_describe(const Mined *mined, Text *text) {
    if (mined->start)
        text_printf(text, "##%" PRId64 " ", mined->start);
    text_add(text, mined->property);
}

static int compare_worth(const void *first, const void *second) {
    const Mined *a = first;
    const Mined *b = second;
    if (a->is_proved != b->is_proved || a->kind != b->kind)
        return a->is_proved != b->is_proved ? ORDER(b->is_proved, a->is_proved)
                                            : ORDER(a->kind, b->kind);
    return a->evidence != b->evidence ? ORDER(b->evidence, a->evidence)
                                      : strcmp(a->property, b->property);
}

/* Keeps those that `keeps` marks, of the first `count`. */
static void keep_only(MinedList *list, const bool *keeps, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (i < count && (!keeps || keeps[i]))
            list->at[kept++] = list->at[i];
        else
            free(list->at[i].property);
    }
    list->count = kept;
}

/* The candidates become the last bad literals, by way of the very text that is printed. */
static Circuit *with_monitors(const Circuit *design, const MinedList *list, bool waits,
                              Diags *diags) {
    Text text = {0};
    for (size_t i = 0; i < list->count; i++) {
        text_printf(&text, "\\mined:%zu : assert property (", i);
        if (waits)
            mined_describe(&list->at[i], &text);
        else
            text_add(&text, list->at[i].property);
        text_add(&text, ");\n");
    }
    Circuit *circuit = assertions_compile(design, text_string(&text), "<mined>", diags);
    vec_free(&text);
    return circuit;
}

static bool filter_on_seed(Stimulus *stimulus, Cycle cycles, bool *keeps, size_t count,
                           Diags *diags) {
    const Policy policy = {.circuit = stimulus->circuit};
    SignalList involved = {0};
    assertions_list_involved(stimulus->circuit, &involved);
    Run *run = run_new(stimulus, &policy, &involved, NULL);
    AssertionTracker outcome;
    Tracker tracker = assertion_tracker_start(&outcome, stimulus->circuit);
    bool ok = true;
    while (ok && run->cycle < cycles)
        ok = track_cycle(run, &(Trackers){&tracker, 1, 1}, diags);
    for (size_t i = 0; i < count; i++)
        keeps[i] = keeps[i] &&
                   outcome.verdicts.at[outcome.verdicts.count - count + i].status == STATUS_PASS;
    assertion_tracker_free(&outcome);
    run_free(run);
    vec_free(&involved);
    return ok;
}

/* The first seeds are those of the samples, which shows that the text says what was meant. */
static bool filter(const MineRequest *request, MinedList *list, Diags *diags) {
    Stimulus stimulus = *request->stimulus;
    Circuit *circuit = with_monitors(stimulus.circuit, list, true, diags);
    bool *keeps = memset(NEW(bool, list->count), true, list->count);
    stimulus.circuit = circuit;
    bool ok = circuit != NULL;
    for (unsigned run = 0; ok && run < 3 * MINING_RUNS; run++) {
        stimulus_reseed(&stimulus, request->stimulus->seed + run);
        ok = filter_on_seed(&stimulus, request->cycles, keeps, list->count, diags);
    }
    keep_only(list, keeps, list->count);
    free(keeps);
    circuit_free(circuit);
    return ok;
}

static bool prove(const MineRequest *request, MinedList *list, Diags *diags) {
    Premises premises = stimulus_premises(request->stimulus);
    Circuit *circuit = with_monitors(premises.circuit, list, false, diags);
    if (!circuit)
        return false;
    premises.circuit = circuit;
    const size_t count = list->count;
    Invariant *invariants = NEW(Invariant, count);
    Cycle depth = 2;
    for (size_t i = 0; i < count; i++) {
        const Lit fails =
            signal_lit(circuit, circuit->first[SIGNAL_CONSTRAINT] - (SignalId)(count - i));
        invariants[i] =
            (Invariant){lit_not(fails), list->at[i].start + list->at[i].span, PROOF_OPEN};
        depth = value_or(depth, list->at[i].span + list->at[i].start + 2);
    }
    prove_invariants(&premises, invariants, count, value_and(depth, MAX_INDUCTION_DEPTH),
                     request->deadline);
    bool *keeps = NEW(bool, count);
    for (size_t i = 0; i < count; i++) {
        keeps[i] = invariants[i].proof != PROOF_REFUTED;
        list->at[i].is_proved = invariants[i].proof == PROOF_DONE;
    }
    keep_only(list, keeps, count);
    free(keeps);
    free(invariants);
    circuit_free(circuit);
    return true;
}

bool mine(const MineRequest *request, MineResult *result, Diags *diags) {
    *result = (MineResult){0};
    Samples samples;
    bool ok = samples_collect(&samples, request->stimulus, request->signals, MINING_RUNS,
                              request->cycles, diags);
    if (ok && samples.count)
        mine_candidates(&samples, &result->list);
    result->signals = samples.signals.count;
    result->cycles = samples.count;
    samples_free(&samples);
    vec_sort(&result->list, compare_worth);
    keep_only(&result->list, NULL, MAX_CANDIDATES);
    result->proposed = result->list.count;
    ok = ok && filter(request, &result->list, diags) &&
         (!request->uses_sat || prove(request, &result->list, diags));
    vec_sort(&result->list, compare_worth);
    return ok;
}

void mine_result_free(MineResult *result) {
    keep_only(&result->list, NULL, 0);
    vec_free(&result->list);
}

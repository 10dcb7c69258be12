#include "track/assertions.h"

const char *status_name(Status status) {
    static const char *const names[] = {
        [STATUS_PASS] = "pass", [STATUS_UNKNOWN] = "unknown", [STATUS_FAIL] = "fail"};
    return names[status];
}

static void hold_constraints(AssertionTracker *tracker, const Run *run) {
    const Circuit *circuit = run->circuit;
    for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_CONSTRAINT); i++) {
        const SignalId constraint = circuit_signal(circuit, SIGNAL_CONSTRAINT, i);
        tracker->held = value_and(tracker->held, run_value(run, constraint));
        if (value_level(tracker->held) == LEVEL_0) {
            tracker->broken_at = run->cycle;
            tracker->broken = constraint;
            return;
        }
    }
}

static void judge(Verdict *verdict, Value held, const Run *run) {
    const Value bad = run_value(run, verdict->signal);
    if (value_level(bad) == LEVEL_0)
        return;
    const Value fails = value_and(bad, held);
    const Status status = value_known(fails) ? STATUS_FAIL : STATUS_UNKNOWN;
    /* A constraint that holds is older news than what made the literal 1. */
    const Value reason = value_known(held) ? bad : fails;
    if (status > verdict->status)
        *verdict = (Verdict){verdict->signal, status, run->cycle, run_origin(run, reason)};
}

static bool observe(void *self, const Run *run) {
    AssertionTracker *tracker = self;
    if (tracker->broken_at == NEVER)
        hold_constraints(tracker, run);
    if (tracker->broken_at == NEVER)
        for (size_t i = 0; i < tracker->verdicts.count; i++)
            judge(&tracker->verdicts.at[i], tracker->held, run);
    return true;
}

Tracker assertion_tracker_start(AssertionTracker *tracker, const Circuit *circuit) {
    *tracker = (AssertionTracker){.held = STRONGEST, .broken_at = NEVER};
    for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_BAD); i++)
        vec_push(&tracker->verdicts,
                 (Verdict){.signal = circuit_signal(circuit, SIGNAL_BAD, i), .cycle = NEVER});
    return (Tracker){tracker, observe};
}

void assertion_tracker_free(AssertionTracker *tracker) {
    vec_free(&tracker->verdicts);
}

size_t assertions_with(const AssertionTracker *tracker, Status status) {
    size_t count = 0;
    for (size_t i = 0; i < tracker->verdicts.count; i++)
        count += tracker->verdicts.at[i].status == status;
    return count;
}

static int compare_verdicts(const void *first, const void *second) {
    const Verdict *a = first;
    const Verdict *b = second;
    if (a->status != b->status)
        return ORDER(b->status, a->status);
    return a->cycle != b->cycle ? ORDER(a->cycle, b->cycle) : ORDER(a->signal, b->signal);
}

Verdicts assertions_worst_first(const AssertionTracker *tracker) {
    Verdicts worst = {0};
    for (size_t i = 0; i < tracker->verdicts.count; i++)
        if (tracker->verdicts.at[i].status != STATUS_PASS)
            vec_push(&worst, tracker->verdicts.at[i]);
    vec_sort(&worst, compare_verdicts);
    return worst;
}

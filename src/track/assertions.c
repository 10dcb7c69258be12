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

static Value *read_values(Value *values, const Matches *involved, const Run *run) {
    values = mem_resize(values, involved->count, sizeof(Value));
    for (size_t i = 0; i < involved->count; i++)
        values[i] = run_value(run, involved->at[i].signal);
    return values;
}

static void note_values(Verdict *verdict, const Run *run) {
    const Matches *involved = &verdict->monitor->involved;
    verdict->values = read_values(verdict->values, involved, run);
    if (verdict->samples)
        memcpy(verdict->values, verdict->samples, involved->count * sizeof(Value));
}

static void judge(Verdict *verdict, Value held, const Run *run) {
    if (verdict->is_vacuous &&
        value_level(engine_value(run->engine, verdict->monitor->trigger)) == LEVEL_1)
        verdict->is_vacuous = false;
    const Value bad = run_value(run, verdict->signal);
    if (value_level(bad) == LEVEL_0)
        return;
    const Value fails = value_and(bad, held);
    const Status status = value_known(fails) ? STATUS_FAIL : STATUS_UNKNOWN;
    if (status <= verdict->status)
        return;
    verdict->status = status;
    verdict->cycle = run->cycle;
    /* A constraint that holds is older news than what made the literal 1. */
    verdict->origin = run_origin(run, value_known(held) ? bad : fails);
    if (verdict->monitor)
        note_values(verdict, run);
}

static bool observe(void *self, const Run *run) {
    AssertionTracker *tracker = self;
    if (tracker->broken_at == NEVER)
        hold_constraints(tracker, run);
    if (tracker->broken_at != NEVER)
        return true;
    for (size_t i = 0; i < tracker->verdicts.count; i++)
        if (tracker->verdicts.at[i].status != STATUS_FAIL)
            judge(&tracker->verdicts.at[i], tracker->held, run);
    for (size_t i = 0; run->circuit->follows_clocks && i < tracker->verdicts.count; i++) {
        Verdict *verdict = &tracker->verdicts.at[i];
        if (verdict->monitor && verdict->monitor->is_sampled)
            verdict->samples = read_values(verdict->samples, &verdict->monitor->involved, run);
    }
    for (size_t i = 0; value_known(tracker->held) && i < tracker->covers.count; i++) {
        CoverCount *cover = &tracker->covers.at[i];
        if (value_level(run_value(run, cover->signal)) == LEVEL_1 && !cover->hits++)
            cover->first = run->cycle;
    }
    return true;
}

Tracker assertion_tracker_start(AssertionTracker *tracker, const Circuit *circuit) {
    *tracker = (AssertionTracker){.held = STRONGEST, .broken_at = NEVER};
    for (SignalId s = circuit->first[SIGNAL_BAD]; s < circuit->first[SIGNAL_CONSTRAINT]; s++)
        vec_push(&tracker->verdicts, (Verdict){.signal = s, .cycle = NEVER});
    for (SignalId s = circuit->first[SIGNAL_COVER]; s < circuit->first[SIGNAL_WIRE]; s++)
        vec_push(&tracker->covers, (CoverCount){s, NEVER, 0});
    for (size_t i = 0; i < circuit->monitors.count; i++) {
        const Monitor *monitor = &circuit->monitors.at[i];
        const size_t position = monitor->signal - circuit->first[SIGNAL_BAD];
        if (position < tracker->verdicts.count) {
            tracker->verdicts.at[position].monitor = monitor;
            tracker->verdicts.at[position].is_vacuous = monitor->trigger != NO_LIT;
        }
    }
    return (Tracker){tracker, observe};
}

void assertions_list_involved(const Circuit *circuit, SignalList *watched) {
    for (size_t i = 0; i < circuit->monitors.count; i++)
        for (size_t k = 0; k < circuit->monitors.at[i].involved.count; k++)
            vec_push(watched, circuit->monitors.at[i].involved.at[k].signal);
}

void assertion_tracker_finish(AssertionTracker *tracker, const Run *run) {
    for (size_t i = 0; tracker->broken_at == NEVER && i < tracker->verdicts.count; i++) {
        Verdict *verdict = &tracker->verdicts.at[i];
        if (!verdict->monitor || verdict->status == STATUS_FAIL)
            continue;
        const LitList *pairs = &verdict->monitor->obligations;
        for (size_t k = 0; k < pairs->count; k += 2)
            verdict->pending += value_level(engine_value(run->engine, pairs->at[k])) == LEVEL_1 &&
                                value_level(engine_value(run->engine, pairs->at[k + 1])) != LEVEL_1;
    }
}

void assertion_tracker_free(AssertionTracker *tracker) {
    for (size_t i = 0; i < tracker->verdicts.count; i++) {
        free(tracker->verdicts.at[i].values);
        free(tracker->verdicts.at[i].samples);
    }
    vec_free(&tracker->verdicts);
    vec_free(&tracker->covers);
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

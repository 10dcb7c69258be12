#include "report/search/shards.h"

#include "base/random.h"
#include "report/command_line.h"
#include "report/conclude.h"
#include "report/search/shards_text.h"

#include <inttypes.h>
#include <string.h>

static uint64_t hash_design(const Circuit *circuit) {
    uint64_t hash = 0;
    for (size_t i = 0; i < circuit->gates.count; i++)
        hash = random_at(random_at(hash, circuit->gates.at[i].left), circuit->gates.at[i].right);
    for (size_t i = 0; i < circuit->latches.count; i++)
        hash =
            random_at(random_at(hash, circuit->latches.at[i].next), circuit->latches.at[i].reset);
    for (SignalId s = 0; s < circuit->signals.count; s++) {
        hash = random_at(random_at(hash, signal_lit(circuit, s)), signal_kind(circuit, s));
        for (const char *c = signal_name(circuit, s); *c; c++)
            hash = random_at(hash, (unsigned char)*c);
    }
    return hash;
}

json_t *shard_report(const char *command, const Scenario *scenario, Shard shard, Cycle cycles,
                     const char *work) {
    json_t *report = json_report(command, scenario->circuit);
    Text options = {0};
    text_add(&options, work);
    add_run_options(&options, scenario);
    json_put(report, "fingerprint", json_sprintf("%016" PRIx64, hash_design(scenario->circuit)));
    json_put(report, "options", json_text(&options));
    json_put(report, "shard",
             json_pack("{s:I, s:I}", "index", (json_int_t)shard.index + 1, "count",
                       (json_int_t)shard.count));
    json_put(report, "cycles", json_cycle(cycles));
    json_put(report, "complete", json_true());

    return report;
}

static int severity(const json_t *assertion) {
    const char *status = json_text_at(assertion, "status");
    return strcmp(status, "fail") == 0 ? 2 : strcmp(status, "pass") != 0;
}

/* What was not found at random has no number, and comes last. */
static json_int_t number_or_last(const json_t *object, const char *key) {
    return json_is_integer(json_object_get(object, key)) ? json_number_at(object, key) : INT64_MAX;
}

static bool is_worse_verdict(const json_t *a, const json_t *b) {
    const char *key = json_object_get(a, "seed") ? "seed" : "run";
    if (severity(a) != severity(b))
        return severity(a) > severity(b);
    /* An assertion is vacuous only if it is so on every seed. */
    if (json_is_true(json_object_get(a, "vacuous")) != json_is_true(json_object_get(b, "vacuous")))
        return json_is_true(json_object_get(b, "vacuous"));
    return number_or_last(a, key) < number_or_last(b, key);
}

static bool is_worse_init(const json_t *a, const json_t *b) {
    const int by_unknown = ORDER(json_array_size(json_object_get(a, "unknown")),
                                 json_array_size(json_object_get(b, "unknown")));
    const int by_time = ORDER(number_or_last(a, "known_at"), number_or_last(b, "known_at"));
    return by_unknown ? by_unknown > 0
           : by_time  ? by_time > 0
                      : json_number_at(a, "seed") < json_number_at(b, "seed");
}

/* Only the first failure has a cause. */
static void fold_verdicts(json_t *into, const json_t *other) {
    bool has_failed = false;
    for (size_t i = 0; i < json_array_size(into); i++) {
        if (is_worse_verdict(json_array_get(other, i), json_array_get(into, i)))
            json_array_set(into, i, json_array_get(other, i));
        if (has_failed)
            json_object_del(json_array_get(into, i), "cause");
        has_failed = has_failed || severity(json_array_get(into, i));
    }
}

static void fold_seeds(json_t *into, const json_t *other) {
    for (size_t i = 0; i < json_array_size(other); i++) {
        json_t *seed = json_array_get(other, i);
        size_t place = json_array_size(into);
        while (place &&
               json_integer_value(json_array_get(into, place - 1)) > json_integer_value(seed))
            place--;
        json_array_insert(into, place, seed);
    }
}

static void fold_count(json_t *into, const json_t *other, const char *key) {
    const uint64_t sum = (uint64_t)json_number_at(into, key) + (uint64_t)json_number_at(other, key);
    if (json_object_get(into, key))
        json_put(into, key, json_integer((json_int_t)sum));
}

void shard_fold(json_t *into, const json_t *other) {
    static const char *const counts[] = {"seeds",    "broken_runs", "runs",
                                         "patterns", "walked",      "reached_states"};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        fold_count(into, other, counts[i]);
    const json_t *covers = json_object_get(into, "covers");
    for (size_t i = 0; i < json_array_size(covers); i++)
        fold_count(json_array_get(covers, i), json_array_get(json_object_get(other, "covers"), i),
                   "hits");
    if (json_number_at(other, "checked_cycles") > json_number_at(into, "checked_cycles"))
        json_object_set(into, "checked_cycles", json_object_get(other, "checked_cycles"));
    if (is_worse_init(json_object_get(other, "init"), json_object_get(into, "init")))
        json_object_set(into, "init", json_object_get(other, "init"));
    if (number_or_last(json_object_get(other, "mismatch"), "seed") <
        number_or_last(json_object_get(into, "mismatch"), "seed"))
        json_object_set(into, "mismatch", json_object_get(other, "mismatch"));
    fold_verdicts(json_object_get(into, "assertions"), json_object_get(other, "assertions"));
    fold_seeds(json_object_get(into, "failing_seeds"), json_object_get(other, "failing_seeds"));
}

bool shard_is_well_formed(const json_t *report) {
    const json_t *shard = json_object_get(report, "shard");
    const json_int_t index = json_number_at(shard, "index");
    return *json_text_at(report, "fingerprint") && *json_text_at(report, "options") && index > 0 &&
           index <= json_number_at(shard, "count") &&
           json_is_array(json_object_get(report, "assertions")) &&
           (strcmp(json_text_at(report, "command"), "hunt") == 0 ||
            json_is_array(json_object_get(report, "failing_seeds")));
}

bool shard_is_well(const json_t *report) {
    const json_t *failing = json_object_get(report, "failing_seeds");
    const json_t *assertions = json_object_get(report, "assertions");
    for (size_t i = 0; !failing && i < json_array_size(assertions); i++)
        if (severity(json_array_get(assertions, i)))
            return false;
    return !json_array_size(failing);
}

bool shard_conclude(const Job *job, json_t *report, const char *details) {
    Text text = {0};
    shard_describe(report, &text);
    text_add(&text, details);
    report_json(job, json_incref(report));
    return report_conclude(job, &text);
}

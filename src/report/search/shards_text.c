#include "report/search/shards_text.h"

#include "report/words.h"

#include <string.h>

enum {
    MOST_FAILURES = 10,
    MOST_SEEDS = 10,
};

static void add_number_at(Text *text, const json_t *report, const char *key, const char *one,
                          const char *many) {
    add_counted(text, (uint64_t)json_number_at(report, key), one, many);
}

/* A report that was read from a file may hold anything. */
static void add_text_at(Text *text, const json_t *object, const char *key) {
    for (const char *c = json_text_at(object, key); *c; c++)
        text_add_bytes(text, (unsigned char)*c < ' ' || *c == '\x7f' ? "?" : c, 1);
}

static void describe_failure(const json_t *assertion, Text *text) {
    const bool has_seed = json_object_get(assertion, "seed");
    add_label(text, "");
    add_text_at(text, assertion, "name");
    text_printf(text, " %s in cycle %lld, from ",
                strcmp(json_text_at(assertion, "status"), "fail") == 0 ? "fails" : "is x",
                json_number_at(assertion, "cycle"));
    add_text_at(text, assertion, "origin");
    if (json_number_at(assertion, "birth") < 0)
        text_add(text, "@init");
    else if (strcmp(json_text_at(assertion, "origin"), "const") != 0)
        text_printf(text, "@%lld", json_number_at(assertion, "birth"));
    text_add(text, has_seed ? "" : "; stage ");
    add_text_at(text, assertion, "found_by");
    text_add_char(text, '\n');
    if (json_object_get(assertion, "file")) {
        add_label(text, "");
        text_add(text, "  ");
        add_text_at(text, assertion, "file");
        text_printf(text, ":%lld  ", json_number_at(assertion, "line"));
        add_text_at(text, assertion, "text");
        text_add_char(text, '\n');
    }
    add_label(text, "");
    text_add(text, "  ");
    add_text_at(text, assertion, has_seed ? "explain" : "reproduce");
    text_add_char(text, '\n');
}

static void describe_assertions(const json_t *assertions, Text *text) {
    Text lines = {0};
    size_t failures = 0;
    for (size_t i = 0; i < json_array_size(assertions); i++)
        if (strcmp(json_text_at(json_array_get(assertions, i), "status"), "pass") != 0 &&
            failures++ < MOST_FAILURES)
            describe_failure(json_array_get(assertions, i), &lines);
    add_label(text, "assertions");
    if (failures) {
        text_printf(text, "%zu of %zu ", failures, json_array_size(assertions));
        add_toned(text, stdout, TONE_BAD, "did not pass");
    } else {
        text_printf(text, "none of %zu failed, which is no proof", json_array_size(assertions));
    }
    text_printf(text, "%s\n%s", failures > MOST_FAILURES ? "; --json lists them all" : "",
                text_string(&lines));
    vec_free(&lines);
}

static void describe_hunt(const json_t *report, Text *text) {
    add_label(text, "searched");
    add_number_at(text, report, "patterns", "random pattern", "random patterns");
    text_add(text, " in ");
    add_number_at(text, report, "runs", "run", "runs");
    if (json_number_at(report, "walked")) {
        text_add(text, "; ");
        add_number_at(text, report, "walked", "step of the walk", "steps of the walk");
    }
    text_add(text, json_is_true(json_object_get(report, "complete")) ? "\n" : "; cut short\n");
    if (!json_number_at(report, "checked_cycles"))
        return;
    add_label(text, "");
    text_add(text, "by SAT, for what did not fail, every run of ");
    add_number_at(text, report, "checked_cycles", "cycle", "cycles");
    if (json_number_at(report, "reached_states")) {
        text_add(text, ", and short ones from ");
        add_number_at(text, report, "reached_states", "later state", "later states");
    }
    text_add_char(text, '\n');
}

static void describe_seeds(const json_t *report, Text *text) {
    const json_t *init = json_object_get(report, "init");
    const json_t *failing = json_object_get(report, "failing_seeds");
    const size_t unknown = json_array_size(json_object_get(init, "unknown"));
    add_label(text, "seeds");
    add_number_at(text, report, "seeds", "run of ", "runs of ");
    add_number_at(text, report, "cycles", "cycle", "cycles");
    if (json_array_size(failing))
        text_printf(text, "; %zu failed:", json_array_size(failing));
    for (size_t i = 0; i < json_array_size(failing) && i < MOST_SEEDS; i++)
        text_printf(text, " %lld", json_integer_value(json_array_get(failing, i)));
    text_add(text, json_array_size(failing) > MOST_SEEDS ? " ...\n" : "\n");
    add_label(text, "worst state");
    if (json_is_integer(json_object_get(init, "known_at")))
        text_printf(text, "known from cycle %lld", json_number_at(init, "known_at"));
    else
        text_add(text, "never fully known");
    if (unknown)
        text_printf(text, ", with %zu x at the end", unknown);
    text_printf(text, ", on seed %lld\n", json_number_at(init, "seed"));
}

static void describe_mismatch(const json_t *mismatch, Text *text) {
    add_label(text, "outputs");
    add_toned(text, stdout, TONE_BAD, "MISMATCH");
    text_add(text, ": ");
    add_text_at(text, mismatch, "signal");
    text_add(text, " is ");
    add_text_at(text, mismatch, "value");
    text_printf(text, " in cycle %lld, but ", json_number_at(mismatch, "cycle"));
    add_text_at(text, mismatch, "expected");
    text_add(text, " in the stimulus file\n");
    add_label(text, "");
    text_add(text, "  ");
    add_text_at(text, mismatch, "explain");
    text_add_char(text, '\n');
}

static void add_caveat(Text *text, size_t count, const char *one, const char *many) {
    if (!count)
        return;
    add_label(text, "");
    add_toned(text, stdout, TONE_WARNING, "but ");
    add_counted(text, count, one, many);
    text_add_char(text, '\n');
}

/* Whatever makes a pass worth less than it seems. */
static void describe_caveats(const json_t *report, Text *text) {
    const json_t *assertions = json_object_get(report, "assertions");
    const json_t *covers = json_object_get(report, "covers");
    size_t vacuous = 0;
    size_t unseen = 0;
    size_t missed = 0;
    for (size_t i = 0; i < json_array_size(assertions); i++) {
        vacuous += json_is_true(json_object_get(json_array_get(assertions, i), "vacuous"));
        unseen += json_is_false(json_object_get(json_array_get(assertions, i), "searched"));
    }
    for (size_t i = 0; i < json_array_size(covers); i++)
        missed += !json_number_at(json_array_get(covers, i), "hits");
    add_caveat(text, vacuous, "assertion never triggered", "assertions never triggered");
    add_caveat(text, unseen, "assertion reads x or origins, which hunt cannot; use run --seeds",
               "assertions read x or origins, which hunt cannot; use run --seeds");
    add_caveat(text, missed, "cover was never hit", "covers were never hit");
    add_caveat(text, (size_t)json_number_at(report, "broken_runs"),
               "run broke a constraint, and checked nothing after that",
               "runs broke a constraint, and checked nothing after that");
    if (!json_number_at(report, "patterns"))
        add_caveat(text, (size_t)json_number_at(report, "runs"), "run broke a constraint at once",
                   "runs all broke a constraint at once: can the constraints hold?");
}

void shard_describe(const json_t *report, Text *text) {
    const json_t *shard = json_object_get(report, "shard");
    const json_t *assertions = json_object_get(report, "assertions");
    add_text_at(text, report, "design");
    text_add(text, ": ");
    add_text_at(text, report, "command");
    if (json_number_at(shard, "count") > 1)
        text_printf(text, ", shard %lld of %lld", json_number_at(shard, "index"),
                    json_number_at(shard, "count"));
    text_add_char(text, '\n');
    if (json_object_get(report, "seeds"))
        describe_seeds(report, text);
    else
        describe_hunt(report, text);
    if (json_is_object(json_object_get(report, "mismatch")))
        describe_mismatch(json_object_get(report, "mismatch"), text);
    if (json_array_size(assertions))
        describe_assertions(assertions, text);
    describe_caveats(report, text);
}

#include "report/search/equiv.h"

#include "report/cause.h"
#include "report/conclude.h"
#include "report/search/quality.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    MOST_ROWS = 12
};

static const char *stage_words(Stage stage) {
    return (const char *[]){"at random", "by the walk", "by SAT", "by Algorithm 2"}[stage];
}

static bool is_x_against_known(const Comparison *comparison) {
    return !value_known(comparison->values[0]) || !value_known(comparison->values[1]);
}

static void add_vector(const Comparison *comparison, Cycle cycle, Text *text) {
    const size_t width = circuit_count(comparison->scenario->circuit, SIGNAL_INPUT);
    uint8_t *levels = NEW(uint8_t, width);
    for (size_t i = 0; i < width; i++)
        levels[i] = comparison->result.trail.inputs.at[(size_t)cycle * width + i];
    stimulus_apply_ties(&comparison->scenario->stimulus, cycle, levels);
    for (size_t i = 0; i < width; i++)
        text_add_char(text, level_char(levels[i]));
    free(levels);
}

static void describe_difference(const Comparison *comparison, Text *text) {
    const Circuit *product = comparison->scenario->circuit;
    add_toned(text, stdout, TONE_BAD, "different");
    text_printf(text, ": %s%s", is_x_against_known(comparison) ? "x against a known value at " : "",
                product_pair_name(product, comparison->pair));
    if (product->latches.count)
        text_printf(text, " in cycle %" PRId64, comparison->scenario->cycles - 1);
    text_printf(text, ", found %s\n", stage_words(comparison->result.found_by));
    for (unsigned side = 0; side < SIDES; side++) {
        add_label(text, side ? "B" : "A");
        text_printf(text, "%c, from ", level_char(value_level(comparison->values[side])));
        origin_describe(
            product, policy_origin(&comparison->scenario->policy, comparison->values[side]), text);
        text_add_char(text, '\n');
    }
    Text rows = {0};
    for (Cycle cycle = 0; cycle < comparison->scenario->cycles; cycle++) {
        add_vector(comparison, cycle, &rows);
        text_add_char(&rows, '\n');
    }
    keep_ends_of_table(&rows, MOST_ROWS, "... (--save-stimulus writes them all)");
    if (circuit_count(product, SIGNAL_INPUT))
        add_table(text, "inputs", &rows);
    vec_free(&rows);
    cause_describe(&comparison->cause, product, text);
    if (is_x_against_known(comparison)) {
        add_label(text, "next");
        text_add(text, "--ground compares them with every x taken as 0\n");
    }
}

static void describe_proof(const Comparison *comparison, Text *text) {
    const ProofResult *proof = &comparison->result.proof;
    add_toned(text, stdout, TONE_GOOD, "equivalent");
    text_add(text, ": ");
    add_counted(text, product_pairs(comparison->scenario->circuit), "output", "outputs");
    text_add(text, ", proved by ");
    if (proof->depth)
        text_printf(text, "induction of depth %" PRId64 "\n", proof->depth);
    else
        text_add(text, proof->is_structural ? "their structure\n" : "SAT\n");
}

static void describe_coverage(const Comparison *comparison, Text *text) {
    const EquivResult *result = &comparison->result;
    add_toned(text, stdout, TONE_WARNING, "undecided");
    text_add(text, ": no difference found, and no proof\n");
    add_label(text, "random");
    add_counted(text, result->patterns, "pattern\n", "patterns\n");
    add_label(text, "walk");
    add_counted(text, result->walked, "evaluation\n", "evaluations\n");
    if (result->found_by != STAGE_SAT)
        return;
    add_label(text, "SAT");
    if (result->proof.checked) {
        text_add(text, "no inputs tell them apart within ");
        add_counted(text, (uint64_t)result->proof.checked, "cycle", "cycles");
    } else {
        add_counted(text, result->proof.lemmas, "internal signal merged",
                    "internal signals merged");
    }
    text_add(text, "; --timeout gives it longer\n");
}

static void comparison_describe(const Comparison *comparison, Text *text) {
    const EquivResult *result = &comparison->result;
    if (result->trail.cycles)
        describe_difference(comparison, text);
    else if (result->proof.is_proved)
        describe_proof(comparison, text);
    else
        describe_coverage(comparison, text);
    if (!result->trail.cycles && result->has_x) {
        add_label(text, "x");
        text_add(text, "an output that is x in both counts as equal; --ground takes x as 0\n");
    }
    if (comparison->quality.samples)
        quality_describe(&comparison->quality, comparison->scenario->circuit, text);
}

static json_t *difference_json(const Comparison *comparison) {
    const Circuit *product = comparison->scenario->circuit;
    json_t *json = json_pack(
        "{s:s, s:s, s:o, s:s, s:o}", "kind", is_x_against_known(comparison) ? "unknown" : "value",
        "output", product_pair_name(product, comparison->pair), "cycle",
        json_cycle(comparison->scenario->cycles - 1), "found_by",
        stage_name(comparison->result.found_by), "cause", cause_json(&comparison->cause, product));
    for (unsigned side = 0; side < SIDES; side++) {
        const char level[] = {level_char(value_level(comparison->values[side])), '\0'};
        const Origin origin =
            policy_origin(&comparison->scenario->policy, comparison->values[side]);
        json_t *item = json_pack("{s:s}", "value", level);
        json_put_origin(item, product, &origin);
        json_put(json, side ? "b" : "a", item);
    }
    return json;
}

static json_t *comparison_json(const Comparison *comparison) {
    const EquivResult *result = &comparison->result;
    const Circuit *product = comparison->scenario->circuit;
    json_t *json = json_report("equiv", product);
    json_t *vectors = result->trail.cycles ? json_array() : json_null();
    for (Cycle cycle = 0; cycle < result->trail.cycles; cycle++) {
        Text vector = {0};
        add_vector(comparison, cycle, &vector);
        json_array_append_new(vectors, json_string(text_string(&vector)));
        vec_free(&vector);
    }
    json_put(json, "verdict",
             json_string(result->trail.cycles      ? "different"
                         : result->proof.is_proved ? "equivalent"
                                                   : "undecided"));
    json_put(json, "counterexample", vectors);
    json_put(json, "difference", result->trail.cycles ? difference_json(comparison) : json_null());
    json_put(json, "evaluations",
             json_integer((json_int_t)result->patterns + (json_int_t)result->walked));
    json_put(json, "patterns", json_integer((json_int_t)result->patterns));
    json_put(json, "checked_cycles", json_integer(result->proof.checked));
    json_put(json, "may_be_x", json_boolean(result->has_x));
    if (comparison->quality.samples)
        json_put(json, "quality", quality_json(&comparison->quality, product));
    return json;
}

bool equiv_report(const Job *job, const Comparison *comparison) {
    Text text = {0};
    if (job->files.outputs[FILE_JSON])
        json_write(comparison_json(comparison), job->files.outputs[FILE_JSON]);
    comparison_describe(comparison, &text);
    return report_conclude(job, &text);
}

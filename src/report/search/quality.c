#include "report/search/quality.h"

#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    MOST_ROWS = 20
};

/* As --stimulus and eval's --values take it. */
static void add_permutation(const Advantage *advantage, const Circuit *product, Cycle cycle,
                            Text *text) {
    const size_t width = circuit_count(product, SIGNAL_INPUT);
    for (size_t i = 0; i < width; i++) {
        const Value value = advantage->inputs[(size_t)cycle * width + i];
        text_printf(text, value ? "%s%" PRId64 : "%sheld", i ? "," : "", value);
    }
}

static void add_culprit(const Advantage *advantage, const Circuit *product, Text *text) {
    if (!advantage->gate)
        return;
    const bool is_exact = lit_var(signal_lit(product, advantage->named)) == advantage->gate;
    text_printf(text, "%s cancels out %s %s", signal_name(product, advantage->origin),
                is_exact ? "at" : "in a gate before", signal_name(product, advantage->named));
}

static void describe_example(const Advantage *advantage, const Circuit *product, uint32_t pair,
                             Text *text) {
    add_label(text, "example");
    text_printf(text, "%s is", product_pair_name(product, pair));
    for (unsigned side = 0; side < SIDES; side++) {
        const Value value = advantage->values[side];
        if (value_strength(value) == FIXED_STRENGTH)
            text_add(text, value < 0 ? " -inf" : " inf");
        else
            text_printf(text, " %" PRId64, value);
        text_add(text, side ? " in B, on " : " in A and");
    }
    for (Cycle cycle = 0; cycle <= advantage->cycle; cycle++) {
        text_add(text, cycle ? " then " : "");
        add_permutation(advantage, product, cycle, text);
    }
    text_add_char(text, '\n');
}

void quality_describe(const Quality *quality, const Circuit *product, Text *text) {
    const Advantage *all = quality->advantages.at;
    Text rows = {0};
    uint32_t largest = 0;
    for (uint32_t i = 0; i < quality->advantages.count; i++) {
        largest = all[i].count > all[largest].count ? i : largest;
        if (!all[i].count)
            continue;
        text_printf(&rows, "%s\tstronger in %c\t%.1f%%\t", product_pair_name(product, i / SIDES),
                    "AB"[i % SIDES], 100 * (double)all[i].count / (double)quality->samples);
        add_culprit(&all[i], product, &rows);
        text_add_char(&rows, '\n');
    }
    add_label(text, "quality");
    text_add(text, rows.count ? "of " : "every output is equally strong in ");
    add_count(text, quality->samples);
    text_add(text, " samples\n");
    keep_ends_of_table(&rows, MOST_ROWS, "... (--json has them all)");
    add_table(text, "", &rows);
    if (all[largest].count)
        describe_example(&all[largest], product, largest / SIDES, text);
}

static json_t *advantage_json(const Advantage *advantage, const Circuit *product) {
    json_t *example = advantage->count ? json_array() : json_null();
    for (Cycle cycle = 0; advantage->count && cycle <= advantage->cycle; cycle++) {
        Text row = {0};
        add_permutation(advantage, product, cycle, &row);
        json_array_append_new(example, json_string(text_string(&row)));
        vec_free(&row);
    }
    return json_pack("{s:I, s:o, s:s?, s:s?}", "count", (json_int_t)advantage->count, "example",
                     example, "cancelled",
                     advantage->gate ? signal_name(product, advantage->origin) : NULL, "gate",
                     advantage->gate ? signal_name(product, advantage->named) : NULL);
}

json_t *quality_json(const Quality *quality, const Circuit *product) {
    json_t *outputs = json_array();
    for (uint32_t pair = 0; pair < product_pairs(product); pair++) {
        const Advantage *both = &quality->advantages.at[(size_t)SIDES * pair];
        json_array_append_new(outputs,
                              json_pack("{s:s, s:o, s:o}", "name", product_pair_name(product, pair),
                                        "stronger_in_a", advantage_json(&both[0], product),
                                        "stronger_in_b", advantage_json(&both[1], product)));
    }
    return json_pack("{s:I, s:o}", "samples", (json_int_t)quality->samples, "outputs", outputs);
}

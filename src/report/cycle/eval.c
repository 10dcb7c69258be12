#include "report/cycle/eval.h"

#include "report/conclude.h"
#include "report/table.h"
#include "report/words.h"

static void explain(const Valuation *valuation, SignalId output, bool in_text, Text *row,
                    json_t *item) {
    const char *origin = eval_origin(valuation, output);
    SignalList irrelevant = eval_irrelevant(valuation, output);
    json_put(item, "origin", json_string(origin));
    json_put(item, "irrelevant", json_names(valuation->circuit, &irrelevant));
    if (in_text) {
        text_printf(row, "\t%s\tfrom %s", signal_name(valuation->circuit, output), origin);
        for (size_t i = 0; i < irrelevant.count; i++)
            text_printf(row, "%s%s", i ? ", " : "\twhatever ",
                        signal_name(valuation->circuit, irrelevant.at[i]));
    }
    vec_free(&irrelevant);
}

static json_t *describe_output(const Job *job, const Valuation *valuation, const EvalStyle *style,
                               SignalId output, Text *row) {

    const Value value = valuation_value(valuation, output);
    const char level[] = {integer_level(value, style->threshold), '\0'};
    const size_t start = row->count;
    add_integer(row, value);
    json_t *item = json_pack("{s:s, s:s, s:s}", "name", signal_name(valuation->circuit, output),
                             "integer", row->at + start, "value", level);
    if (style->shows_levels)
        text_printf(row, "\t%s", level);
    if (style->explains || job->files.outputs[FILE_JSON])
        explain(valuation, output, style->explains, row, item);
    text_add_char(row, '\n');
    return item;
}

bool eval_report(const Job *job, const Valuation *valuation, const EvalStyle *style) {
    json_t *json = json_report("eval", valuation->circuit);
    json_t *outputs = json_array();
    Text rows = {0};
    Text text = {0};
    for (size_t i = 0; i < valuation->outputs.count; i++)
        json_array_append_new(
            outputs, describe_output(job, valuation, style, valuation->outputs.at[i], &rows));
    json_put(json, "outputs", outputs);
    add_table(&text, NULL, &rows);
    report_json(job, json);
    return report_conclude(job, &text);
}

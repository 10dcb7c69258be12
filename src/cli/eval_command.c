/* mvlseq eval: one evaluation on signed integers. */
#include "cli/command.h"
#include "engine/reference.h"
#include "job/question/valuation.h"
#include "report/json.h"
#include "report/table.h"

static const char *origin_of(const Valuation *valuation, SignalId output) {
    const Circuit *circuit = valuation->circuit;
    uint32_t var = lit_var(signal_lit(circuit, output));
    while (var >= first_gate_var(circuit))
        var = reference_parent(circuit, valuation->values, var);
    return var ? signal_name(circuit, var - 1) : "const";
}

/* Theorem 3.2: whatever is weaker than the result can be anything. So can what it never reads. */
static SignalList irrelevant_to(const Valuation *valuation, SignalId output) {
    Lit root = signal_lit(valuation->circuit, output);
    Cone cone = cone_within_cycle(valuation->circuit, &(LitList){&root, 1, 1});
    SignalList read = {0};
    SignalList irrelevant = {0};
    cone_list_sources(valuation->circuit, &cone, root, &read);
    const Strength result = value_strength(valuation_value(valuation, output));
    for (size_t i = 0, k = 0; i < valuation->arguments.count; i++) {
        const SignalId argument = valuation->arguments.at[i];
        while (k < read.count && read.at[k] < argument)
            k++;
        if (k == read.count || read.at[k] != argument ||
            value_strength(valuation->given[i]) < result)
            vec_push(&irrelevant, argument);
    }
    vec_free(&read);
    cone_free(&cone);
    return irrelevant;
}

static void explain(const Valuation *valuation, SignalId output, Text *row, json_t *item) {
    SignalList irrelevant = irrelevant_to(valuation, output);
    json_put(item, "origin", json_string(origin_of(valuation, output)));
    json_put(item, "irrelevant", json_names(valuation->circuit, &irrelevant));
    if (option_given(valuation->options, OPTION_EXPLAIN)) {
        text_printf(row, "\t%s\tfrom %s", signal_name(valuation->circuit, output),
                    origin_of(valuation, output));
        for (size_t i = 0; i < irrelevant.count; i++)
            text_printf(row, "%s%s", i ? ", " : "\twhatever ",
                        signal_name(valuation->circuit, irrelevant.at[i]));
    }
    vec_free(&irrelevant);
}

static json_t *describe_output(const Valuation *valuation, SignalId output, Text *row) {
    const Options *options = valuation->options;
    const Value value = valuation_value(valuation, output);
    const char level[] = {integer_level(value, (Strength)options->numbers[OPTION_THRESHOLD]), '\0'};
    const size_t start = row->count;
    add_integer(row, value);
    json_t *item = json_pack("{s:s, s:s, s:s}", "name", signal_name(valuation->circuit, output),
                             "integer", row->at + start, "value", level);
    if (option_given(options, OPTION_THRESHOLD))
        text_printf(row, "\t%s", level);
    if (option_given(options, OPTION_EXPLAIN) || option_given(options, OPTION_JSON))
        explain(valuation, output, row, item);
    text_add_char(row, '\n');
    return item;
}

static bool report(const Valuation *valuation, Diags *diags) {
    json_t *json = json_report("eval", valuation->circuit);
    json_t *outputs = json_array();
    Text rows = {0};
    Text text = {0};
    for (size_t i = 0; i < valuation->outputs.count; i++)
        json_array_append_new(outputs, describe_output(valuation, valuation->outputs.at[i], &rows));
    json_put(json, "outputs", outputs);
    add_table(&text, NULL, &rows);
    return valuation_conclude(valuation, json, &text, diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Valuation valuation = {0};
    bool ok = valuation_load(&valuation, options, diags);
    if (ok && option_given(options, OPTION_VALUES))
        ok = valuation_read_integers(&valuation, OPTION_VALUES, diags);
    else if (ok && circuit_count(valuation.circuit, SIGNAL_INPUT))
        ok = FAIL(diags, NOWHERE, "eval needs values for the inputs, such as --values=-2,1,3");
    else
        valuation.arguments.count = 0;
    if (ok) {
        valuation_settle(&valuation, valuation.given);
        ok = report(&valuation, diags);
    }
    valuation_free(&valuation);
    return ok ? EXIT_WELL : EXIT_TROUBLE;
}

const Command eval_command = {"eval", "DESIGN", "evaluate one cycle on signed integers", FOR_EVAL,
                              execute};

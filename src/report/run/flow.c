#include "report/run/flow.h"

#include "circuit/bus.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    MAX_REACHES_SHOWN = 30,
    MAX_GAPS_SHOWN = 3,
    NAME_LIST_BYTES = 60,
};

static void describe_silent(const FlowTable *table, Text *rows) {
    const size_t start = rows->count;
    size_t reach = 0;
    size_t unlisted = 0;
    for (NameId source = 0; source < names_count(&table->sources); source++) {
        while (reach < table->reaches.count && table->reaches.at[reach].from < source)
            reach++;
        if (reach < table->reaches.count && table->reaches.at[reach].from == source)
            continue;
        if (rows->count - start > NAME_LIST_BYTES)
            unlisted++;
        else
            text_printf(rows, "%s%s", rows->count > start ? ", " : "never an output's origin: ",
                        names_get(&table->sources, source));
    }
    if (unlisted)
        text_printf(rows, " and %zu more", unlisted);
    text_add(rows, rows->count > start ? "\n" : "");
}

static void describe_table(const Flow *flow, const FlowTable *table, const char *label,
                           Text *text) {
    Text rows = {0};
    text_add(&rows, table->reaches.count ? "from\tto\tlatency\n" : "");
    for (size_t i = 0; i < table->reaches.count && i < MAX_REACHES_SHOWN; i++) {
        const Reach *reach = &table->reaches.at[i];
        text_printf(&rows, "%s\t%s\t", names_get(&table->sources, reach->from),
                    names_get(&flow->sinks, reach->to));
        add_cycles(&rows, reach->least, reach->greatest);
        text_add_char(&rows, '\n');
    }
    if (table->reaches.count > MAX_REACHES_SHOWN)
        text_printf(&rows, "... and %zu more, which --json lists\n",
                    table->reaches.count - MAX_REACHES_SHOWN);
    describe_silent(table, &rows);
    add_table(text, label, &rows);
}

/* Rounds down, so that 100% means all. */
static void add_share(Text *text, size_t part, size_t whole, const char *one, const char *many) {
    add_count(text, part);
    text_add(text, " of ");
    add_counted(text, whole, one, many);
    if (whole)
        text_printf(text, " (%zu%%)", 100 * part / whole);
}

static void describe_gaps(const Coverage *coverage, const Circuit *circuit, Text *rows) {
    Gaps gaps = coverage_gaps(coverage, circuit);
    for (size_t i = 0; i < gaps.count && i < MAX_GAPS_SHOWN; i++)
        text_printf(rows, "%s%" PRIu32 " in %s",
                    i ? ", " : "gates never covered: ", gaps.at[i].gates,
                    gaps.at[i].signal == NO_SIGNAL ? "unused logic"
                                                   : signal_name(circuit, gaps.at[i].signal));
    text_add(rows, gaps.count > MAX_GAPS_SHOWN ? "; --json lists all\n" : gaps.count ? "\n" : "");
    vec_free(&gaps);
}

void flow_describe(const Flow *flow, const Coverage *coverage, const Circuit *circuit, Text *text) {
    describe_table(flow, &flow->by_bus, "flow", text);
    describe_table(flow, &flow->by_block, "by block", text);
    Text rows = {0};
    add_share(&rows, coverage->gates, (circuit->gates.count - circuit->monitor_gates), "gate",
              "gates");
    text_add(&rows, ", ");
    add_share(&rows, coverage->latches, circuit_count(circuit, SIGNAL_LATCH), "latch", "latches");
    SignalList missed = coverage_missed_latches(coverage, circuit);
    text_add(&rows, missed.count ? "\nlatches never covered: " : "");
    describe_signals(circuit, &missed, NAME_LIST_BYTES, &rows);
    text_add_char(&rows, '\n');
    describe_gaps(coverage, circuit, &rows);
    add_table(text, "coverage", &rows);
    vec_free(&missed);
}

static json_t *table_json(const Flow *flow, const FlowTable *table) {
    json_t *list = json_array();
    for (size_t i = 0; i < table->reaches.count; i++) {
        const Reach *reach = &table->reaches.at[i];
        json_array_append_new(
            list,
            json_pack("{s:s, s:s, s:I, s:I, s:I}", "from", names_get(&table->sources, reach->from),
                      "to", names_get(&flow->sinks, reach->to), "least", (json_int_t)reach->least,
                      "greatest", (json_int_t)reach->greatest, "count", (json_int_t)reach->count));
    }
    return list;
}

static json_t *gaps_json(const Coverage *coverage, const Circuit *circuit) {
    json_t *list = json_array();
    Gaps gaps = coverage_gaps(coverage, circuit);
    for (size_t i = 0; i < gaps.count; i++)
        json_array_append_new(list, json_pack("{s:s?, s:I}", "signal",
                                              gaps.at[i].signal == NO_SIGNAL
                                                  ? NULL
                                                  : signal_name(circuit, gaps.at[i].signal),
                                              "gates", (json_int_t)gaps.at[i].gates));
    vec_free(&gaps);
    return list;
}

void flow_put_json(const Flow *flow, const Coverage *coverage, const Circuit *circuit,
                   json_t *report) {
    SignalList missed = coverage_missed_latches(coverage, circuit);
    json_put(report, "flow",
             json_pack("{s:o, s:o}", "buses", table_json(flow, &flow->by_bus), "blocks",
                       table_json(flow, &flow->by_block)));
    json_put(report, "coverage",
             json_pack("{s:{s:I, s:I, s:o}, s:{s:I, s:I, s:o}}", "gates", "covered",
                       (json_int_t)coverage->gates, "total",
                       (json_int_t)(circuit->gates.count - circuit->monitor_gates), "never",
                       gaps_json(coverage, circuit), "latches", "covered",
                       (json_int_t)coverage->latches, "total",
                       (json_int_t)circuit_count(circuit, SIGNAL_LATCH), "never",
                       json_names(circuit, &missed)));
    vec_free(&missed);
}

#include "track/trace.h"

#include <string.h>

static void add_levels(Text *line, const Run *run, SignalKind kind) {
    for (SignalId s = run->circuit->first[kind]; s < run->circuit->first[kind + 1]; s++)
        text_add_char(line, level_char(value_level(run_value(run, s))));
}

static void add_vectors(Text *line, const Run *run) {
    static const SignalKind columns[] = {SIGNAL_INPUT, SIGNAL_OUTPUT};
    for (uint32_t latch = 0; latch < circuit_count(run->circuit, SIGNAL_LATCH); latch++)
        text_add_char(line, level_char(value_level(run_state(run, latch))));
    text_add_char(line, ' ');
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        add_levels(line, run, columns[i]);
        text_add_char(line, ' ');
    }
    for (uint32_t latch = 0; latch < circuit_count(run->circuit, SIGNAL_LATCH); latch++)
        text_add_char(line, level_char(value_level(engine_next_state(run->engine, latch))));
    text_add_char(line, '\n');
}

/* A row that was a signed permutation stays one, so that the origins repeat too. */
static void add_stimulus(Text *line, Stimulus *stimulus, Cycle cycle, const uint8_t *levels) {
    const uint32_t count = circuit_count(stimulus->circuit, SIGNAL_INPUT);
    const uint32_t *ranks = rows_ranks(&stimulus->rows, (uint64_t)cycle);
    const bool is_ranked = ranks && !memchr(levels, LEVEL_X, count);
    for (uint32_t i = 0; i < count; i++) {
        if (is_ranked)
            text_printf(line, "%s%s%u", i ? " " : "", levels[i] == LEVEL_0 ? "-" : "",
                        ranks[i] + 1);
        else
            text_add_char(line, level_char(levels[i]));
    }
    text_add_char(line, '\n');
}

/* Quotes as RFC 4180 does. An apostrophe keeps a spreadsheet from running a name as a formula. */
static void add_csv_name(Text *line, const char *name) {
    const bool quoted = strpbrk(name, ",\"") != NULL;
    const bool is_formula = *name == '=' || *name == '+' || *name == '-' || *name == '@';
    if (!quoted && !is_formula) {
        text_add(line, name);
        return;
    }
    text_add(line, quoted ? "\"" : "");
    text_add(line, is_formula ? "'" : "");
    for (const char *c = name; *c; c++)
        text_add_bytes(line, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    text_add(line, quoted ? "\"" : "");
}

static void add_csv_row(Text *line, const Run *run, SignalId signal) {
    const Value value = run_value(run, signal);
    const Origin origin = run_origin(run, value);
    text_add_number(line, (uint64_t)run->cycle);
    text_add_char(line, ',');
    add_csv_name(line, signal_name(run->circuit, signal));
    text_add_bytes(line, (char[]){',', level_char(value_level(value)), ','}, 3);
    add_csv_name(line, origin_name(run->circuit, origin));
    text_add(line, origin.birth == POWER_UP ? ",-1" : ",");
    if (origin.birth != POWER_UP)
        text_add_number(line, (uint64_t)origin.birth);
    text_add_char(line, '\n');
}

static bool observe(void *self, const Run *run) {
    Trace *trace = self;
    text_cut(&trace->lines, 0);
    if (trace->kind == TRACE_VECTORS)
        add_vectors(&trace->lines, run);
    else if (trace->kind == TRACE_STIMULUS)
        add_stimulus(&trace->lines, run->stimulus, run->cycle, run->inputs);
    else
        for (size_t i = 0; i < trace->watched->count; i++)
            add_csv_row(&trace->lines, run, trace->watched->at[i]);
    output_text(trace->output, &trace->lines);
    return output_ok(trace->output);
}

Tracker trace_start(Trace *trace, TraceKind kind, const SignalList *watched, Output *output) {
    static const char header[] = "cycle,signal,value,origin,birth\n";
    *trace = (Trace){.kind = kind, .watched = watched, .output = output};
    if (kind == TRACE_CSV)
        output_write(output, header, strlen(header));
    return (Tracker){trace, observe};
}

void trace_finish(Trace *trace) {
    if (trace->output && trace->kind == TRACE_STIMULUS)
        output_write(trace->output, ".\n", 2); /* aigsim insists on it */
    vec_free(&trace->lines);
    trace->output = NULL;
}

bool trace_write_inputs(Stimulus *stimulus, Cycle first, Cycle count, Output *output,
                        Diags *diags) {
    Trace trace = {.kind = TRACE_STIMULUS, .output = output};
    uint8_t *levels = NEW(uint8_t, circuit_count(stimulus->circuit, SIGNAL_INPUT));
    bool ok = stimulus_freeze(stimulus, first + count, diags);
    for (Cycle cycle = first; ok && cycle < first + count; cycle++) {
        ok = stimulus_inputs(stimulus, cycle, levels, diags) && output_ok(output);
        text_cut(&trace.lines, 0);
        add_stimulus(&trace.lines, stimulus, cycle, levels);
        output_text(output, &trace.lines);
    }
    trace_finish(&trace);
    free(levels);
    return ok;
}

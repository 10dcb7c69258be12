#include "report/info.h"

#include "circuit/bus.h"
#include "circuit/source/signals.h"
#include "report/conclude.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    NAME_LIST_BYTES = 64,
    MAX_CLOCKS_SHOWN = 10,
    MAX_MEMORIES_SHOWN = 20,
};

static const char *const kind_keys[SIGNAL_KINDS] = {
    [SIGNAL_INPUT] = "inputs",      [SIGNAL_UNDRIVEN] = "undriven",
    [SIGNAL_LATCH] = "latches",     [SIGNAL_OUTPUT] = "outputs",
    [SIGNAL_BAD] = "bad",           [SIGNAL_CONSTRAINT] = "constraints",
    [SIGNAL_FAIRNESS] = "fairness", [SIGNAL_WIRE] = "wires",
    [SIGNAL_COVER] = "covers",
};

static size_t latches_starting_at(const Circuit *circuit, Level level) {
    size_t count = 0;
    for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_LATCH); i++)
        count += circuit->latches.at[i].reset == level && !latch_has_reset_function(circuit, i);
    return count;
}

static void add_size(Text *text, const char *label, uint64_t size) {
    Text digits = {0};
    add_count(&digits, size);
    add_label(text, label);
    text_printf(text, "%9s", digits.at);
    vec_free(&digits);
}

static SignalList own_signals(const Circuit *circuit, SignalKind kind) {
    SignalList signals = {0};
    circuit_list(circuit, KIND(kind), &signals);
    signals.count -= kind == SIGNAL_WIRE ? circuit->face_count : 0;
    size_t kept = 0;
    for (size_t i = 0; i < signals.count; i++)
        if (kind == SIGNAL_LATCH || !signal_is_made_up(circuit, signals.at[i]))
            signals.at[kept++] = signals.at[i];
    signals.count = kept;
    return signals;
}

static size_t count_gates(const Circuit *circuit) {
    size_t count = 0;
    for (size_t i = 0; i < circuit->gates.count; i++)
        count += !gate_is_select(circuit->gates.at[i]);
    return count;
}

/* As circuit_depth, where a select adds nothing. */
static uint32_t depth_in_gates(const Circuit *circuit) {
    uint32_t *levels = NEW(uint32_t, circuit_vars(circuit));
    uint32_t deepest = 0;
    for (uint32_t var = first_gate_var(circuit); var < circuit_vars(circuit); var++) {
        const Gate gate = circuit_gate(circuit, var);
        const uint32_t left = levels[lit_var(gate.left)];
        const uint32_t right = levels[lit_var(gate.right)];
        levels[var] = (left > right ? left : right) + !gate_is_select(gate);
        deepest = levels[var] > deepest ? levels[var] : deepest;
    }
    free(levels);
    return deepest;
}

static json_t *memories_json(const Source *source) {
    json_t *list = json_array();
    for (size_t i = 0; i < source->named.count; i++) {
        const Variable *variable = source->named.at[i];
        const uint32_t width = variable_word(variable)->width;
        Text file = {0};
        if (!variable_is_memory(variable))
            continue;
        text_add(&file, variable->place.file);
        json_array_append_new(list, json_pack("{s:s, s:I, s:I, s:o, s:I}", "name", variable->name,
                                              "words", (json_int_t)(variable->shape->width / width),
                                              "width", (json_int_t)width, "file", json_text(&file),
                                              "line", (json_int_t)variable->place.line));
    }
    return list;
}

static void describe_memories(const Source *source, Text *text) {
    size_t count = 0;
    for (size_t i = 0; i < source->named.count; i++) {
        const Variable *variable = source->named.at[i];
        const uint32_t width = variable_word(variable)->width;
        if (!variable_is_memory(variable) || count++ >= MAX_MEMORIES_SHOWN)
            continue;
        add_size(text, "  memory", variable->shape->width);
        text_printf(text, "  %s: ", variable->name);
        add_counted(text, variable->shape->width / width, "word of ", "words of ");
        add_counted(text, width, "bit\n", "bits\n");
    }
    if (count > MAX_MEMORIES_SHOWN)
        text_printf(text, "  and %zu more, which --json lists\n", count - MAX_MEMORIES_SHOWN);
}

static void describe_kind(const Circuit *circuit, SignalKind kind, Text *text) {
    const Kinds always = KIND(SIGNAL_INPUT) | KIND(SIGNAL_LATCH) | KIND(SIGNAL_OUTPUT);
    SignalList signals = own_signals(circuit, kind);
    if (kind_keys[kind] && (signals.count || always & KIND(kind))) {
        add_size(text, kind_keys[kind], signals.count);
        text_add(text, signals.count ? "  " : "");
        describe_signals(circuit, &signals, NAME_LIST_BYTES, text);
        text_add_char(text, '\n');
    }
    vec_free(&signals);
}

static void describe_resets(const Circuit *circuit, Text *text) {
    static const char *const labels[] = {"  start at 0", "  start at 1", "  start at x"};
    for (Level level = LEVEL_0; level <= LEVEL_X; level++) {
        if (latches_starting_at(circuit, level)) {
            add_size(text, labels[level], latches_starting_at(circuit, level));
            text_add_char(text, '\n');
        }
    }
    if (circuit_reset_functions(circuit)) {
        add_size(text, "  by function", circuit_reset_functions(circuit));
        text_add_char(text, '\n');
    }
}

static void describe_clocks(const Circuit *circuit, Text *text) {
    add_size(text, "clocks", circuit->clocks.count);
    if (!circuit->clocks.count)
        text_add(text, circuit->latches.count ? "  implicit: every latch steps once a cycle" : "");
    for (size_t i = 0; i < circuit->clocks.count && i < MAX_CLOCKS_SHOWN; i++) {
        const Clock *clock = &circuit->clocks.at[i];
        text_printf(text, "%s%s (%s, ", i ? ", " : "  ", names_get(&circuit->names, clock->name),
                    trigger_words(clock->trigger));
        add_counted(text, clock->latches, "latch)", "latches)");
    }
    text_add(text, circuit->clocks.count > MAX_CLOCKS_SHOWN ? " and more\n" : "\n");
    if (circuit->follows_clocks) {
        add_label(text, "");
        text_printf(text, "%11s%s\n", "", "followed as inputs: a cycle is one step of time");
    }
}

static void describe_design(const Circuit *circuit, Text *text) {
    text_printf(text, "%s: %s\n", circuit->name, circuit->format);
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++) {
        describe_kind(circuit, kind, text);
        if (kind == SIGNAL_LATCH)
            describe_resets(circuit, text);
        if (kind == SIGNAL_LATCH && circuit->source)
            describe_memories(circuit->source, text);
    }
    if (circuit->justice.count) {
        add_size(text, "justice", circuit->justice.count);
        text_add_char(text, '\n');
    }
    add_size(text, "gates", count_gates(circuit));
    text_add(text, "  two-input ANDs, after folding constants\n");
    add_size(text, "depth", depth_in_gates(circuit));
    text_add_char(text, '\n');
    describe_clocks(circuit, text);
}

static void list_names(const Circuit *circuit, Text *text) {
    size_t alias = 0;
    for (SignalId signal = 0; signal < circuit->signals.count; signal++) {
        const SignalKind kind = signal_kind(circuit, signal);
        const size_t start = text->count;
        text_printf(text, "%c%-7" PRIu32 " %s", kind_words(kind)->letter,
                    signal - circuit->first[kind], signal_name(circuit, signal));
        for (; alias < circuit->aliases.count && circuit->aliases.at[alias].signal == signal;
             alias++)
            text_printf(text, " = %s", names_get(&circuit->names, circuit->aliases.at[alias].name));
        text_add_char(text, '\n');
        if (signal_is_made_up(circuit, signal))
            text_cut(text, start);
    }
    for (size_t i = 0; i < circuit->justice.count; i++)
        text_printf(text, "j%-7zu %s\n", i,
                    names_get(&circuit->names, circuit->justice.at[i].name));
}

static json_t *clocks_json(const Circuit *circuit) {
    json_t *clocks = json_array();
    for (size_t i = 0; i < circuit->clocks.count; i++) {
        const Clock *clock = &circuit->clocks.at[i];
        json_array_append_new(clocks, json_pack("{s:s, s:s, s:I}", "name",
                                                names_get(&circuit->names, clock->name), "trigger",
                                                trigger_words(clock->trigger), "latches",
                                                (json_int_t)clock->latches));
    }
    return clocks;
}

static json_t *design_json(const Circuit *circuit) {
    json_t *report = json_report("info", circuit);
    json_t *names = json_object();
    json_put(report, "file_format", json_string(circuit->format));
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++) {
        if (!kind_keys[kind]) /* such signals are not the design's own */
            continue;
        if (kind == SIGNAL_COVER && !circuit->source) /* no netlist's format has covers */
            continue;
        SignalList signals = own_signals(circuit, kind);
        json_put(report, kind_keys[kind], json_integer((json_int_t)signals.count));
        json_put(names, kind_keys[kind], json_names(circuit, &signals));
        vec_free(&signals);
    }
    json_put(report, "justice", json_integer((json_int_t)circuit->justice.count));
    json_put(report, "uninitialised",
             json_integer((json_int_t)latches_starting_at(circuit, LEVEL_X)));
    json_put(report, "gates", json_integer((json_int_t)count_gates(circuit)));
    json_put(report, "depth", json_integer(depth_in_gates(circuit)));
    json_put(report, "clocks", clocks_json(circuit));
    json_put(report, "follows_clocks", json_boolean(circuit->follows_clocks));
    if (circuit->source)
        json_put(report, "memories", memories_json(circuit->source));
    json_put(report, "names", names);
    return report;
}

bool info_report(const Job *job, bool lists_names) {
    const Circuit *circuit = job->scenario.circuit;
    if (job->files.outputs[FILE_JSON])
        json_write(design_json(circuit), job->files.outputs[FILE_JSON]);
    Text text = {0};
    if (lists_names)
        list_names(circuit, &text);
    else
        describe_design(circuit, &text);
    return report_conclude(job, &text);
}

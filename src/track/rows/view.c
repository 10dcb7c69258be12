#include "track/rows/view.h"

#include <string.h>

enum {
    /* A cycle is drawn wide enough for a typical origin, but a screen must hold some cycles. */
    LEAST_VALUE_LENGTH = 6,
    MOST_VALUE_LENGTH = 16,
    MAX_UNFOLDED_INPUTS = 12,
    LABEL_ROOM = 36,
};

static void show_provenance(View *view, Provenance rows) {
    if (rows.from != NO_VAR)
        view_add_variable(view, rows.from, COLOUR_YELLOW);
    if (rows.age != NO_VAR)
        view_add_variable(view, rows.age, COLOUR_ORANGE);
}

/* The rows of a bus's bits would bury everything else, so they start folded away. */
static void show_bus(WavePlan *plan, size_t index) {
    const Bus *bus = &plan->buses.list.at[index];
    const BusRows *rows = &plan->bus_rows[index];
    view_add_variable(&plan->view, rows->var, COLOUR_DEFAULT);
    if (rows->by != NO_VAR)
        view_add_variable(&plan->view, rows->by, COLOUR_BLUE);
    /* In a story, the registers say enough of where the values are from. */
    if (plan->view.spans_markers && !plan->request->chose_provenance && rows->by != NO_VAR &&
        !rows->slice.variable->enables.count)
        return;
    show_provenance(&plan->view, rows->whole);
    const bool folds = rows->whole.from != NO_VAR && plan->bit_rows[bus->first].from != NO_VAR;
    if (folds)
        view_add_title(&plan->view, ROW_FOLD, "each bit");
    for (uint32_t i = 0; i < bus->width; i++)
        show_provenance(&plan->view, plan->bit_rows[bus->first + i]);
    if (folds)
        view_add_title(&plan->view, ROW_FOLD_END, "each bit");
}

/* A register that is a port belongs with the outputs. */
static SignalKind *sections_of(const WavePlan *plan, const Circuit *circuit) {
    bool *is_output = NEW(bool, names_count(&circuit->names));
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_BAD]; s++)
        is_output[circuit->signals.at[s].name] = true;
    SignalKind *sections = NEW(SignalKind, plan->buses.list.count);
    for (size_t i = 0; i < plan->buses.list.count; i++) {
        const SignalId signal = plan_first_bit(plan, i);
        sections[i] = shown_kind(circuit, signal);
        if (sections[i] == SIGNAL_LATCH && is_output[circuit->signals.at[signal].name])
            sections[i] = SIGNAL_OUTPUT;
    }
    free(is_output);
    return sections;
}

static void show_section(WavePlan *plan, const SignalKind *sections, SignalKind kind) {
    const size_t unfolded = kind == SIGNAL_INPUT ? MAX_UNFOLDED_INPUTS : SIZE_MAX;
    size_t shown = 0;
    for (size_t i = 0; i < plan->buses.list.count; i++) {
        if (sections[i] != kind)
            continue;
        if (shown == 0)
            view_add_title(&plan->view, ROW_HEADING, kind_words(kind)->many);
        if (shown++ == unfolded)
            view_add_title(&plan->view, ROW_FOLD, "more inputs");
        show_bus(plan, i);
    }
    if (shown > unfolded)
        view_add_title(&plan->view, ROW_FOLD_END, "more inputs");
}

/* A word belongs to its memory, and any other variable to its scope, which the top's lack. */
static char *group_of(const Variable *variable) {
    const char *dot = strrchr(variable->name, '.');
    if (variable->shape->kind == SHAPE_UNPACKED)
        return mem_string(variable->name);
    return string_printf("%.*s", dot ? (int)(dot - variable->name) : 0, variable->name);
}

static void show_group(WavePlan *plan, const char *title, const VarList *buses) {
    /* GTKWave shows only what follows the last dot. */
    char *path = mem_string(title);
    for (char *c = path; *c; c++)
        if (*c == '.' || (unsigned char)*c < ' ')
            *c = '/';
    if (*path)
        view_add_title(&plan->view, ROW_FOLD, path);
    for (size_t i = 0; i < buses->count; i++)
        show_bus(plan, buses->at[i]);
    if (*path)
        view_add_title(&plan->view, ROW_FOLD_END, path);
    free(path);
}

/* The registers of the top lie open, and each instance and memory is a fold. */
static void show_state(WavePlan *plan, const SignalKind *sections) {
    Names titles = {0};
    VEC(VarList) groups = {0};
    names_add(&titles, "");
    vec_push(&groups, (VarList){0});
    for (uint32_t i = 0; i < plan->buses.list.count; i++) {
        if (sections[i] != SIGNAL_LATCH || !plan->bus_rows[i].slice.variable)
            continue;
        char *title = group_of(plan->bus_rows[i].slice.variable);
        const NameId id = names_add(&titles, title);
        if (id == groups.count)
            vec_push(&groups, (VarList){0});
        vec_push(&groups.at[id], i);
        free(title);
    }
    if (groups.count > 1 || groups.at[0].count)
        view_add_title(&plan->view, ROW_HEADING, "registers");
    for (NameId id = 0; id < groups.count; id++) {
        show_group(plan, names_get(&titles, id), &groups.at[id]);
        vec_free(&groups.at[id]);
    }
    vec_free(&groups);
    names_free(&titles);
}

/* The long lists come last, so that the first screen has the ports and the properties. */
static void show_signals(WavePlan *plan, const Circuit *circuit) {
    const bool keeps_order = plan->request->keeps_order;
    static const SignalKind order[] = {
        SIGNAL_INPUT,    SIGNAL_BAD,   SIGNAL_OUTPUT,   SIGNAL_CONSTRAINT, SIGNAL_COVER,
        SIGNAL_FAIRNESS, SIGNAL_LATCH, SIGNAL_UNDRIVEN, SIGNAL_WIRE,       SIGNAL_MONITOR};
    if (plan->counter != NO_VAR)
        view_add_variable(&plan->view, plan->counter, COLOUR_ORANGE);
    if (plan->clock != NO_VAR)
        view_add_variable(&plan->view, plan->clock, COLOUR_DEFAULT);
    for (uint32_t i = 0; i < plan->request->gauges.count; i++) {
        view_add_variable(&plan->view, plan->first_gauge + i, COLOUR_ORANGE);
        if (plan->request->gauges.at[i].is_plotted)
            vec_last(&plan->view.rows).kind = ROW_PLOT;
    }
    for (size_t i = 0; keeps_order && i < plan->buses.list.count; i++)
        show_bus(plan, i);
    SignalKind *sections = sections_of(plan, circuit);
    for (size_t i = 0; !keeps_order && i < COUNT_OF(order); i++) {
        if (order[i] == SIGNAL_LATCH && plan->request->shows_design) {
            show_state(plan, sections);
            break;
        }
        show_section(plan, sections, order[i]);
    }
    free(sections);
}

static size_t typical_value_length(const Circuit *circuit) {
    const size_t sources = circuit->first[SIGNAL_LATCH];
    size_t sum = 0;
    for (SignalId s = 0; s < sources; s++)
        sum += strlen(signal_name(circuit, s));
    const size_t length = (sources ? (sum + sources - 1) / sources : 0) + strlen("@123");
    return length < LEAST_VALUE_LENGTH  ? LEAST_VALUE_LENGTH
           : length > MOST_VALUE_LENGTH ? MOST_VALUE_LENGTH
                                        : length;
}

void plan_arrange_view(WavePlan *plan, const Circuit *circuit) {
    plan->view.cycle_time = plan->clock == NO_VAR ? 1 : CLOCKED_CYCLE_TIME;
    plan->view.value_length = typical_value_length(circuit);
    plan->view.spans_markers = circuit->source && plan->request->keeps_order;
    plan->view.label_room = circuit->source ? LABEL_ROOM : 0;
    show_signals(plan, circuit);
}

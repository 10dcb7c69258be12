#include "track/wave_plan.h"

#include "base/match.h"

#include <string.h>

enum {
    /* A cycle is drawn wide enough for a typical origin, but a screen must hold some cycles. */
    LEAST_VALUE_LENGTH = 6,
    MOST_VALUE_LENGTH = 16,
    MAX_UNFOLDED_INPUTS = 12,
};

static SignalId first_bit(const WavePlan *plan, const Bus *bus) {
    return plan->buses.bits.at[bus->first].signal;
}

static SignalKind shown_kind(const Circuit *circuit, SignalId signal) {
    return signal >= first_face(circuit) ? SIGNAL_LATCH : signal_kind(circuit, signal);
}

static WaveShape number_shape(const WavePlan *plan) {
    return (WaveShape){.type = WAVE_INTEGER, .width = plan->number_width};
}

static WaveVar add_bus(const WavePlan *plan, const char *bit_name, WaveType type, const Bus *bus) {
    char *name = string_printf("%.*s", (int)bus->name_length, bit_name);
    const WaveVar var =
        layout_add(plan->layout, name,
                   (WaveShape){type, bus->width, bus->is_indexed, bus->high, bus->ascends});
    free(name);
    return var;
}

static void add_signals(WavePlan *plan, const Circuit *circuit) {
    for (size_t i = 0; i < plan->buses.list.count; i++) {
        const Bus *bus = &plan->buses.list.at[i];
        const bool is_latch = shown_kind(circuit, first_bit(plan, bus)) == SIGNAL_LATCH;
        plan->bus_rows[i].var = add_bus(plan, bus_bit_name(circuit, &plan->buses, bus),
                                        is_latch ? WAVE_REGISTER : WAVE_WIRE, bus);
    }
}

static void add_clock(WavePlan *plan, const char *clock) {
    const BitName name = split_bit_name(clock);
    plan->clock = add_bus(plan, clock, WAVE_WIRE,
                          &(Bus){0, 1, name.index, name.bus_length, name.is_bit, 0, false});
}

static void add_gauges(WavePlan *plan) {
    plan->first_gauge = (WaveVar)layout_count(plan->layout);
    for (size_t i = 0; i < plan->request->gauges.count; i++)
        layout_add(plan->layout, plan->request->gauges.at[i].name, number_shape(plan));
}

static Provenance add_provenance(WavePlan *plan, WaveVar owner, int32_t bit, bool with_age) {
    const WaveShape string = {.type = WAVE_STRING};
    Provenance rows = {layout_add_beside(plan->layout, owner, bit, "_from", string), NO_VAR};
    if (with_age)
        rows.age = layout_add_beside(plan->layout, owner, bit, "_age", number_shape(plan));
    return rows;
}

static void add_bus_provenance(WavePlan *plan, size_t index, const bool *wanted, bool with_ages) {
    const Provenance none = {NO_VAR, NO_VAR};
    const Bus *bus = &plan->buses.list.at[index];
    BusRows *rows = &plan->bus_rows[index];
    bool all = bus->width > 1;
    for (uint32_t i = 0; i < bus->width; i++) {
        const int32_t bit = bus->is_indexed ? bus_index(bus, i) : WHOLE_VARIABLE;
        const bool has = wanted[plan->buses.bits.at[bus->first + i].signal];
        plan->bit_rows[bus->first + i] =
            has ? add_provenance(plan, rows->var, bit, with_ages) : none;
        all = all && has;
    }
    rows->whole = all ? add_provenance(plan, rows->var, WHOLE_VARIABLE, with_ages) : none;
}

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
    show_provenance(&plan->view, rows->whole);
    if (rows->whole.from != NO_VAR)
        view_add_title(&plan->view, ROW_FOLD, "each bit");
    for (uint32_t i = 0; i < bus->width; i++)
        show_provenance(&plan->view, plan->bit_rows[bus->first + i]);
    if (rows->whole.from != NO_VAR)
        view_add_title(&plan->view, ROW_FOLD_END, "each bit");
}

/* A register that is a port belongs with the outputs. */
static SignalKind *sections_of(const WavePlan *plan, const Circuit *circuit) {
    bool *is_output = NEW(bool, names_count(&circuit->names));
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_BAD]; s++)
        is_output[circuit->signals.at[s].name] = true;
    SignalKind *sections = NEW(SignalKind, plan->buses.list.count);
    for (size_t i = 0; i < plan->buses.list.count; i++) {
        const SignalId signal = first_bit(plan, &plan->buses.list.at[i]);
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
    for (size_t i = 0; !keeps_order && i < COUNT_OF(order); i++)
        show_section(plan, sections, order[i]);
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

static Buses group_all_but_clock(const Circuit *circuit, const WaveRequest *request) {
    SignalList signals = {0};
    for (size_t i = 0; i < request->signals.count; i++)
        if (request->signals.at[i] != request->clock)
            vec_push(&signals, request->signals.at[i]);
    Matches named = buses_with_wider_aliases(circuit, &signals);
    const Buses buses = buses_group_named(circuit, &named);
    vec_free(&named);
    vec_free(&signals);
    return buses;
}

static uint32_t *group_sources(const Circuit *circuit) {
    SignalList sources = {0};
    circuit_list(circuit, SOURCE_KINDS | KIND(SIGNAL_MONITOR), &sources);
    Buses buses = buses_group(circuit, &sources);
    uint32_t *numbers = NEW(uint32_t, sources.count);
    for (uint32_t i = 0; i < buses.list.count; i++)
        for (uint32_t bit = 0; bit < buses.list.at[i].width; bit++)
            numbers[buses.bits.at[buses.list.at[i].first + bit].signal] = i;
    buses_free(&buses);
    vec_free(&sources);
    return numbers;
}

WavePlan wave_plan_make(const Circuit *circuit, const WaveRequest *request) {
    WavePlan plan = {.request = request,
                     .layout = layout_new(circuit->name),
                     .buses = group_all_but_clock(circuit, request),
                     .clock = NO_VAR,
                     .counter = NO_VAR,
                     .number_width = request->cycles <= INT32_MAX ? 32 : 64};
    plan.bus_rows = NEW(BusRows, plan.buses.list.count);
    plan.bit_rows = NEW(Provenance, plan.buses.bits.count);
    /* The design's own names go in first, so that only ours are ever renumbered. */
    if (request->clock_name)
        add_clock(&plan, request->clock_name);
    add_signals(&plan, circuit);
    /* A viewer cannot open a file without a variable. */
    if (plan.clock != NO_VAR || !plan.buses.list.count)
        plan.counter = layout_add(plan.layout, "cycle", number_shape(&plan));
    add_gauges(&plan);
    bool *wanted = NEW(bool, circuit->signals.count);
    for (size_t i = 0; i < request->with_provenance.count; i++)
        wanted[request->with_provenance.at[i]] = true;
    for (size_t i = 0; i < plan.buses.list.count; i++)
        add_bus_provenance(&plan, i, wanted, request->with_ages);
    free(wanted);
    plan.source_buses = group_sources(circuit);
    plan.view.cycle_time = plan.clock == NO_VAR ? 1 : CLOCKED_CYCLE_TIME;
    plan.view.value_length = typical_value_length(circuit);
    show_signals(&plan, circuit);
    return plan;
}

void wave_plan_free(WavePlan *plan) {
    layout_free(plan->layout);
    view_free(&plan->view);
    buses_free(&plan->buses);
    free(plan->bus_rows);
    free(plan->bit_rows);
    free(plan->source_buses);
}

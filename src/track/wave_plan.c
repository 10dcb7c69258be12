#include "track/wave_plan.h"

#include "base/match.h"
#include "circuit/source/signals.h"
#include "track/rows/authors.h"
#include "track/rows/clock_copies.h"
#include "track/rows/contents.h"
#include "track/rows/view.h"

#include <string.h>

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

/* A check may be named after its file, whose dot starts no scope. */
static WaveVar add_check(const WavePlan *plan, const Source *source, const char *name) {
    size_t length = 0;
    for (size_t i = 0; i < source->scopes.count; i++)
        if (starts_with(name, source->scopes.at[i].path) &&
            strlen(source->scopes.at[i].path) > length)
            length = strlen(source->scopes.at[i].path);
    return layout_add_in(plan->layout, name, length, (WaveShape){WAVE_WIRE, .width = 1});
}

static void add_signals(WavePlan *plan, const Circuit *circuit) {
    for (size_t i = 0; i < plan->buses.list.count; i++) {
        const Bus *bus = &plan->buses.list.at[i];
        const bool is_latch = shown_kind(circuit, plan_first_bit(plan, i)) == SIGNAL_LATCH;
        const char *name = bus_bit_name(circuit, &plan->buses, bus);
        const Slice slice = bus_slice(circuit, &plan->buses, bus);
        plan->bus_rows[i] =
            (BusRows){slice.variable && slice.variable->role == ROLE_CHECK
                          ? add_check(plan, circuit->source, name)
                          : add_bus(plan, name, is_latch ? WAVE_REGISTER : WAVE_WIRE, bus),
                      .by = NO_VAR, .slice = slice};
    }
}

static void find_clock_copies(WavePlan *plan, const Circuit *circuit) {
    for (size_t i = 0; plan->request->clock != NO_SIGNAL && i < plan->buses.list.count; i++) {
        const BusRows *rows = &plan->bus_rows[i];
        const Lit lit = signal_lit(circuit, plan_first_bit(plan, i));
        ClockCopy copy = {rows->var, .rest = lit == LIT_TRUE ? LEVEL_1 : LEVEL_0};
        if (rows->slice.bits.count == 1 &&
            clock_copy_find(circuit, plan->request->clock, rows->slice, &copy.gates))
            vec_push(&plan->clock_copies, copy);
    }
}

static void describe_scopes(const WavePlan *plan, const Source *source) {
    for (size_t i = 0; i < source->scopes.count; i++) {
        const SourceScope *scope = &source->scopes.at[i];
        layout_describe_scope(
            plan->layout, scope->path,
            (ScopeSource){scope->module, scope->definition, scope->instantiation});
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

static void add_bus_provenance(WavePlan *plan, size_t index, const bool *wanted, bool with_bits) {
    const bool with_ages = plan->request->with_ages;
    const Provenance none = {NO_VAR, NO_VAR};
    const Bus *bus = &plan->buses.list.at[index];
    BusRows *rows = &plan->bus_rows[index];
    bool all = bus->width > 1;
    for (uint32_t i = 0; i < bus->width; i++) {
        const int32_t bit = bus->is_indexed ? bus_index(bus, i) : WHOLE_VARIABLE;
        const bool has = wanted[plan->buses.bits.at[bus->first + i].signal];
        plan->bit_rows[bus->first + i] = has && (with_bits || bus->width == 1)
                                             ? add_provenance(plan, rows->var, bit, with_ages)
                                             : none;
        all = all && has;
    }
    rows->whole = all ? add_provenance(plan, rows->var, WHOLE_VARIABLE, with_ages) : none;
}

/* A wire with one assignment has nothing to say that changes, but is part of a story. */
static bool needs_author(const WavePlan *plan, Slice slice) {
    const bool is_singled_out = plan->request->keeps_order || plan->request->chose_provenance;
    return slice.variable && slice.variable->role != ROLE_CHECK &&
           slice.variable->role != ROLE_INOUT &&
           (slice.variable->enables.count || slice_count_lines(slice) > !is_singled_out);
}

static void add_strings(WavePlan *plan, const Circuit *circuit) {
    const WaveRequest *request = plan->request;
    bool *wanted = NEW(bool, circuit->signals.count);
    for (size_t i = 0; i < request->with_provenance.count; i++)
        wanted[request->with_provenance.at[i]] = true;
    for (size_t i = 0; i < plan->buses.list.count; i++) {
        BusRows *rows = &plan->bus_rows[i];
        const SignalId first = plan_first_bit(plan, i);
        if (wanted[first] && needs_author(plan, rows->slice))
            rows->by = layout_add_beside(plan->layout, rows->var, WHOLE_VARIABLE, "_by",
                                         (WaveShape){.type = WAVE_STRING});
    }
    /* Of all the wires of a design, few are worth what their provenance costs. */
    if (request->shows_design && !request->chose_provenance)
        for (SignalId s = circuit->first[SIGNAL_WIRE]; s < first_face(circuit); s++)
            wanted[s] = false;
    for (size_t i = 0; i < plan->buses.list.count; i++)
        add_bus_provenance(plan, i, wanted, !circuit->source || request->chose_provenance);
    free(wanted);
}

static Buses group_all_but_clock(const Circuit *circuit, const WaveRequest *request) {
    SignalList signals = contents_list(circuit, request);
    Matches named = circuit->source ? (Matches){0} : buses_with_wider_aliases(circuit, &signals);
    const Buses buses =
        circuit->source ? buses_group(circuit, &signals) : buses_group_named(circuit, &named);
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
    add_strings(&plan, circuit);
    if (circuit->source) {
        find_clock_copies(&plan, circuit);
        describe_scopes(&plan, circuit->source);
    }
    plan.source_buses = group_sources(circuit);
    plan_arrange_view(&plan, circuit);
    return plan;
}

void wave_list_lits(const Circuit *circuit, const WaveRequest *request, LitList *lits) {
    if (!circuit->source)
        return;
    SignalList signals = contents_list(circuit, request);
    for (size_t i = 0; i < signals.count; i++) {
        const Lit lit = signal_lit(circuit, signals.at[i]);
        Slice bit;
        if (lit_var(lit))
            vec_push(lits, lit);
        else if (request->clock != NO_SIGNAL && signal_slice(circuit, signals.at[i], &bit))
            clock_copy_find(circuit, request->clock, bit, lits);
    }
    if (request->with_provenance.count)
        authors_list_lits(circuit, lits);
    vec_free(&signals);
}

void wave_plan_free(WavePlan *plan) {
    for (size_t i = 0; i < plan->clock_copies.count; i++)
        vec_free(&plan->clock_copies.at[i].gates);
    vec_free(&plan->clock_copies);
    layout_free(plan->layout);
    view_free(&plan->view);
    buses_free(&plan->buses);
    free(plan->bus_rows);
    free(plan->bit_rows);
    free(plan->source_buses);
}

/* Cuts a dump into cycles. */
#include "base/encoding.h"
#include "stimulus/dump_ports.h"
#include "waves/layout.h"

#include <inttypes.h>
#include <string.h>

typedef enum {
    PACE_EDGES,   /* a cycle ends at each edge of the clock */
    PACE_CHANGES, /* one starts whenever an input changes */
    PACE_TIME,    /* each takes the same time */
} Pace;

typedef struct {
    StimulusReader *reader;
    DumpNotes *notes;
    VcdReader vcd;
    Taps taps;            /* by code */
    uint32_t *first_taps; /* for each code, and one more */
    Pace pace;
    uint64_t period;
    bool has_changes, has_begun; /* whether a change has been seen; whether time has moved since */
    uint64_t time, cycle_start;
    uint8_t *now, *before, *row; /* by column; `before` is as the last time left it */
    /* By variable: a bit for each input that reaches it within a cycle. Past 64, inputs share. */
    uint64_t *reached_by;
    SignalList controls; /* the inputs that can act between edges */
    uint8_t *turns;      /* by input: its changes since the last edge sampled, up to 2 */
} Sampler;

static bool is_full(const Sampler *sampler) {
    return sampler->reader->file->inputs.count >= sampler->reader->request->most_rows;
}

/* Verilator misses an asynchronous reset that is active from the start, until a clock edge. */
static bool awaits_first_edges(const Sampler *sampler) {
    const Circuit *circuit = sampler->reader->circuit;
    if (!sampler->controls.count || !strstr(text_string(&sampler->vcd.version), "Verilat"))
        return false;
    bool awaits = !sampler->reader->file->inputs.count;
    for (size_t i = 0; sampler->pace == PACE_CHANGES && i < circuit->clocks.count; i++) {
        const SignalId input = lit_var(circuit->clocks.at[i].lit) - 1;
        awaits = awaits || (input < sampler->reader->inputs && sampler->turns[input] < 2);
    }
    return awaits;
}

static bool add_row(const Sampler *sampler, const uint8_t *levels, uint64_t time) {
    const StimulusReader *reader = sampler->reader;
    uint8_t *row = memmove(sampler->row, levels, reader->columns);
    if (awaits_first_edges(sampler))
        memset(row + reader->inputs, LEVEL_X, reader->columns - reader->inputs);
    return stimulus_reader_add(reader, row) &&
           spool_append(sampler->notes->times, &time, sizeof time, sampler->reader->diags);
}

static void note_turns(const Sampler *sampler) {
    for (size_t i = 0; i < sampler->controls.count; i++) {
        const SignalId input = sampler->controls.at[i];
        if (sampler->now[input] != sampler->before[input] && sampler->notes->pulsed == NO_SIGNAL &&
            ++sampler->turns[input] == 2) {
            sampler->notes->pulsed = input;
            sampler->notes->pulsed_at = sampler->time;
        }
    }
}

/* The dump never shows what an input that came with the edge made of an output before the latches
 * stepped. */
static bool sample_edge(const Sampler *sampler) {
    const StimulusReader *reader = sampler->reader;
    const Circuit *circuit = reader->circuit;
    uint8_t *row = memcpy(sampler->row, sampler->before, reader->columns);
    uint64_t changed = 0;
    for (SignalId input = 0; input < reader->inputs; input++)
        changed |= sampler->now[input] != row[input] ? sampler->reached_by[1 + input] : 0;
    sampler->notes->changes_at_edge |= changed != 0;
    for (uint32_t column = 0; reader->request->samples_at_edge && column < reader->columns;
         column++) {
        const SignalId output = circuit_signal(circuit, SIGNAL_OUTPUT, column - reader->inputs);
        if (column < reader->inputs && sampler->reached_by[1 + column])
            row[column] = sampler->now[column];
        else if (column >= reader->inputs &&
                 sampler->reached_by[lit_var(signal_lit(circuit, output))] & changed)
            row[column] = LEVEL_X;
    }
    memset(sampler->turns, 0, reader->inputs);
    return add_row(sampler, row, sampler->time);
}

/* All the changes at sampler->time are in, and the next time is `next`. */
static bool close_time(Sampler *sampler, uint64_t next) {
    const StimulusReader *reader = sampler->reader;
    const uint32_t clock = reader->columns;
    const uint8_t active = reader->request->edge == TRIGGER_FALLING ? LEVEL_0 : LEVEL_1;
    bool ok = true;
    if (sampler->pace == PACE_EDGES) {
        if (sampler->has_begun && sampler->now[clock] == active && sampler->before[clock] != active)
            ok = sample_edge(sampler);
        note_turns(sampler);
    } else if (sampler->pace == PACE_TIME) {
        for (; ok && sampler->cycle_start < next && !is_full(sampler);
             sampler->cycle_start += sampler->period)
            ok = add_row(sampler, sampler->now, sampler->cycle_start);
    } else if (!sampler->has_begun || memcmp(sampler->now, sampler->before, reader->inputs) != 0) {
        ok = !sampler->has_begun || add_row(sampler, sampler->before, sampler->cycle_start);
        sampler->cycle_start = sampler->time;
        for (SignalId input = 0; sampler->has_begun && input < reader->inputs; input++)
            if (sampler->turns[input] < 2 && sampler->now[input] != sampler->before[input])
                sampler->turns[input]++;
    }
    memcpy(sampler->before, sampler->now, reader->columns + 1);
    sampler->has_begun = sampler->has_changes;
    sampler->time = next;
    return ok;
}

static bool apply_change(Sampler *sampler) {
    const VcdReader *vcd = &sampler->vcd;
    sampler->has_changes = true;
    for (uint32_t i = sampler->first_taps[vcd->code]; i < sampler->first_taps[vcd->code + 1]; i++) {
        const Tap *tap = &sampler->taps.at[i];
        const VcdVar *var = &vcd->vars.at[tap->var];
        if (vcd->value.count > var->width)
            return FAIL(vcd->diags, input_place(vcd->input),
                        "the value has %zu bits, but '%s' has %" PRIu32, vcd->value.count,
                        names_get(&vcd->names, var->name), var->width);
        const char bit = vcd_bit(vcd, tap->offset);
        sampler->now[tap->column] = (uint8_t)(bit == 'x' ? LEVEL_X : bit - '0');
    }
    return true;
}

/* What happened while the dump was off is lost, and with it the state. */
static bool read_changes(Sampler *sampler) {
    VcdReader *vcd = &sampler->vcd;
    VcdEvent event = VCD_TIME;
    while (!is_full(sampler) && (event = vcd_next(vcd)) <= VCD_CHANGE)
        if (event == VCD_CHANGE ? !apply_change(sampler)
                                : vcd->time > sampler->time && !close_time(sampler, vcd->time))
            return false;
    if (event == VCD_PAUSE)
        diag_warn(vcd->diags, input_place(vcd->input), "the stimulus ends here, at $dumpoff");
    if (event == VCD_ERROR || is_full(sampler))
        return event != VCD_ERROR;
    return close_time(sampler, sampler->time) &&
           (sampler->pace != PACE_CHANGES || !sampler->has_changes || is_full(sampler) ||
            add_row(sampler, sampler->now, sampler->cycle_start));
}

/* An AIGER file keeps its clock as an input that nothing reads. */
static const char *clock_of_design(const Circuit *circuit) {
    if (circuit->clocks.count)
        return circuit->clocks.count == 1 ? names_get(&circuit->names, circuit->clocks.at[0].name)
                                          : NULL;
    bool *is_read = circuit_reads(circuit);
    const char *found = NULL;
    unsigned count = 0;
    for (SignalId input = 0; input < circuit_count(circuit, SIGNAL_INPUT); input++) {
        const char *name = signal_name(circuit, input);
        if (!is_read[1 + input] && (strcasestr(name, "clk") || strcasestr(name, "clock")) &&
            !count++)
            found = name;
    }
    free(is_read);
    return count > 1 ? NULL : found ? found : "";
}

static bool choose_clock(Sampler *sampler, uint32_t scope) {
    StimulusReader *reader = sampler->reader;
    const char *given = reader->request->clock;
    const char *own = given ? given : clock_of_design(reader->circuit);
    const char *const names[] = {own, own && !*own ? "clk" : NULL, "clock", NULL};
    for (const char *const *name = names; *name && !sampler->notes->clock; name++)
        if (**name && dump_tap_clock(reader, &sampler->vcd, scope, *name, &sampler->taps))
            sampler->notes->clock = mem_string(*name);
    const Place place = IN_FILE(input_place(reader->input).file);
    if (sampler->notes->clock)
        return true;
    if (given)
        return FAIL(reader->diags, place, "--clock: there is no '%s' in '%s' or above it", given,
                    sampler->notes->scope);
    diag_error(reader->diags, place,
               "name the clock that cuts this dump into cycles, with --clock");
    if (!own && !reader->circuit->clocks.count)
        diag_hint(reader->diags, "if the design has several, load it as BLIF, which keeps them");
    return false;
}

static bool choose_pace(Sampler *sampler, uint32_t scope) {
    const VcdReader *vcd = &sampler->vcd;
    const Circuit *circuit = sampler->reader->circuit;
    if (starts_with(text_string(&vcd->version), "mvlseq ")) {
        sampler->pace = PACE_TIME;
        sampler->notes->is_own = true;
        sampler->period = 1;
        for (size_t i = 0; i < vcd->vars.count; i++) {
            const char *name = names_get(&vcd->names, vcd->vars.at[i].name);
            if (vcd->vars.at[i].is_integer && starts_with(name, "cycle") && !strstr(name, "_age"))
                sampler->period = CLOCKED_CYCLE_TIME;
        }
        return true;
    }
    /* A source says what is clocked, so its latches and ROMs need no edges. */
    const bool is_clocked =
        circuit->source ? circuit->clocks.count > 0 : circuit_count(circuit, SIGNAL_LATCH) > 0;
    const bool has_no_edges = !is_clocked && !sampler->reader->request->clock;
    sampler->pace = circuit->follows_clocks || has_no_edges ? PACE_CHANGES : PACE_EDGES;
    return sampler->pace == PACE_CHANGES || choose_clock(sampler, scope);
}

static int compare_taps(const void *a, const void *b) {
    return ORDER(((const Tap *)a)->code, ((const Tap *)b)->code);
}

static void index_taps(Sampler *sampler) {
    const size_t codes = names_count(&sampler->vcd.codes);
    vec_sort(&sampler->taps, compare_taps);
    sampler->first_taps = NEW(uint32_t, codes + 1);
    for (size_t i = 0; i < sampler->taps.count; i++)
        sampler->first_taps[sampler->taps.at[i].code + 1]++;
    for (size_t code = 0; code < codes; code++)
        sampler->first_taps[code + 1] += sampler->first_taps[code];
}

/* An input that nothing reads, such as the clock, gets no bit. The asynchronous controls reach most
 * outputs, so they keep one bit to themselves. */
static void trace_inputs(Sampler *sampler) {
    const Circuit *circuit = sampler->reader->circuit;
    uint64_t *reached_by = sampler->reached_by = NEW(uint64_t, circuit_vars(circuit));
    bool *is_read = circuit_reads(circuit);
    for (SignalId input = 0; input < sampler->reader->inputs; input++)
        reached_by[1 + input] = (uint64_t)is_read[1 + input] << (1 + input % 63);
    for (size_t i = 0; i < sampler->controls.count; i++)
        reached_by[1 + sampler->controls.at[i]] = 1;
    for (uint32_t var = first_gate_var(circuit); var < circuit_vars(circuit); var++)
        reached_by[var] = reached_by[lit_var(circuit_gate(circuit, var).left)] |
                          reached_by[lit_var(circuit_gate(circuit, var).right)];
    free(is_read);
}

static void find_controls(Sampler *sampler) {
    const Circuit *circuit = sampler->reader->circuit;
    LitList faces = {0};
    for (SignalId s = first_face(circuit);
         !circuit_reset_functions(circuit) && s < circuit->signals.count; s++)
        vec_push(&faces, signal_lit(circuit, s));
    Cone cone = cone_within_cycle(circuit, &faces);
    cone_list_sources(circuit, &cone, LIT_FALSE, &sampler->controls);
    while (sampler->controls.count && vec_last(&sampler->controls) >= sampler->reader->inputs)
        sampler->controls.count--;
    cone_free(&cone);
    vec_free(&faces);
}

static bool prepare(Sampler *sampler) {
    StimulusReader *reader = sampler->reader;
    uint32_t scope = ROOT_SCOPE;
    if (!vcd_read_header(&sampler->vcd) || !dump_choose_scope(reader, &sampler->vcd, &scope))
        return false;
    Text path = {0};
    vcd_describe_scope(&sampler->vcd, scope, &path);
    sampler->notes->scope = text_take(&path);
    sampler->notes->time_unit = text_take(&sampler->vcd.timescale);
    mask_controls(sampler->notes->scope);
    mask_controls(sampler->notes->time_unit);
    if (!dump_tap_ports(reader, &sampler->vcd, scope, &sampler->taps) ||
        !choose_pace(sampler, scope))
        return false;
    index_taps(sampler);
    find_controls(sampler);
    trace_inputs(sampler);
    const size_t size = reader->columns + 1;
    sampler->now = stimulus_reader_start(reader, IN_FILE(input_place(reader->input).file));
    sampler->before = memcpy(NEW(uint8_t, size), sampler->now, size);
    sampler->row = NEW(uint8_t, size);
    sampler->turns = NEW(uint8_t, size);
    return true;
}

bool read_dump(StimulusReader *reader) {
    Sampler sampler = {reader, &reader->file->dump, .vcd = {reader->input, .diags = reader->diags}};
    reader->file->is_dump = true;
    sampler.notes->times = NEW(Spool, 1);
    bool ok = prepare(&sampler) && read_changes(&sampler);
    if (ok && sampler.pace == PACE_EDGES && !reader->file->inputs.count)
        ok = FAIL(reader->diags, IN_FILE(input_place(reader->input).file),
                  "the clock '%s' has no %s", sampler.notes->clock,
                  trigger_words(reader->request->edge));
    vcd_reader_free(&sampler.vcd);
    vec_free(&sampler.taps);
    vec_free(&sampler.controls);
    free(sampler.first_taps);
    free(sampler.now);
    free(sampler.before);
    free(sampler.row);
    free(sampler.reached_by);
    free(sampler.turns);
    return ok;
}

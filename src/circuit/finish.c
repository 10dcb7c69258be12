/* Turns a draft into a circuit: sorts out what each net is, and numbers the variables. */
#include "circuit/draft.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_UNDRIVEN_SHOWN = 4
};

/* Finds the nets that are signals although no call said so: undriven nets and wires. */
static bool list_other_nets(Builder *builder) {
    for (uint32_t var = 1; var < builder->nets.count; var++) {
        const Net *net = &builder->nets.at[var];
        if (net->driver == DRIVER_NONE && net->label_kind == LABEL_NUMBER)
            return FAIL(builder->diags, draft_place(builder, net),
                        "literal %" PRIu32 " is used, but no input, latch or gate defines it",
                        net->label);
        if (net->driver == DRIVER_NONE && net->is_read)
            vec_push(&builder->signals[SIGNAL_UNDRIVEN], var_lit(var));
        else if (net->driver == DRIVER_GATE && net->label_kind == LABEL_NAME && !net->is_port)
            vec_push(&builder->signals[SIGNAL_WIRE], var_lit(var));
    }
    if (builder->signals[SIGNAL_UNDRIVEN].count > MAX_SOURCES)
        return FAIL(builder->diags, IN_FILE(builder->place.file),
                    "the design has more than %d undriven nets", MAX_SOURCES);
    return true;
}

static void warn_of_undriven(const Builder *builder) {
    const LitList *undriven = &builder->signals[SIGNAL_UNDRIVEN];
    if (!undriven->count)
        return;
    Text list = {0};
    for (size_t i = 0; i < undriven->count && i < MAX_UNDRIVEN_SHOWN; i++) {
        text_add(&list, i ? ", " : "");
        draft_describe(builder, draft_net(builder, undriven->at[i]), &list);
    }
    if (undriven->count > MAX_UNDRIVEN_SHOWN)
        text_printf(&list, " and %zu more", undriven->count - MAX_UNDRIVEN_SHOWN);
    diag_warn(builder->diags, draft_place(builder, draft_net(builder, undriven->at[0])),
              "%zu %s undriven, undefined or from a black box, and so x: %s", undriven->count,
              undriven->count == 1 ? "net is" : "nets are", list.at);
    vec_free(&list);
}

static void number_sources(Builder *builder) {
    Circuit *circuit = builder->circuit;
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++)
        circuit->first[kind + 1] = circuit->first[kind] + (uint32_t)builder->signals[kind].count;
    builder->final = NEW(Lit, builder->nets.count);
    memset(builder->final, 0xff, builder->nets.count * sizeof(Lit));
    builder->final[0] = LIT_FALSE;
    for (SignalKind kind = SIGNAL_INPUT; kind <= SIGNAL_LATCH; kind++)
        for (uint32_t i = 0; i < builder->signals[kind].count; i++)
            builder->final[lit_var(builder->signals[kind].at[i])] =
                var_lit(1 + circuit_signal(circuit, kind, i));
}

static void renumber_state(const Builder *builder) {
    Circuit *circuit = builder->circuit;
    for (size_t i = 0; i < circuit->latches.count; i++)
        circuit->latches.at[i].next = draft_final(builder, circuit->latches.at[i].next);
    for (size_t j = 0; j < circuit->justice.count; j++) {
        const LitList *lits = &circuit->justice.at[j].lits;
        for (size_t i = 0; i < lits->count; i++)
            lits->at[i] = draft_final(builder, lits->at[i]);
    }
}

/* Sees through buffers and inverters, so that one clock under many names counts once. */
static Clock trace_clock(const Builder *builder, Clock clock) {
    const Circuit *circuit = builder->circuit;
    clock.lit = draft_final(builder, clock.lit);
    const uint32_t var = lit_var(clock.lit);
    if (clock.lit == NO_LIT || var == 0 || var >= first_gate_var(circuit))
        return clock;
    if (lit_negated(clock.lit) && clock.trigger != TRIGGER_ASYNCHRONOUS)
        clock.trigger ^= 1; /* opposite triggers are neighbours */
    clock.lit = var_lit(var);
    clock.name = circuit->signals.at[var - 1].name;
    return clock;
}

static void merge_clocks(const Builder *builder) {
    Circuit *circuit = builder->circuit;
    IntMap numbers = {0};
    uint32_t kept = 0;
    for (size_t i = 0; i < circuit->clocks.count; i++) {
        const Clock clock = trace_clock(builder, circuit->clocks.at[i]);
        uint32_t alone = 0;
        uint32_t *number =
            clock.lit == NO_LIT ? &alone : intmap_at(&numbers, clock.lit << 3 | clock.trigger);
        if (*number) {
            circuit->clocks.at[*number - 1].latches += clock.latches;
        } else {
            circuit->clocks.at[kept++] = clock;
            *number = kept;
        }
    }
    circuit->clocks.count = kept;
    intmap_free(&numbers);
}

Circuit *builder_finish(Builder *builder) {
    if (builder->diags->failed || !list_other_nets(builder))
        return NULL;
    number_sources(builder);
    if (!draft_order_gates(builder))
        return NULL;
    warn_of_undriven(builder);
    renumber_state(builder);
    draft_name_signals(builder);
    merge_clocks(builder);
    Circuit *circuit = builder->circuit;
    builder->circuit = NULL;
    if (!circuit->name)
        circuit->name = mem_string("top");
    return circuit;
}

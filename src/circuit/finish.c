/* Turns a draft into a circuit: sorts out what each net is, and numbers the variables. */
#include "circuit/builder.h"
#include "circuit/draft.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_UNDRIVEN_SHOWN = 4
};

/* Finds the nets that are signals although no call said so: undriven nets and wires. */
static bool list_other_nets(Builder *builder) {
    builder->signals[SIGNAL_UNDRIVEN].count = builder->signals[SIGNAL_WIRE].count = 0;
    for (uint32_t var = 1; var < builder->nets.count; var++) {
        const Net *net = &builder->nets.at[var];
        if (net->driver == DRIVER_NONE && net->label_kind == LABEL_NUMBER)
            return FAIL(builder->diags, draft_place(builder, net),
                        "literal %" PRIu32 " is used, but no input, latch or gate defines it",
                        net->label);
        if ((net->driver == DRIVER_NONE || net->driver == DRIVER_UNKNOWN) && net->is_read)
            vec_push(&builder->signals[SIGNAL_UNDRIVEN], var_lit(var));
        else if (net->driver == DRIVER_GATE && net->label_kind == LABEL_NAME && !net->is_port)
            vec_push(&builder->signals[SIGNAL_WIRE], var_lit(var));
    }
    if (builder->signals[SIGNAL_UNDRIVEN].count > MAX_SOURCES)
        return FAIL(builder->diags, IN_FILE(builder->file),
                    "the design has more than %d undriven nets", MAX_SOURCES);
    return true;
}

static void warn_of_undriven(const Builder *builder) {
    const LitList *undriven = &builder->signals[SIGNAL_UNDRIVEN];
    Text list = {0};
    Place place = NOWHERE;
    size_t count = 0;
    for (size_t i = 0; i < undriven->count; i++) {
        const Net *net = draft_net(builder, undriven->at[i]);
        if (net->is_quiet || count++ >= MAX_UNDRIVEN_SHOWN)
            continue;
        place = count == 1 ? draft_place(builder, net) : place;
        text_add(&list, count == 1 ? "" : ", ");
        draft_describe(builder, net, &list);
    }
    if (count > MAX_UNDRIVEN_SHOWN)
        text_printf(&list, " and %zu more", count - MAX_UNDRIVEN_SHOWN);
    if (count)
        diag_warn(builder->diags, place,
                  "%zu %s undriven, undefined or from a black box, and so x: %s", count,
                  count == 1 ? "net is" : "nets are", list.at);
    vec_free(&list);
}

static void number_sources(Builder *builder) {
    Circuit *circuit = builder->circuit;
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++)
        circuit->first[kind + 1] = circuit->first[kind] + (uint32_t)builder->signals[kind].count;
    builder->final = mem_resize(builder->final, builder->nets.count, sizeof(Lit));
    memset(builder->final, 0xff, builder->nets.count * sizeof(Lit));
    builder->final[0] = LIT_FALSE;
    for (SignalKind kind = SIGNAL_INPUT; kind < SIGNAL_OUTPUT; kind++)
        for (uint32_t i = 0; i < builder->signals[kind].count; i++)
            builder->final[lit_var(builder->signals[kind].at[i])] =
                var_lit(1 + circuit_signal(circuit, kind, i));
}

static void renumber_state(const Builder *builder) {
    Circuit *circuit = builder->circuit;
    circuit->hidden_latches = (uint32_t)builder->hidden.count;
    for (size_t i = 0; i < builder->hidden.count; i++)
        vec_push(&circuit->latches, builder->hidden.at[i]);
    for (size_t i = 0; i < circuit->latches.count; i++)
        circuit->latches.at[i].next = draft_final(builder, circuit->latches.at[i].next);
    for (size_t i = 0; i < circuit->marks.count; i++)
        circuit->marks.at[i] = draft_final(builder, circuit->marks.at[i]);
    for (size_t j = 0; j < circuit->justice.count; j++) {
        const LitList *lits = &circuit->justice.at[j].lits;
        for (size_t i = 0; i < lits->count; i++)
            lits->at[i] = draft_final(builder, lits->at[i]);
    }
}

static bool number_all(Builder *builder) {
    builder->circuit->gates.count = 0;
    if (builder->diags->failed || !list_other_nets(builder))
        return false;
    number_sources(builder);
    return draft_order_gates(builder);
}

/* Only the numbers show which clocks are the same, and new inputs change the numbers. */
static bool decide_on_clocks(Builder *builder, Clocking clocking) {
    const char *trouble =
        clocking == CLOCKING_FOLLOWED ? "is compared by its clocks" : draft_clock_trouble(builder);
    trouble = trouble ? trouble : builder->clock_trouble;
    if (!trouble || clocking == CLOCKING_ONE)
        return true;
    builder->circuit->follows_clocks = true;
    diag_warn(builder->diags, IN_FILE(builder->file),
              "the design %s, so a cycle is one step of time, and clocks are inputs like any other",
              trouble);
    diag_hint(builder->diags, "--one-clock steps every latch once a cycle instead, as ABC does");
    return !draft_adopt_clocks(builder) || number_all(builder);
}

Circuit *builder_finish(Builder *builder, Clocking clocking) {
    Circuit *circuit = builder->circuit;
    if (!number_all(builder) || !decide_on_clocks(builder, clocking))
        return NULL;
    warn_of_undriven(builder);
    renumber_state(builder);
    draft_name_signals(builder);
    for (size_t i = 0; i < builder->faces.count; i++)
        circuit_add_face(circuit, builder->faces.at[i].latch,
                         draft_final(builder, builder->faces.at[i].lit));
    draft_merge_clocks(builder);
    if (!draft_model_controls(builder))
        return NULL;
    builder->circuit = NULL;
    if (!circuit->name)
        circuit->name = mem_string("top");
    return circuit;
}

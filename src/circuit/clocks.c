/* Works out which clocks a draft has, and whether one step a cycle does justice to them. */
#include "circuit/builder.h"
#include "circuit/draft.h"

/* Sees through buffers and inverters, so that one clock under many names counts once. */
static Clock trace_clock(const Builder *builder, Clock clock) {
    clock.lit = draft_final(builder, clock.lit);
    const uint32_t var = lit_var(clock.lit);
    if (clock.lit == NO_LIT || var == 0 || var >= first_gate_var(builder->circuit))
        return clock;
    if (lit_negated(clock.lit) && clock.trigger != TRIGGER_ASYNCHRONOUS)
        clock.trigger ^= 1; /* opposite triggers are neighbours */
    clock.lit = var_lit(var);
    return clock;
}

const char *draft_clock_trouble(const Builder *builder) {
    const Circuit *circuit = builder->circuit;
    if (!circuit->clocks.count)
        return NULL;
    const Clock first = trace_clock(builder, circuit->clocks.at[0]);
    bool has_levels = false;
    bool is_derived = false;
    bool has_several = false;
    bool has_both_edges = false;
    for (size_t i = 0; i < circuit->clocks.count; i++) {
        const Clock clock = trace_clock(builder, circuit->clocks.at[i]);
        const uint32_t var = lit_var(clock.lit);
        has_levels |= clock.trigger > TRIGGER_FALLING;
        is_derived |= clock.lit != NO_LIT && (var == 0 || var >= first_latch_var(circuit));
        has_several |=
            clock.lit != first.lit ||
            (clock.lit == NO_LIT && circuit->clocks.at[i].lit != circuit->clocks.at[0].lit);
        has_both_edges |= clock.trigger != first.trigger;
    }
    return has_levels       ? "has level-sensitive latches"
           : is_derived     ? "makes a clock of its own"
           : has_several    ? "has several clocks"
           : has_both_edges ? "uses both edges of its clock"
                            : NULL;
}

static bool adopt(Builder *builder, Lit lit) {
    Net *net = draft_net(builder, lit);
    builder_at_line(builder, net->line);
    if (net->driver == DRIVER_NONE)
        return builder_input(builder, lit);
    const bool was_missing = net->driver == DRIVER_UNKNOWN && !net->is_read;
    net->is_read = true;
    return was_missing;
}

bool draft_adopt_clocks(Builder *builder) {
    const Circuit *circuit = builder->circuit;
    bool has_changed = false;
    for (size_t i = 0; i < builder->declared_clocks.count; i++)
        has_changed |= adopt(builder, builder->declared_clocks.at[i]);
    for (size_t i = 0; i < circuit->clocks.count; i++) {
        const Lit lit = draft_final(builder, circuit->clocks.at[i].lit);
        const uint32_t position = lit_var(lit) - 1 - circuit->first[SIGNAL_UNDRIVEN];
        if (lit == NO_LIT)
            has_changed |= adopt(builder, circuit->clocks.at[i].lit);
        else if (position < circuit_count(circuit, SIGNAL_UNDRIVEN))
            has_changed |= adopt(builder, builder->signals[SIGNAL_UNDRIVEN].at[position]);
    }
    return has_changed;
}

void draft_merge_clocks(const Builder *builder) {
    Circuit *circuit = builder->circuit;
    IntMap numbers = {0};
    uint32_t kept = 0;
    for (size_t i = 0; i < circuit->clocks.count; i++) {
        Clock clock = trace_clock(builder, circuit->clocks.at[i]);
        if (lit_var(clock.lit) && lit_var(clock.lit) < first_gate_var(circuit))
            clock.name = circuit->signals.at[lit_var(clock.lit) - 1].name;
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

bool draft_model_controls(const Builder *builder) {
    for (size_t i = 0; i < builder->controls.count; i++) {
        Control *control = &builder->controls.at[i];
        if (control->clock != NO_LIT)
            control->clock = draft_final(builder, control->clock);
        control->load = draft_final(builder, control->load);
        control->loaded = draft_final(builder, control->loaded);
    }
    const Place file = IN_FILE(builder->file);
    const unsigned cut_at = clocking_model(builder->circuit, &builder->controls);
    if (cut_at)
        diag_warn(builder->diags, file,
                  "latches feed back into what controls them: a change passes %u of them in a "
                  "cycle, and any more in the next",
                  cut_at);
    return (circuit_vars(builder->circuit) <= MAX_NETS &&
            builder->circuit->latches.count <= MAX_SOURCES) ||
           FAIL(builder->diags, file,
                "with its clocks and resets as logic, the design has more than %d nets or %d "
                "latches",
                MAX_NETS, MAX_SOURCES);
}

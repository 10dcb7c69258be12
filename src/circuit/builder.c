#include "circuit/builder.h"

#include "base/encoding.h"
#include "circuit/draft.h"

#include <inttypes.h>

static uint32_t current_line(const Builder *builder) {
    return builder->line < UINT32_MAX ? (uint32_t)builder->line : UINT32_MAX;
}

static Place here(const Builder *builder) {
    return builder_place(builder, builder->line);
}

static Lit add_net(Builder *builder, LabelKind label_kind, uint32_t label) {
    if (builder->nets.count > MAX_NETS) {
        diag_error(builder->diags, here(builder), "the design has more than %d nets", MAX_NETS);
        return var_lit(MAX_NETS); /* any net will do: builder_finish is bound to fail */
    }
    const Net net = {
        .label = label, .label_kind = (uint8_t)label_kind, .line = current_line(builder)};
    vec_push(&builder->nets, net);
    return var_lit((uint32_t)builder->nets.count - 1);
}

Builder *builder_new(const char *file, Diags *diags) {
    Builder *builder = NEW(Builder, 1);
    builder->file = file;
    builder->diags = diags;
    builder->circuit = NEW(Circuit, 1);
    add_net(builder, LABEL_NONE, 0); /* the constant */
    return builder;
}

void builder_free(Builder *builder) {
    if (!builder)
        return;
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++)
        vec_free(&builder->signals[kind]);
    vec_free(&builder->nets);
    vec_free(&builder->gates);
    vec_free(&builder->symbols);
    vec_free(&builder->aliases);
    for (size_t i = 0; i < builder->sequels.count; i++)
        free(builder->sequels.at[i].name);
    vec_free(&builder->sequels);
    vec_free(&builder->hidden);
    vec_free(&builder->faces);
    vec_free(&builder->controls);
    vec_free(&builder->declared_clocks);
    intmap_free(&builder->clocks);
    circuit_free(builder->circuit);
    free(builder->final);
    free(builder);
}

void builder_at_line(Builder *builder, uint64_t line) {
    builder->line = line;
}

void builder_add_file(Builder *builder, const char *name, uint64_t offset) {
    vec_push(&builder->sequels, (Sequel){mem_string(name), offset});
}

Place builder_place(const Builder *builder, uint64_t line) {
    return draft_line_place(builder, line);
}

void builder_set_name(Builder *builder, const char *name) {
    free(builder->circuit->name);
    Text text = {0};
    text_add(&text, name);
    ensure_utf8(&text); /* it may be a file's name */
    mask_controls(text.at);
    builder->circuit->name = text.at;
}

void builder_set_source(Builder *builder, struct Source *source, SourceRelease *release) {
    builder->circuit->source = source;
    builder->circuit->source_hold = NEW(SourceHold, 1);
    *builder->circuit->source_hold = (SourceHold){source, release, 1};
}

/* Names reach terminals and every kind of file, so they are made harmless once, here. */
static NameId add_name(Builder *builder, const char *name) {
    char *harmless = mem_string(name);
    for (char *c = harmless; *c; c++)
        if (is_blank(*c))
            *c = ' ';
    mask_controls(harmless);
    const NameId id = names_add(&builder->circuit->names, harmless);
    free(harmless);
    return id;
}

Lit builder_named_net(Builder *builder, const char *name) {
    return add_net(builder, LABEL_NAME, add_name(builder, name));
}

Lit builder_numbered_net(Builder *builder, uint32_t literal) {
    return add_net(builder, LABEL_NUMBER, literal);
}

bool builder_is_driven(const Builder *builder, Lit net) {
    return draft_net(builder, net)->driver != DRIVER_NONE;
}

static bool claim(Builder *builder, Lit lit, Driver driver) {
    Net *net = draft_net(builder, lit);
    if (net->driver != DRIVER_NONE) {
        Text name = {0};
        draft_describe(builder, net, &name);
        text_printf(&name, " is already %s, on ",
                    net->driver == DRIVER_INPUT ? "an input" : "driven");
        draft_describe_line(builder, net->line, &name);
        diag_error(builder->diags, here(builder), "%s", name.at);
        vec_free(&name);
        return false;
    }
    net->driver = (uint8_t)driver;
    net->line = current_line(builder);
    return true;
}

static Lit use(Builder *builder, Lit lit) {
    draft_net(builder, lit)->is_read = true;
    return lit;
}

bool builder_drive_and(Builder *builder, Lit net, Lit left, Lit right) {
    if (!claim(builder, net, DRIVER_GATE))
        return false;
    draft_net(builder, net)->left = use(builder, left);
    draft_net(builder, net)->right = use(builder, right);
    vec_push(&builder->gates, net);
    return true;
}

bool builder_drive(Builder *builder, Lit net, Lit value) {
    return builder_drive_and(builder, net, value, LIT_TRUE);
}

static bool add_source(Builder *builder, SignalKind kind, Lit net, Driver driver) {
    if (builder->signals[kind].count == MAX_SOURCES)
        return FAIL(builder->diags, here(builder), "the design has more than %d %s", MAX_SOURCES,
                    kind_words(kind)->many);
    vec_push(&builder->signals[kind], net);
    return claim(builder, net, driver);
}

bool builder_input(Builder *builder, Lit net) {
    return add_source(builder, SIGNAL_INPUT, net, DRIVER_INPUT);
}

bool builder_latch(Builder *builder, Lit net, Lit next, Level reset) {
    vec_push(&builder->circuit->latches, (Latch){use(builder, next), reset});
    return add_source(builder, SIGNAL_LATCH, net, DRIVER_LATCH);
}

void builder_holds_data(Builder *builder) {
    vec_push(&builder->circuit->data_latches, (uint32_t)builder->circuit->latches.count - 1);
}

bool builder_unknown(Builder *builder, Lit net, bool is_quiet) {
    const uint32_t line = draft_net(builder, net)->line;
    const bool ok = claim(builder, net, DRIVER_UNKNOWN);
    draft_net(builder, net)->line = line;
    draft_net(builder, net)->is_quiet = is_quiet;
    return ok;
}

void builder_hidden_latch(Builder *builder, Lit net, Lit next, Level reset) {
    vec_push(&builder->hidden, (Latch){use(builder, next), reset});
    add_source(builder, SIGNAL_MONITOR, net, DRIVER_LATCH);
}

void builder_face(Builder *builder, uint32_t latch, Lit lit) {
    vec_push(&builder->faces, (Face){latch, lit});
}

/* The flag clears itself, as a constant has a date and might be blamed for the latch's values. The
 * latch starts at 0, and through the XOR dates its first value at power-up, as a reset value is. */
bool builder_reset_function(Builder *builder, Lit net, Lit next, Lit function) {
    if (!builder->is_first_cycle) {
        const Lit flag = builder->is_first_cycle = builder_named_net(builder, "$first_cycle");
        builder_hidden_latch(builder, flag, builder_and(builder, flag, lit_not(flag)), LEVEL_1);
        builder->circuit->has_reset_functions = true;
    }
    const Lit latch = add_net(builder, LABEL_NONE, 0);
    const Lit start = builder_and(builder, builder->is_first_cycle, function);
    builder_face(builder, (uint32_t)builder->circuit->latches.count, net);
    draft_net(builder, net)->is_face = true;
    return builder_latch(builder, latch, next, LEVEL_0) &&
           builder_drive(builder, net, builder_xor(builder, latch, start));
}

void builder_control(Builder *builder, Control control) {
    Circuit *circuit = builder->circuit;
    control.latch = (uint32_t)circuit->latches.count - 1;
    use(builder, control.load);
    use(builder, control.loaded);
    if (control.clock != NO_LIT) {
        control.clock_name = draft_net(builder, control.clock)->label;
        uint32_t *number =
            intmap_at(&builder->clocks, lit_var(control.clock) << 3 | control.trigger);
        if (!*number) {
            vec_push(&circuit->clocks,
                     (Clock){control.clock_name, control.clock, control.trigger, 0});
            *number = (uint32_t)circuit->clocks.count;
        }
        circuit->clocks.at[*number - 1].latches++;
    }
    vec_push(&builder->controls, control);
}

void builder_declare_clock(Builder *builder, Lit net) {
    vec_push(&builder->declared_clocks, net);
}

void builder_follow_clocks(Builder *builder, const char *trouble) {
    builder->clock_trouble = trouble ? trouble : "makes a clock of its own";
}

void builder_lose_reset_value(Builder *builder) {
    builder->circuit->lost_reset_values = true;
}

Lit builder_and(Builder *builder, Lit left, Lit right) {
    const Lit net = add_net(builder, LABEL_NONE, 0);
    builder_drive_and(builder, net, left, right);
    return net;
}

Lit builder_select(Builder *builder, Lit operand) {
    if (!lit_var(operand))
        return operand;
    const Lit net = builder_and(builder, operand, operand);
    draft_net(builder, net)->is_select = true;
    return net;
}

void builder_mark(Builder *builder, Lit lit) {
    vec_push(&builder->circuit->marks, use(builder, lit));
}

void builder_port(Builder *builder, SignalKind kind, Lit lit) {
    vec_push(&builder->signals[kind], use(builder, lit));
    draft_net(builder, lit)->is_port = true;
}

Lit builder_signal(const Builder *builder, SignalKind kind, uint32_t position) {
    return builder->signals[kind].at[position];
}

bool builder_has_property(const Builder *builder) {
    return builder->signals[SIGNAL_BAD].count || builder->circuit->justice.count;
}

void builder_outputs_bad(Builder *builder) {
    const uint32_t first = (uint32_t)builder->signals[SIGNAL_BAD].count;
    for (size_t i = 0; i < builder->signals[SIGNAL_OUTPUT].count; i++)
        builder_port(builder, SIGNAL_BAD, builder->signals[SIGNAL_OUTPUT].at[i]);
    for (size_t i = 0, count = builder->symbols.count; i < count; i++) {
        const Symbol symbol = builder->symbols.at[i];
        if (symbol.kind == SIGNAL_OUTPUT)
            vec_push(&builder->symbols, (Symbol){SIGNAL_BAD, first + symbol.position, symbol.text});
    }
}

void builder_justice(Builder *builder) {
    char *position = string_printf("j%zu", builder->circuit->justice.count);
    const Justice justice = {.name = add_name(builder, position)};
    vec_push(&builder->circuit->justice, justice);
    free(position);
}

void builder_justice_lit(Builder *builder, uint32_t position, Lit lit) {
    vec_push(&builder->circuit->justice.at[position].lits, use(builder, lit));
}

void builder_justice_symbol(Builder *builder, uint32_t position, const char *symbol) {
    builder->circuit->justice.at[position].name = add_name(builder, symbol);
}

void builder_symbol(Builder *builder, SignalKind kind, uint32_t position, const char *symbol) {
    vec_push(&builder->symbols, (Symbol){kind, position, add_name(builder, symbol)});
}

void builder_alias(Builder *builder, Lit net, const char *name) {
    vec_push(&builder->aliases, (NetAlias){net, add_name(builder, name)});
}

void builder_ascending(Builder *builder, const char *bus) {
    names_add(&builder->circuit->ascending, bus);
}

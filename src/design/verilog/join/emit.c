/* Hands the logic to the builder: every named bit, and whatever those and the marks depend on. */
#include "design/verilog/lowering.h"

#include <inttypes.h>
#include <string.h>

enum {
    LINES_A_FILE = 1000000,
    MOST_FILES = 4000,
    MOST_UNDRIVEN_SHOWN = 4,
};

typedef struct {
    Lowering *lowering;
    Builder *builder;
    Descent descent; /* its results are the builder's literals */
    LitList delays;  /* whose operands are yet to be emitted */
    IntMap clocks;   /* from a clock that had no name to its net */
    Names files;
    Text name;
} Emission;

static void move_to(Emission *emission, Place place) {
    if (!place.file)
        return;
    const size_t known = names_count(&emission->files);
    const NameId file = names_add(&emission->files, place.file);
    const uint64_t offset = ((uint64_t)file + 1) * LINES_A_FILE;
    if (file == known && file < MOST_FILES)
        builder_add_file(emission->builder, place.file, offset);
    builder_at_line(emission->builder,
                    file < MOST_FILES && place.line < LINES_A_FILE ? offset + place.line : 0);
}

static Lit emitted(Descent *descent, Lit lit) {
    const Lit result = lit == NO_LIT ? NO_LIT : descent_result(descent, lit);
    /* A loop of nameless nets goes with one of named nets, which the builder reports. */
    return result == NO_LIT ? LIT_FALSE : result;
}

static Lit emit_vertex(Descent *descent, Lit lit, Vertex vertex) {
    Emission *emission = descent->self;
    Builder *builder = emission->builder;
    if (vertex.kind == VERTEX_AND)
        return builder_and(builder, emitted(descent, vertex.left), emitted(descent, vertex.right));
    if (vertex.kind == VERTEX_SELECT)
        return builder_select(builder, emitted(descent, vertex.left));
    if (vertex.kind == VERTEX_UNKNOWN) {
        const Lit net =
            builder_named_net(builder, names_get(&emission->lowering->unknown_names, vertex.left));
        builder_unknown(builder, net, true);
        return net;
    }
    if (vertex.kind != VERTEX_DELAY)
        return emitted(descent, vertex.left);
    vec_push(&emission->delays, lit);
    const bool is_start = vertex.left == LIT_FALSE;
    return builder_named_net(builder, is_start ? "(the first cycle)" : "(as in the step before)");
}

static Lit emit(Emission *emission, Lit lit) {
    return descend(&emission->descent, lit);
}

static void note_direction(Emission *emission, const Shape *part) {
    if (!part || part->kind != SHAPE_VECTOR || !part->has_range || part->left >= part->right)
        return;
    text_cut(&emission->name, (size_t)(strrchr(emission->name.at, '[') - emission->name.at));
    builder_ascending(emission->builder, emission->name.at);
}

/* A member of a struct is a further name. */
static Lit add_named_net(Emission *emission, const Variable *variable, uint32_t bit) {
    Text *name = &emission->name;
    text_cut(name, 0);
    variable_describe_bit(variable, bit, name);
    const Lit net = builder_named_net(emission->builder, name->at);
    const Shape *leaf = variable->shape;
    while (leaf->kind == SHAPE_PACKED || leaf->kind == SHAPE_UNPACKED)
        leaf = leaf->element;
    if (leaf->members) {
        text_cut(name, 0);
        slice_describe((Slice){variable, {bit, 1}}, name);
        builder_alias(emission->builder, net, name->at);
    } else if (bit % leaf->width == 0) {
        note_direction(emission, leaf);
    }
    return net;
}

static bool is_undriven(const Lowering *lowering, Lit net) {
    const Vertex *vertex = logic_vertex(&lowering->logic, net);
    return vertex->kind == VERTEX_NET && vertex->left == NO_LIT;
}

static void name_holder(Emission *emission, const Holder *holder, size_t *next_input) {
    Lowering *lowering = emission->lowering;
    Variable *variable = holder->variable;
    move_to(emission, variable->place);
    variable->value = (Stretch){(uint32_t)lowering->marks.count, holder_width(holder)};
    for (uint32_t bit = 0; bit < holder_width(holder); bit++) {
        const Lit shown = holder_net(holder, bit);
        if (variable->role == ROLE_INPUT || variable->role == ROLE_INOUT) {
            const Lit input = lowering->inputs.at[(*next_input)++];
            descent_set(&emission->descent, input, add_named_net(emission, variable, bit));
            builder_input(emission->builder, emit(emission, input));
        }
        if (variable->role != ROLE_INPUT)
            descent_set(&emission->descent, shown, add_named_net(emission, variable, bit));
        vec_push(&lowering->marks, shown);
    }
    if (variable->role != ROLE_HIDDEN)
        source_name_variable(lowering->source, variable);
}

static void drive_holder(Emission *emission, const Holder *holder) {
    const Variable *variable = holder->variable;
    const bool is_output = holder->is_top && holder->node->direction >= DIRECTION_OUT;
    for (uint32_t bit = 0; variable->role != ROLE_INPUT && bit < holder_width(holder); bit++) {
        const Lit net = holder_net(holder, bit);
        const Vertex vertex = *logic_vertex(&emission->lowering->logic, net);
        const Lit driver = vertex.kind == VERTEX_NET && vertex.left != NO_LIT
                               ? emit(emission, vertex.left)
                               : NO_LIT;
        if (bit == 0)
            move_to(emission,
                    variable->writes.count ? variable->writes.at[0]->place : variable->place);
        if (driver != NO_LIT)
            builder_drive(emission->builder, emit(emission, net), driver);
        else if (vertex.kind == VERTEX_NET)
            builder_unknown(emission->builder, emit(emission, net), true);
        if (is_output)
            builder_port(emission->builder, SIGNAL_OUTPUT, emit(emission, net));
    }
}

/* The builder knows a clock by the name of its net. */
static Lit emit_clock(Emission *emission, const Activity *activity) {
    Lowering *lowering = emission->lowering;
    if (lowering->clock != NO_LIT)
        return emit(emission, lowering->clock);
    const Lit clock = emit(emission, activity->clock);
    const VertexKind kind = logic_vertex(&lowering->logic, activity->clock)->kind;
    if (!lit_negated(clock) && kind >= VERTEX_NET && kind <= VERTEX_LATCH)
        return clock;
    uint32_t *net = intmap_at(&emission->clocks, clock);
    if (!*net) {
        char *name = string_printf("clock (%s:%" PRIu64 ")", activity->node->place.file,
                                   activity->node->place.line);
        *net = builder_named_net(emission->builder, name);
        builder_drive(emission->builder, *net, clock);
        free(name);
    }
    return *net;
}

static void emit_stored(Emission *emission, const Stored *stored) {
    const Lowering *lowering = emission->lowering;
    const Holder *holder = stored->holder;
    const Lit net = holder_net(holder, stored->bit);
    const Vertex vertex = *logic_vertex(&lowering->logic, net);
    const Lit load = emit(emission, stored->load);
    Control control = {NO_LIT, TRIGGER_RISING, load, .loaded = emit(emission, vertex.right)};
    if (stored->clocked) {
        control.clock = emit_clock(emission, stored->clocked);
        control.trigger =
            (lowering->clock != NO_LIT ? lowering->clock_falls : stored->clocked->falls)
                ? TRIGGER_FALLING
                : TRIGGER_RISING;
    }
    const Level reset = holder->initial                          ? holder->initial[stored->bit]
                        : holder->variable->shape->is_two_valued ? LEVEL_0
                                                                 : LEVEL_X;
    const Lit next = emit(emission, vertex.left);
    if (!builder_latch(emission->builder, emit(emission, net), next, reset))
        return;
    if (variable_is_memory(holder->variable))
        builder_holds_data(emission->builder);
    if (control.clock != NO_LIT || load != LIT_FALSE)
        builder_control(emission->builder, control);
}

static void emit_check(Emission *emission, const Check *check) {
    const Lit lit = emit(emission, emission->lowering->marks.at[check->variable->value.first]);
    move_to(emission, check->variable->place);
    const Lit net = builder_named_net(emission->builder, check->variable->name);
    builder_drive(emission->builder, net, lit);
    builder_port(emission->builder, check->kind, net);
}

/* For each vertex, whether an output or a check depends on it. The caller frees the result. */
static bool *find_cone(const Lowering *lowering) {
    bool *is_needed = NEW(bool, lowering->logic.vertices.count + 1);
    LitList waiting = {0};
    for (size_t i = 0; i < lowering->checks.count; i++)
        vec_push(&waiting, lowering->checks.at[i].fires);
    for (size_t i = 0; i < lowering->holders.count; i++) {
        const Holder *holder = lowering->holders.at[i];
        for (uint32_t bit = 0; holder->is_top && holder->node->direction == DIRECTION_OUT &&
                               bit < holder_width(holder);
             bit++)
            vec_push(&waiting, holder_net(holder, bit));
    }
    while (waiting.count) {
        const Lit lit = waiting.at[--waiting.count];
        if (lit == NO_LIT || lit_is_constant(lit) || is_needed[lit_var(lit)])
            continue;
        is_needed[lit_var(lit)] = true;
        const Vertex *vertex = logic_vertex(&lowering->logic, lit);
        if (vertex->kind != VERTEX_INPUT && vertex->kind != VERTEX_UNKNOWN) {
            vec_push(&waiting, vertex->left);
            vec_push(&waiting, vertex->right);
        }
    }
    vec_free(&waiting);
    return is_needed;
}

/* Designs leave much open on purpose, so only what could reach an output is named. */
static void warn_of_undriven(const Lowering *lowering) {
    bool *is_needed = find_cone(lowering);
    Text list = {0};
    Place place = NOWHERE;
    size_t count = 0;
    for (size_t i = 0; i < lowering->holders.count; i++) {
        const Holder *holder = lowering->holders.at[i];
        bool matters = false;
        for (uint32_t bit = 0; holder->nets != NO_LIT && !matters && bit < holder_width(holder);
             bit++)
            matters = is_undriven(lowering, holder_net(holder, bit)) &&
                      is_needed[lit_var(holder_net(holder, bit))];
        if (matters && count++ < MOST_UNDRIVEN_SHOWN)
            text_printf(&list, "%s'%s'", list.count ? ", " : "", holder->variable->name);
        place = matters && count == 1 ? holder->variable->place : place;
    }
    if (count > MOST_UNDRIVEN_SHOWN)
        text_printf(&list, " and %zu more", count - MOST_UNDRIVEN_SHOWN);
    if (count)
        diag_warn(lowering->diags, place, "some bits have no driver, and so are x, in %s", list.at);
    vec_free(&list);
    free(is_needed);
}

static void emit_all(Emission *emission) {
    Lowering *lowering = emission->lowering;
    size_t next_input = 0;
    for (size_t i = 0; i < lowering->holders.count; i++)
        if (lowering->holders.at[i]->nets != NO_LIT)
            name_holder(emission, lowering->holders.at[i], &next_input);
    for (size_t i = 0; i < lowering->holders.count; i++)
        if (lowering->holders.at[i]->nets != NO_LIT)
            drive_holder(emission, lowering->holders.at[i]);
    for (size_t i = 0; i < lowering->stored.count && !has_failed(lowering); i++)
        emit_stored(emission, &lowering->stored.at[i]);
    for (size_t i = 0; i < lowering->checks.count; i++)
        emit_check(emission, &lowering->checks.at[i]);
    for (size_t i = 0; i < lowering->marks.count; i++)
        builder_mark(emission->builder, emit(emission, lowering->marks.at[i]));
    for (size_t i = 0; i < emission->delays.count; i++) {
        const Vertex delay = *logic_vertex(&lowering->logic, emission->delays.at[i]);
        const Lit next = emit(emission, delay.left);
        builder_hidden_latch(emission->builder, emit(emission, emission->delays.at[i]), next,
                             (Level)delay.right);
    }
}

void emit_design(Lowering *lowering) {
    Emission emission = {lowering, .builder = lowering->builder};
    emission.descent = (Descent){&lowering->logic, emit_vertex, &emission, .through_nets = true};
    warn_of_undriven(lowering);
    emit_all(&emission);
    if (lowering->follows_clocks)
        builder_follow_clocks(lowering->builder, lowering->clock_trouble);
    intmap_free(&emission.descent.results);
    intmap_free(&emission.clocks);
    vec_free(&emission.delays);
    names_free(&emission.files);
    vec_free(&emission.name);
}

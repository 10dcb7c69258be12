#include "circuit/extend.h"

#include "base/intmap.h"
#include "circuit/gates.h"

#include <string.h>

typedef enum {
    NODE_SENSOR,
    NODE_LATCH,
    NODE_GATE,
    NODE_KINDS
} NodeKind;

typedef struct {
    NodeKind kind;
    uint32_t position; /* among its kind */
    Lit left, right;   /* a gate's operands; a latch's next state is the left */
    bool is_sensed;
} Node;

typedef VEC(Signal) Signals;

struct Extension {
    const Circuit *design;
    Circuit *copy; /* holds the names, sensors and monitors so far */
    VEC(Node) nodes;
    uint32_t counts[NODE_KINDS];
    Signals added[SIGNAL_KINDS];
    VEC(SignalKind) monitor_kinds;
    IntMap delays, samples; /* from a literal to its latch */
    Lit tick;
    NameId name;
    uint32_t own_latches; /* of the current monitor */
};

Extension *extension_new(const Circuit *design) {
    Extension *extension = NEW(Extension, 1);
    *extension = (Extension){design, .copy = NEW(Circuit, 1), .tick = LIT_TRUE};
    for (NameId id = 0; id < names_count(&design->names); id++)
        names_add(&extension->copy->names, names_get(&design->names, id));
    return extension;
}

void extension_free(Extension *extension) {
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++)
        vec_free(&extension->added[kind]);
    vec_free(&extension->nodes);
    vec_free(&extension->monitor_kinds);
    intmap_free(&extension->delays);
    intmap_free(&extension->samples);
    circuit_free(extension->copy);
    free(extension);
}

bool extension_is_full(const Extension *extension) {
    return extension->nodes.count >= MAX_MONITOR_NETS;
}

void extension_start_monitor(Extension *extension, const char *name) {
    extension->name = names_add(&extension->copy->names, name);
    extension->own_latches = 0;
}

static Node *node_of(const Extension *extension, Lit lit) {
    const uint32_t first = circuit_vars(extension->design);
    return lit_var(lit) < first ? NULL : &extension->nodes.at[lit_var(lit) - first];
}

bool extension_is_sensed(const Extension *extension, Lit lit) {
    const Node *node = node_of(extension, lit);
    return node && node->is_sensed;
}

static Lit add_node(Extension *extension, NodeKind kind, Lit left, Lit right) {
    const bool is_sensed = kind == NODE_SENSOR || extension_is_sensed(extension, left) ||
                           extension_is_sensed(extension, right);
    if (!extension_is_full(extension))
        vec_push(&extension->nodes,
                 (Node){kind, extension->counts[kind]++, left, right, is_sensed});
    return var_lit(circuit_vars(extension->design) + (uint32_t)extension->nodes.count - 1);
}

Lit extension_and(Extension *extension, Lit a, Lit b) {
    const Lit folded = fold_and(a, b);
    return folded != NO_LIT ? folded : add_node(extension, NODE_GATE, a, b);
}

static Lit make_and(void *extension, Lit a, Lit b) {
    return extension_and(extension, a, b);
}

Lit extension_or(Extension *extension, Lit a, Lit b) {
    return gates_or((Gates){make_and, extension}, a, b);
}

Lit extension_xor(Extension *extension, Lit a, Lit b) {
    return gates_xor((Gates){make_and, extension}, a, b);
}

Lit extension_latch(Extension *extension) {
    const Lit latch = add_node(extension, NODE_LATCH, LIT_FALSE, LIT_FALSE);
    if (extension_is_full(extension))
        return latch;
    Names *names = &extension->copy->names;
    char *name =
        string_printf("%s.wait%u", names_get(names, extension->name), extension->own_latches++);
    vec_push(&extension->added[SIGNAL_MONITOR], (Signal){latch, names_add(names, name)});
    free(name);
    return latch;
}

static void connect(const Extension *extension, Lit latch, Lit next) {
    Node *node = node_of(extension, latch);
    if (node)
        node->left = next;
}

void extension_set_next(Extension *extension, Lit latch, Lit next) {
    const Lit stepped = extension_and(extension, extension->tick, next);
    const Lit held = extension_and(extension, lit_not(extension->tick), latch);
    connect(extension, latch, extension_or(extension, stepped, held));
}

static Lit sample(Extension *extension, Lit lit) {
    if (!*intmap_at(&extension->samples, lit)) {
        const Lit latch = extension_latch(extension);
        connect(extension, latch, lit);
        *intmap_at(&extension->samples, lit) = latch;
    }
    return *intmap_at(&extension->samples, lit);
}

Lit extension_set_clock(Extension *extension, Lit active) {
    intmap_free(&extension->delays);
    extension->tick = active == NO_LIT
                          ? LIT_TRUE
                          : extension_and(extension, active, sample(extension, lit_not(active)));
    return extension->tick;
}

Lit extension_sample(Extension *extension, Lit lit) {
    return extension->tick == LIT_TRUE || !lit_var(lit) ? lit : sample(extension, lit);
}

Lit extension_delay(Extension *extension, Lit lit) {
    if (lit == LIT_FALSE || *intmap_at(&extension->delays, lit))
        return *intmap_at(&extension->delays, lit);
    const Lit latch = extension_latch(extension);
    /* The constant has a date, and would be blamed for failures. The latch's own value has none. */
    extension_set_next(extension, latch,
                       lit == LIT_TRUE ? extension_or(extension, latch, lit_not(latch)) : lit);
    return *intmap_at(&extension->delays, lit) = latch;
}

Lit extension_sensor(Extension *extension, const char *name, Sensor sensor) {
    /* A number is read bit by bit in every cycle, and most of an unsized constant is zeros. */
    for (size_t t = 0; t < sensor.terms.count; t++) {
        Term *term = &sensor.terms.at[t];
        while (term->kind == TERM_NUMBER && term->bits.count && vec_last(&term->bits) == LIT_FALSE)
            term->bits.count--;
    }
    sensor.lit = add_node(extension, NODE_SENSOR, LIT_FALSE, LIT_FALSE);
    vec_push(&extension->copy->sensors, sensor);
    vec_push(&extension->added[SIGNAL_UNDRIVEN],
             (Signal){sensor.lit, names_add(&extension->copy->names, name)});
    return sensor.lit;
}

void extension_add_monitor(Extension *extension, SignalKind kind, Lit lit, Monitor monitor) {
    monitor.first_sensor =
        extension->copy->monitors.count ? vec_last(&extension->copy->monitors).end_sensor : 0;
    monitor.end_sensor = extension->copy->sensors.count;
    monitor.signal =
        circuit_count(extension->design, kind) + (SignalId)extension->added[kind].count;
    vec_push(&extension->added[kind], (Signal){lit, extension->name});
    vec_push(&extension->copy->monitors, monitor);
    vec_push(&extension->monitor_kinds, kind);
}

static Lit renumber(const Extension *extension, Lit lit) {
    const Circuit *design = extension->design;
    const uint32_t sensors = extension->counts[NODE_SENSOR];
    const uint32_t sources = sensors + extension->counts[NODE_LATCH];
    const uint32_t firsts[NODE_KINDS] = {first_latch_var(design), first_gate_var(design) + sensors,
                                         circuit_vars(design) + sources};
    if (lit == NO_LIT || lit_var(lit) < first_latch_var(design))
        return lit;
    const Node *node = node_of(extension, lit);
    if (node)
        return lit_not_if(var_lit(firsts[node->kind] + node->position), lit_negated(lit));
    return lit + var_lit(lit_var(lit) < first_gate_var(design) ? sensors : sources);
}

static void renumber_list(const Extension *extension, const LitList *lits) {
    for (size_t i = 0; i < lits->count; i++)
        lits->at[i] = renumber(extension, lits->at[i]);
}

static SignalId renumber_signal(const Extension *extension, SignalId signal) {
    const SignalKind kind = signal_kind(extension->design, signal);
    return circuit_signal(extension->copy, kind, signal - extension->design->first[kind]);
}

static void copy_logic(const Extension *extension) {
    const Circuit *design = extension->design;
    Circuit *copy = extension->copy;
    for (size_t i = 0; i < design->gates.count; i++)
        vec_push(&copy->gates, (Gate){renumber(extension, design->gates.at[i].left),
                                      renumber(extension, design->gates.at[i].right)});
    for (size_t i = 0; i < design->latches.count; i++)
        vec_push(&copy->latches, (Latch){renumber(extension, design->latches.at[i].next),
                                         design->latches.at[i].reset});
    for (size_t i = 0; i < extension->nodes.count; i++) {
        const Node *node = &extension->nodes.at[i];
        if (node->kind == NODE_GATE)
            vec_push(&copy->gates,
                     (Gate){renumber(extension, node->left), renumber(extension, node->right)});
        else if (node->kind == NODE_LATCH)
            vec_push(&copy->latches, (Latch){renumber(extension, node->left), LEVEL_0});
        if (node->kind == NODE_LATCH && extension_is_sensed(extension, node->left))
            vec_push(&copy->sensed_latches, (uint32_t)design->latches.count + node->position);
        if (node->kind == NODE_GATE && node->is_sensed)
            vec_push(&copy->sensed_gates, circuit_vars(design) + extension->counts[NODE_SENSOR] +
                                              extension->counts[NODE_LATCH] + node->position);
    }
    copy->monitor_gates = extension->counts[NODE_GATE];
}

static void copy_signals(const Extension *extension) {
    const Circuit *design = extension->design;
    Circuit *copy = extension->copy;
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++) {
        for (SignalId s = design->first[kind]; s < design->first[kind + 1]; s++)
            vec_push(&copy->signals, design->signals.at[s]);
        for (size_t i = 0; i < extension->added[kind].count; i++)
            vec_push(&copy->signals, extension->added[kind].at[i]);
        copy->first[kind + 1] = (SignalId)copy->signals.count;
    }
    for (size_t i = 0; i < copy->signals.count; i++)
        copy->signals.at[i].lit = renumber(extension, copy->signals.at[i].lit);
    for (size_t i = 0; i < design->aliases.count; i++)
        vec_push(&copy->aliases, (Alias){renumber_signal(extension, design->aliases.at[i].signal),
                                         design->aliases.at[i].name});
}

static void copy_justice_and_clocks(const Extension *extension) {
    const Circuit *design = extension->design;
    Circuit *copy = extension->copy;
    for (size_t i = 0; i < design->justice.count; i++) {
        Justice justice = {.name = design->justice.at[i].name};
        for (size_t k = 0; k < design->justice.at[i].lits.count; k++)
            vec_push(&justice.lits, renumber(extension, design->justice.at[i].lits.at[k]));
        vec_push(&copy->justice, justice);
    }
    for (size_t i = 0; i < design->clocks.count; i++) {
        vec_push(&copy->clocks, design->clocks.at[i]);
        vec_last(&copy->clocks).lit = renumber(extension, design->clocks.at[i].lit);
    }
}

static void copy_faces(const Circuit *design, Circuit *copy) {
    for (size_t i = 0; i < design->faces.count; i++)
        vec_push(&copy->faces, design->faces.at[i]);
    copy->face_count = design->face_count;
    copy->hidden_latches = design->hidden_latches;
    copy->follows_clocks = design->follows_clocks;
    copy->has_reset_functions = design->has_reset_functions;
    copy->lost_reset_values = design->lost_reset_values;
}

static void copy_declarations(const Extension *extension) {
    const Circuit *design = extension->design;
    Circuit *copy = extension->copy;
    for (size_t i = 0; i < design->marks.count; i++)
        vec_push(&copy->marks, renumber(extension, design->marks.at[i]));
    for (size_t i = 0; i < design->data_latches.count; i++)
        vec_push(&copy->data_latches, design->data_latches.at[i]);
    for (NameId id = 0; id < names_count(&design->ascending); id++)
        names_add(&copy->ascending, names_get(&design->ascending, id));
    copy->source = design->source;
    copy->source_hold = design->source_hold;
    if (copy->source_hold)
        copy->source_hold->holders++;
}

static void renumber_monitors(const Extension *extension) {
    const Circuit *copy = extension->copy;
    for (size_t i = 0; i < copy->monitors.count; i++) {
        Monitor *monitor = &copy->monitors.at[i];
        monitor->signal += copy->first[extension->monitor_kinds.at[i]];
        monitor->trigger = renumber(extension, monitor->trigger);
        renumber_list(extension, &monitor->obligations);
        for (size_t k = 0; k < monitor->involved.count; k++)
            monitor->involved.at[k].signal =
                renumber_signal(extension, monitor->involved.at[k].signal);
    }
    for (size_t i = 0; i < copy->sensors.count; i++) {
        Sensor *sensor = &copy->sensors.at[i];
        sensor->lit = renumber(extension, sensor->lit);
        for (size_t k = 0; k < sensor->terms.count; k++)
            renumber_list(extension, &sensor->terms.at[k].bits);
        renumber_list(extension, &sensor->sources);
    }
}

Circuit *extension_finish(Extension *extension) {
    Circuit *copy = extension->copy;
    copy->name = mem_string(extension->design->name);
    copy->format = extension->design->format;
    copy->is_aiger = extension->design->is_aiger;
    copy_faces(extension->design, copy);
    copy_logic(extension);
    copy_signals(extension);
    copy_justice_and_clocks(extension);
    copy_declarations(extension);
    renumber_monitors(extension);
    extension->copy = NULL;
    return copy;
}

#include "circuit/product.h"

#include "base/match.h"
#include "circuit/builder.h"
#include "circuit/bus.h"

#define PORT_KINDS (KIND(SIGNAL_OUTPUT) | KIND(SIGNAL_BAD) | KIND(SIGNAL_CONSTRAINT))

typedef struct {
    const Circuit *circuit;
    const char *prefix;
    SignalList inputs, ports; /* B's are put in the order of A's, with NO_SIGNAL for a gap */
    Lit *copies;              /* by variable */
} Side;

/* For each of A's signals B's of the same name, or NO_SIGNAL; then B's that are left. */
static SignalList pair_by_name(const Side *sides, const SignalList *a, const SignalList *b) {
    const Circuit *circuit = sides[1].circuit;
    uint32_t *first = NEW(uint32_t, names_count(&circuit->names)); /* 1 + a place in `b` */
    uint32_t *next = NEW(uint32_t, b->count);                      /* the same, of a namesake */
    bool *taken = NEW(bool, b->count);
    for (size_t k = b->count; k-- > 0;) {
        next[k] = first[circuit->signals.at[b->at[k]].name];
        first[circuit->signals.at[b->at[k]].name] = 1 + (uint32_t)k;
    }
    SignalList paired = {0};
    for (size_t i = 0; i < a->count; i++) {
        const NameId name = names_find(&circuit->names, signal_name(sides[0].circuit, a->at[i]));
        const uint32_t found = name == NO_NAME ? 0 : first[name];
        vec_push(&paired, found ? b->at[found - 1] : NO_SIGNAL);
        if (found) {
            taken[found - 1] = true;
            first[name] = next[found - 1];
        }
    }
    for (size_t k = 0; k < b->count; k++)
        if (!taken[k])
            vec_push(&paired, b->at[k]);
    free(first);
    free(next);
    free(taken);
    return paired;
}

/* Matching by position would set aside what such a name says. */
static bool check_no_name_moved(const Side *sides, const SignalList *a, const SignalList *b,
                                const SignalList *paired, Diags *diags) {
    for (size_t i = 0; i < a->count; i++) {
        if (paired->at[i] == NO_SIGNAL || paired->at[i] == b->at[i] ||
            signal_is_unnamed(sides[0].circuit, a->at[i]) ||
            signal_is_unnamed(sides[1].circuit, paired->at[i]))
            continue;
        diag_error(diags, NOWHERE,
                   "only some ports match by name, and '%s' has another position in B",
                   signal_name(sides[0].circuit, a->at[i]));
        diag_hint(diags, "rename the others, or give --by-position");
        return false;
    }
    return true;
}

/* One design may have more inputs, such as a clock, if all the other's match by name. */
static bool match(const Side *sides, const SignalList *a, SignalList *b, bool are_inputs,
                  Diags *diags) {
    const char *what = are_inputs ? "input" : "output";
    SignalList paired = pair_by_name(sides, a, b);
    const size_t shared = a->count + b->count - paired.count;
    size_t lone = 0;
    while (lone < a->count && paired.at[lone] != NO_SIGNAL)
        lone++;
    const char *example = lone < a->count       ? signal_name(sides[0].circuit, a->at[lone])
                          : lone < paired.count ? signal_name(sides[1].circuit, paired.at[lone])
                                                : NULL;
    const char owner = lone < a->count ? 'A' : 'B';
    if (!example || (are_inputs && (shared == a->count || shared == b->count))) {
        if (example)
            diag_warn(diags, NOWHERE, "%zu input%s, such as '%s', only in %c: taken as free",
                      paired.count - shared, plural(paired.count - shared), example, owner);
        vec_free(b);
        *b = paired;
        return true;
    }
    const bool is_clear = a->count != b->count || check_no_name_moved(sides, a, b, &paired, diags);
    vec_free(&paired);
    if (a->count != b->count)
        return FAIL(diags, NOWHERE, "A has %zu %s%s and B has %zu; only %c has '%s'", a->count,
                    what, plural(a->count), b->count, owner, example);
    if (is_clear)
        diag_warn(diags, NOWHERE, "%ss are matched by position, since only %c has '%s'", what,
                  owner, example);
    return is_clear;
}

static bool match_all(Side *sides, bool by_position, Diags *diags) {
    const Side *a = &sides[0];
    Side *b = &sides[1];
    if (by_position && (a->inputs.count != b->inputs.count || a->ports.count != b->ports.count))
        return FAIL(diags, NOWHERE, "A has %zu inputs and %zu outputs, but B has %zu and %zu",
                    a->inputs.count, a->ports.count, b->inputs.count, b->ports.count);
    if (!by_position && !(match(sides, &a->inputs, &b->inputs, true, diags) &&
                          match(sides, &a->ports, &b->ports, false, diags)))
        return false;
    for (size_t i = 0; i < a->ports.count && i < b->ports.count; i++) {
        if ((signal_kind(a->circuit, a->ports.at[i]) == SIGNAL_CONSTRAINT) !=
            (signal_kind(b->circuit, b->ports.at[i]) == SIGNAL_CONSTRAINT)) {
            diag_warn(diags, NOWHERE, "'%s' is a constraint in only one of the designs",
                      signal_name(a->circuit, a->ports.at[i]));
            break;
        }
    }
    return a->ports.count || FAIL(diags, NOWHERE, "the designs have no outputs");
}

static Lit copy_of(const Side *side, Lit lit) {
    return lit_not_if(side->copies[lit_var(lit)], lit_negated(lit));
}

static Lit named_net(Builder *builder, const char *prefix, const Side *side, SignalId signal) {
    char *name = string_printf("%s%s", prefix, signal_name(side->circuit, signal));
    const Lit net = builder_named_net(builder, name);
    free(name);
    return net;
}

static Lit copy_signal(Builder *builder, const Side *side, SignalId signal) {
    const Lit net = named_net(builder, side->prefix, side, signal);
    builder_drive(builder, net, copy_of(side, signal_lit(side->circuit, signal)));
    return net;
}

static void copy_inputs(Builder *builder, const Side *sides) {
    for (size_t i = 0; i < sides[1].inputs.count; i++) {
        const Side *namer = &sides[i >= sides[0].inputs.count];
        const Lit net = named_net(builder, "", namer, namer->inputs.at[i]);
        builder_input(builder, net);
        for (const Side *side = namer; side < sides + SIDES; side++)
            if (side->inputs.at[i] != NO_SIGNAL)
                side->copies[1 + side->inputs.at[i]] = net;
    }
}

static void copy_body(Builder *builder, const Side *side, uint32_t latches_before) {
    const Circuit *circuit = side->circuit;
    for (SignalId s = circuit->first[SIGNAL_UNDRIVEN]; s < circuit->first[SIGNAL_OUTPUT]; s++)
        side->copies[1 + s] = named_net(builder, side->prefix, side, s);
    for (uint32_t var = first_gate_var(circuit); var < circuit_vars(circuit); var++)
        side->copies[var] = builder_and(builder, copy_of(side, circuit_gate(circuit, var).left),
                                        copy_of(side, circuit_gate(circuit, var).right));
    for (uint32_t i = 0; i < circuit->latches.count; i++) {
        const SignalId own = circuit_signal(circuit, SIGNAL_LATCH, i);
        const SignalId face = signal_face(circuit, own);
        const Latch latch = {copy_of(side, circuit->latches.at[i].next),
                             circuit->latches.at[i].reset};
        if (own < circuit->first[SIGNAL_MONITOR])
            builder_latch(builder, side->copies[1 + own], latch.next, latch.reset);
        else
            builder_hidden_latch(builder, side->copies[1 + own], latch.next, latch.reset);
        if (face != own)
            builder_face(builder, latches_before + i, copy_of(side, signal_lit(circuit, face)));
    }
    for (SignalId s = circuit->first[SIGNAL_WIRE]; s < first_face(circuit); s++)
        copy_signal(builder, side, s);
}

/* An input has no prefix, and takes the direction that it has in the first design that has it. */
static void copy_directions(Builder *builder, const Side *sides) {
    for (const Side *side = sides; side < sides + SIDES; side++) {
        const Circuit *circuit = side->circuit;
        for (SignalId s = 0; s < circuit->signals.count; s++) {
            const char *name = signal_name(circuit, s);
            if (!bit_name_ascends(circuit, name))
                continue;
            const bool is_input = signal_kind(circuit, s) == SIGNAL_INPUT;
            const int length = (int)split_bit_name(name).bus_length;
            char *own = string_printf("%s%.*s", is_input ? "" : side->prefix, length, name);
            char *differs = string_printf("differs.%.*s", length, name);
            if (!is_input || side == sides || names_find(&sides[0].circuit->names, name) == NO_NAME)
                builder_ascending(builder, own);
            if (side == sides)
                builder_ascending(builder, differs);
            free(own);
            free(differs);
        }
    }
}

static Circuit *build(const Side *sides, Diags *diags) {
    Diags repeated = {0}; /* the warnings have been given for each design */
    Builder *builder = builder_new("A and B", &repeated);
    builder_set_name(builder, "equiv");
    copy_inputs(builder, sides);
    copy_directions(builder, sides);
    copy_body(builder, &sides[0], 0);
    copy_body(builder, &sides[1], circuit_count(sides[0].circuit, SIGNAL_LATCH));
    for (size_t i = 0; i < sides[0].ports.count; i++) {
        Lit ports[SIDES];
        for (unsigned side = 0; side < SIDES; side++) {
            ports[side] = copy_signal(builder, &sides[side], sides[side].ports.at[i]);
            builder_port(builder, SIGNAL_OUTPUT, ports[side]);
        }
        const Lit differs = named_net(builder, "differs.", &sides[0], sides[0].ports.at[i]);
        builder_drive(builder, differs, builder_xor(builder, ports[0], ports[1]));
        builder_port(builder, SIGNAL_BAD, differs);
    }
    Circuit *product = builder_finish(builder, CLOCKING_ONE);
    if (!product)
        diag_error(diags, NOWHERE, "the two designs together are too large");
    builder_free(builder);
    diags_clear(&repeated);
    return product;
}

Circuit *product_make(const Circuit *a, const Circuit *b, bool by_position, Diags *diags) {
    Side sides[SIDES] = {{.circuit = a, "A."}, {.circuit = b, "B."}};
    for (Side *side = sides; side < sides + SIDES; side++) {
        circuit_list(side->circuit, KIND(SIGNAL_INPUT), &side->inputs);
        circuit_list(side->circuit, PORT_KINDS, &side->ports);
        side->copies = NEW(Lit, circuit_vars(side->circuit));
    }
    Circuit *product = match_all(sides, by_position, diags) ? build(sides, diags) : NULL;
    for (Side *side = sides; side < sides + SIDES; side++) {
        vec_free(&side->inputs);
        vec_free(&side->ports);
        free(side->copies);
    }
    return product;
}

#include "circuit/circuit.h"

#include "base/intmap.h"

#include <string.h>

const KindWords *kind_words(SignalKind kind) {
    static const KindWords words[SIGNAL_KINDS] = {
        [SIGNAL_INPUT] = {'i', "input", "inputs"},
        [SIGNAL_UNDRIVEN] = {'u', "undriven net", "undriven nets"},
        [SIGNAL_LATCH] = {'l', "latch", "latches"},
        [SIGNAL_MONITOR] = {'m', "added latch", "added latches"},
        [SIGNAL_COVER] = {'v', "cover", "covers"},
        [SIGNAL_OUTPUT] = {'o', "output", "outputs"},
        [SIGNAL_BAD] = {'b', "bad literal", "bad literals"},
        [SIGNAL_CONSTRAINT] = {'c', "constraint", "constraints"},
        [SIGNAL_FAIRNESS] = {'f', "fairness literal", "fairness literals"},
        [SIGNAL_WIRE] = {'w', "wire", "wires"},
    };
    return &words[kind];
}

const char *trigger_words(Trigger trigger) {
    static const char *const words[] = {
        [TRIGGER_RISING] = "rising edge",        [TRIGGER_FALLING] = "falling edge",
        [TRIGGER_HIGH] = "high level",           [TRIGGER_LOW] = "low level",
        [TRIGGER_ASYNCHRONOUS] = "asynchronous",
    };
    return words[trigger];
}

static void free_monitors(Circuit *circuit) {
    for (size_t i = 0; i < circuit->monitors.count; i++) {
        vec_free(&circuit->monitors.at[i].obligations);
        vec_free(&circuit->monitors.at[i].involved);
    }
    for (size_t i = 0; i < circuit->sensors.count; i++) {
        Sensor *sensor = &circuit->sensors.at[i];
        for (size_t t = 0; t < sensor->terms.count; t++)
            vec_free(&sensor->terms.at[t].bits);
        vec_free(&sensor->terms);
        vec_free(&sensor->sources);
    }
    vec_free(&circuit->monitors);
    vec_free(&circuit->sensors);
    vec_free(&circuit->sensed_gates);
    vec_free(&circuit->sensed_latches);
}

static void release_source(SourceHold *hold) {
    if (!hold || --hold->holders)
        return;
    hold->release(hold->source);
    free(hold);
}

void circuit_free(Circuit *circuit) {
    if (!circuit)
        return;
    free_monitors(circuit);
    for (size_t i = 0; i < circuit->justice.count; i++)
        vec_free(&circuit->justice.at[i].lits);
    vec_free(&circuit->justice);
    vec_free(&circuit->gates);
    vec_free(&circuit->latches);
    vec_free(&circuit->signals);
    vec_free(&circuit->aliases);
    vec_free(&circuit->clocks);
    vec_free(&circuit->faces);
    vec_free(&circuit->data_latches);
    vec_free(&circuit->marks);
    release_source(circuit->source_hold);
    names_free(&circuit->ascending);
    names_free(&circuit->names);
    free(circuit->name);
    free(circuit);
}

SignalKind signal_kind(const Circuit *circuit, SignalId signal) {
    SignalKind kind = SIGNAL_INPUT;
    while (kind < SIGNAL_WIRE && signal >= circuit->first[kind + 1])
        kind++;
    return kind;
}

Lit circuit_add_and(Circuit *circuit, Lit left, Lit right) {
    if (fold_and(left, right) != NO_LIT)
        return fold_and(left, right);
    vec_push(&circuit->gates, (Gate){left, right});
    return var_lit(circuit_vars(circuit) - 1);
}

Lit circuit_add_select(Circuit *circuit, Lit operand) {
    if (!lit_var(operand))
        return operand;
    vec_push(&circuit->gates, (Gate){operand, operand});
    return var_lit(circuit_vars(circuit) - 1);
}

void circuit_add_face(Circuit *circuit, uint32_t latch, Lit lit) {
    const Signal face = {lit,
                         circuit->signals.at[circuit_signal(circuit, SIGNAL_LATCH, latch)].name};
    while (circuit->faces.count < circuit_count(circuit, SIGNAL_LATCH))
        vec_push(&circuit->faces, 0);
    vec_push(&circuit->signals, face);
    circuit->first[SIGNAL_KINDS]++;
    circuit->faces.at[latch] = circuit_count(circuit, SIGNAL_WIRE);
    circuit->face_count++;
}

SignalId *circuit_inouts(const Circuit *circuit) {
    if (!circuit->source)
        return NULL;
    IntMap outputs = {0}; /* from a name to 1 + its signal */
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_BAD]; s++)
        *intmap_at(&outputs, circuit->signals.at[s].name) = 1 + s;
    SignalId *inouts = NEW(SignalId, circuit_count(circuit, SIGNAL_INPUT));
    bool has_any = false;
    for (SignalId s = 0; s < circuit_count(circuit, SIGNAL_INPUT); s++) {
        const uint32_t found = *intmap_at(&outputs, circuit->signals.at[s].name);
        inouts[s] = found ? found - 1 : NO_SIGNAL;
        has_any = has_any || found;
    }
    intmap_free(&outputs);
    if (!has_any)
        free(inouts);
    return has_any ? inouts : NULL;
}

bool signal_is_unnamed(const Circuit *circuit, SignalId signal) {
    const SignalKind kind = signal_kind(circuit, signal);
    const char *name = signal_name(circuit, signal);
    uint64_t position = 0;
    return name[0] == kind_words(kind)->letter &&
           parse_number(name + 1, strlen(name + 1), &position) &&
           position == signal - circuit->first[kind];
}

void circuit_list(const Circuit *circuit, Kinds kinds, SignalList *list) {
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++)
        if (kinds & KIND(kind))
            for (SignalId s = circuit->first[kind]; s < circuit->first[kind + 1]; s++)
                vec_push(list, s);
}

void circuit_list_faces(const Circuit *circuit, Kinds kinds, SignalList *list) {
    size_t i = list->count;
    for (circuit_list(circuit, kinds, list); i < list->count; i++)
        list->at[i] = signal_face(circuit, list->at[i]);
}

void circuit_list_lits(const Circuit *circuit, SignalKind kind, LitList *lits) {
    for (SignalId s = circuit->first[kind]; s < circuit->first[kind + 1]; s++)
        vec_push(lits, signal_lit(circuit, s));
}

int compare_signal_ids(const void *a, const void *b) {
    return ORDER(*(const SignalId *)a, *(const SignalId *)b);
}

uint32_t *circuit_levels(const Circuit *circuit) {
    uint32_t *levels = NEW(uint32_t, circuit_vars(circuit));
    for (size_t i = 0; i < circuit->gates.count; i++) {
        const uint32_t left = levels[lit_var(circuit->gates.at[i].left)];
        const uint32_t right = levels[lit_var(circuit->gates.at[i].right)];
        levels[first_gate_var(circuit) + i] = 1 + (left > right ? left : right);
    }
    return levels;
}

uint32_t circuit_depth(const Circuit *circuit) {
    uint32_t *levels = circuit_levels(circuit);
    uint32_t deepest = 0;
    for (uint32_t var = 0; var < circuit_vars(circuit); var++)
        deepest = levels[var] > deepest ? levels[var] : deepest;
    free(levels);
    return deepest;
}

bool *circuit_reads(const Circuit *circuit) {
    bool *is_read = NEW(bool, circuit_vars(circuit));
    for (size_t i = 0; i < circuit->gates.count; i++)
        is_read[lit_var(circuit->gates.at[i].left)] = is_read[lit_var(circuit->gates.at[i].right)] =
            true;
    for (size_t i = 0; i < circuit->latches.count; i++)
        is_read[lit_var(circuit->latches.at[i].next)] = true;
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_WIRE]; s++)
        is_read[lit_var(signal_lit(circuit, s))] = true;
    return is_read;
}

static bool *mark_cone(const Circuit *circuit, const LitList *roots, bool crosses_latches) {
    bool *needed = NEW(bool, circuit_vars(circuit));
    LitList stack = {0};
    for (size_t i = 0; i < roots->count; i++)
        vec_push(&stack, roots->at[i]);
    while (stack.count) {
        const uint32_t var = lit_var(stack.at[--stack.count]);
        if (needed[var])
            continue;
        needed[var] = true;
        if (var >= first_gate_var(circuit)) {
            vec_push(&stack, circuit_gate(circuit, var).left);
            vec_push(&stack, circuit_gate(circuit, var).right);
        } else if (crosses_latches && var >= first_latch_var(circuit)) {
            vec_push(&stack, circuit_next(circuit, var));
        }
    }
    vec_free(&stack);
    return needed;
}

bool *circuit_cone(const Circuit *circuit, const LitList *roots) {
    return mark_cone(circuit, roots, true);
}

/* Frees the marks. */
static Cone list_cone(const Circuit *circuit, bool *needed) {
    Cone cone = {0};
    for (uint32_t var = first_latch_var(circuit); var < circuit_vars(circuit); var++) {
        VarList *list = var < first_gate_var(circuit) ? &cone.latches : &cone.gates;
        if (needed[var])
            vec_push(list, var);
    }
    free(needed);
    return cone;
}

Cone cone_make(const Circuit *circuit, const LitList *roots) {
    return list_cone(circuit, mark_cone(circuit, roots, true));
}

Cone cone_within_cycle(const Circuit *circuit, const LitList *roots) {
    return list_cone(circuit, mark_cone(circuit, roots, false));
}

void cone_list_sources(const Circuit *circuit, const Cone *cone, Lit root, SignalList *sources) {
    bool *is_read = NEW(bool, circuit_vars(circuit));
    is_read[lit_var(root)] = true;
    for (size_t i = 0; i < cone->gates.count; i++) {
        const Gate gate = circuit_gate(circuit, cone->gates.at[i]);
        is_read[lit_var(gate.left)] = is_read[lit_var(gate.right)] = true;
    }
    for (uint32_t var = 1; var < first_gate_var(circuit); var++)
        if (is_read[var])
            vec_push(sources, var - 1);
    free(is_read);
}

void cone_free(Cone *cone) {
    vec_free(&cone->latches);
    vec_free(&cone->gates);
}

SignalId *circuit_gate_names(const Circuit *circuit) {
    SignalId *names = NEW(SignalId, circuit_vars(circuit));
    for (uint32_t var = 0; var < circuit_vars(circuit); var++)
        names[var] = NO_SIGNAL;
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->signals.count; s++) {
        const uint32_t var = lit_var(signal_lit(circuit, s));
        if (var >= first_gate_var(circuit) && names[var] == NO_SIGNAL &&
            !strchr(signal_name(circuit, s), '$'))
            names[var] = s;
    }
    return names;
}

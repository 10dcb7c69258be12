#include "solve/binary.h"

#include "circuit/gates.h"

#include <string.h>

enum {
    MOST_SWEEPS = 64 /* after which every latch is taken to be within reach of x */
};

static Lit make_and(void *circuit, Lit a, Lit b) {
    return a == lit_not(b) ? LIT_FALSE : circuit_add_and(circuit, a, b);
}

Lit binary_and(const Binary *binary, Lit a, Lit b) {
    return make_and(binary->circuit, a, b);
}

Lit binary_or(const Binary *binary, Lit a, Lit b) {
    return gates_or((Gates){make_and, binary->circuit}, a, b);
}

Lit binary_xor(const Binary *binary, Lit a, Lit b) {
    return gates_xor((Gates){make_and, binary->circuit}, a, b);
}

static void set_rails(const Binary *binary, uint32_t var, Lit is_1, Lit is_0) {
    binary->is_1[var_lit(var)] = is_1;
    binary->is_1[lit_not(var_lit(var))] = is_0;
}

static void copy_inputs(const Binary *binary, const Premises *premises, bool *may_be_x) {
    const size_t sources = premises->circuit->first[SIGNAL_LATCH];
    uint8_t *early = memset(NEW(uint8_t, 2 * sources), NOT_TIED, 2 * sources);
    uint8_t *late = early + sources;
    ties_apply(premises->ties, 0, early);
    ties_apply(premises->ties, NEVER, late);
    set_rails(binary, 0, LIT_FALSE, LIT_TRUE);
    for (SignalId s = 0; s < sources; s++) {
        unsigned level = s >= circuit_count(premises->circuit, SIGNAL_INPUT) ? LEVEL_X
                         : early[s] == late[s]                               ? late[s]
                                                                             : NOT_TIED;
        if (level == LEVEL_X && premises->grounded)
            level = LEVEL_0;
        may_be_x[1 + s] = level == LEVEL_X;
        if (level == NOT_TIED)
            set_rails(binary, 1 + s, var_lit(1 + s), lit_not(var_lit(1 + s)));
        else
            set_rails(binary, 1 + s, level == LEVEL_1, level == LEVEL_0);
    }
    free(early);
}

static void spread_x(const Circuit *design, const Cone *cone, bool *may_be_x) {
    bool spreads = true;
    for (unsigned sweep = 0; spreads; sweep++) {
        for (size_t i = 0; i < cone->gates.count; i++) {
            const Gate gate = circuit_gate(design, cone->gates.at[i]);
            may_be_x[cone->gates.at[i]] =
                may_be_x[lit_var(gate.left)] || may_be_x[lit_var(gate.right)];
        }
        spreads = false;
        for (size_t i = 0; i < cone->latches.count; i++) {
            const uint32_t var = cone->latches.at[i];
            if (!may_be_x[var] &&
                (sweep == MOST_SWEEPS || may_be_x[lit_var(circuit_next(design, var))]))
                may_be_x[var] = spreads = true;
        }
    }
}

static void copy_latches(const Binary *binary, const Cone *cone, const bool *may_be_x) {
    Circuit *circuit = binary->circuit;
    const uint32_t first = first_latch_var(binary->design);
    for (size_t i = 0; i < cone->latches.count; i++) {
        const uint32_t var = cone->latches.at[i];
        const Level reset = circuit->latches.at[var - first].reset;
        set_rails(binary, var, var_lit(var), lit_not(var_lit(var)));
        if (!may_be_x[var])
            continue;
        set_rails(binary, var, var_lit(var), var_lit(first + (uint32_t)circuit->latches.count));
        circuit->latches.at[var - first].reset = (Level)(reset == LEVEL_1);
        vec_push(&circuit->latches, (Latch){LIT_FALSE, (Level)(reset == LEVEL_0)});
    }
    for (SignalKind kind = 0; kind <= SIGNAL_KINDS; kind++)
        circuit->first[kind] = kind <= SIGNAL_LATCH ? binary->design->first[kind]
                                                    : first - 1 + (uint32_t)circuit->latches.count;
}

static void copy_logic(const Binary *binary, const Cone *cone, const bool *may_be_x) {
    const Circuit *design = binary->design;
    const Lit *is_1 = binary->is_1;
    for (size_t i = 0; i < cone->gates.count; i++) {
        const Gate gate = circuit_gate(design, cone->gates.at[i]);
        const Lit both = binary_and(binary, is_1[gate.left], is_1[gate.right]);
        set_rails(binary, cone->gates.at[i], both,
                  may_be_x[cone->gates.at[i]]
                      ? binary_or(binary, is_1[lit_not(gate.left)], is_1[lit_not(gate.right)])
                      : lit_not(both));
    }
    for (size_t i = 0; i < cone->latches.count; i++) {
        const uint32_t var = cone->latches.at[i];
        for (unsigned rail = 0; rail <= may_be_x[var]; rail++) {
            const uint32_t copy = lit_var(is_1[lit_not_if(var_lit(var), rail)]);
            binary->circuit->latches.at[copy - first_latch_var(design)].next =
                is_1[lit_not_if(circuit_next(design, var), rail)];
        }
    }
}

Binary binary_make(const Premises *premises, const LitList *roots, bool chooses_power_up) {
    const Circuit *design = premises->circuit;
    Binary binary = {design, premises->ties, NEW(Circuit, 1),
                     NEW(Lit, 2 * (size_t)circuit_vars(design)), .held = LIT_TRUE};
    bool *may_be_x = NEW(bool, circuit_vars(design));
    Cone cone = cone_make(design, roots);
    copy_inputs(&binary, premises, may_be_x);
    for (uint32_t i = 0; i < design->latches.count; i++) {
        const Level level = premises_power_up(premises, i);
        const Level reset = level == LEVEL_X && premises->grounded ? LEVEL_0 : level;
        vec_push(&binary.circuit->latches, (Latch){LIT_FALSE, reset});
        may_be_x[first_latch_var(design) + i] = reset == LEVEL_X && !chooses_power_up;
    }
    spread_x(design, &cone, may_be_x);
    copy_latches(&binary, &cone, may_be_x);
    copy_logic(&binary, &cone, may_be_x);
    for (size_t i = 0; i < roots->count; i++)
        binary.has_x = binary.has_x || may_be_x[lit_var(roots->at[i])];
    cone_free(&cone);
    free(may_be_x);
    return binary;
}

void binary_free(Binary *binary) {
    circuit_free(binary->circuit);
    free(binary->is_1);
    vec_free(&binary->goals);
}

LitList binary_roots(const Binary *binary) {
    LitList roots = {0};
    for (size_t i = 0; i < binary->goals.count; i++)
        vec_push(&roots, binary->goals.at[i]);
    vec_push(&roots, binary->held);
    return roots;
}

void trail_free(Trail *trail) {
    free(trail->state);
    vec_free(&trail->inputs);
    *trail = (Trail){0};
}

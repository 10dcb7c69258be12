#include "solve/unroll.h"

#include <string.h>

Unroller unroller_make(const Circuit *circuit, const LitList *roots, Sat *sat) {
    Unroller unroller = {circuit, sat, NEW(Lit, 2 * (size_t)circuit_vars(circuit)),
                         cone_make(circuit, roots), NULL};
    unroller.next = NEW(Lit, 2 * unroller.cone.latches.count);
    unroller.is_1[LIT_TRUE] = LIT_TRUE;
    return unroller;
}

void unroller_free(Unroller *unroller) {
    free(unroller->is_1);
    free(unroller->next);
    cone_free(&unroller->cone);
}

void unroller_fill(const Unroller *unroller, uint32_t var, Level level) {
    unroller->is_1[var_lit(var)] = level == LEVEL_1 ? LIT_TRUE : LIT_FALSE;
    unroller->is_1[lit_not(var_lit(var))] = level == LEVEL_0 ? LIT_TRUE : LIT_FALSE;
}

void unroller_set(const Unroller *unroller, uint32_t var, Lit formula) {
    unroller->is_1[var_lit(var)] = formula;
    unroller->is_1[lit_not(var_lit(var))] = lit_not(formula);
}

Lit unroller_fill_or_free(const Unroller *unroller, uint32_t var, unsigned level) {
    if (level <= LEVEL_1)
        unroller_fill(unroller, var, level);
    else
        unroller_set(unroller, var, sat_variable(unroller->sat));
    return unroller->is_1[var_lit(var)];
}

void unroller_power_up(const Unroller *unroller, const Premises *premises) {
    for (size_t i = 0; i < unroller->cone.latches.count; i++) {
        const uint32_t var = unroller->cone.latches.at[i];
        unroller_fill_or_free(
            unroller, var, premises_power_up(premises, var - first_latch_var(unroller->circuit)));
    }
}

void unroller_open_cycle(const Unroller *unroller, const Premises *premises, Cycle cycle) {
    const Circuit *circuit = unroller->circuit;
    const uint32_t sources = circuit->first[SIGNAL_LATCH];
    uint8_t *tied = memset(NEW(uint8_t, sources), NOT_TIED, sources);
    ties_apply(premises->ties, cycle, tied);
    for (SignalId s = 0; s < sources; s++)
        unroller_fill_or_free(unroller, 1 + s, tied[s]);
    free(tied);
    unroller_settle(unroller);
    for (SignalId s = circuit->first[SIGNAL_CONSTRAINT]; s < circuit->first[SIGNAL_FAIRNESS]; s++)
        sat_require(unroller->sat, unroller->is_1[signal_lit(circuit, s)]);
}

void unroller_settle(const Unroller *unroller) {
    Lit *is_1 = unroller->is_1;
    for (size_t i = 0; i < unroller->cone.gates.count; i++) {
        const Lit lit = var_lit(unroller->cone.gates.at[i]);
        const Gate gate = circuit_gate(unroller->circuit, lit_var(lit));
        is_1[lit] = sat_and(unroller->sat, is_1[gate.left], is_1[gate.right]);
        is_1[lit_not(lit)] =
            sat_or(unroller->sat, is_1[lit_not(gate.left)], is_1[lit_not(gate.right)]);
    }
}

void unroller_step(const Unroller *unroller) {
    const VarList *latches = &unroller->cone.latches;
    for (size_t i = 0; i < 2 * latches->count; i++)
        unroller->next[i] =
            unroller->is_1[lit_not_if(circuit_next(unroller->circuit, latches->at[i / 2]), i % 2)];
    for (size_t i = 0; i < 2 * latches->count; i++)
        unroller->is_1[lit_not_if(var_lit(latches->at[i / 2]), i % 2)] = unroller->next[i];
}

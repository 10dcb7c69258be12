#include "track/coverage.h"

#include "circuit/source/signals.h"
#include "track/walk.h"

#include <string.h>

/* A gate or latch of the design, and not of a monitor. */
static bool is_designs_own(const Circuit *circuit, uint32_t var) {
    if (var >= first_gate_var(circuit))
        return var < circuit_vars(circuit) - circuit->monitor_gates;
    return var && signal_kind(circuit, var - 1) == SIGNAL_LATCH;
}

static void cover_cycle(Walk *walk, Coverage *coverage) {
    const Circuit *circuit = walk->circuit;
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_CONSTRAINT]; s++)
        walk_mark(walk, signal_lit(circuit, s));
    for (uint32_t var = 0; walk_next(walk, &var);) {
        const bool is_gate = var >= first_gate_var(circuit);
        if (is_gate)
            walk_mark(walk, frame_parent(walk->frame, var));
        if (is_designs_own(circuit, var) && !coverage->covered[var])
            (*(is_gate ? &coverage->gates : &coverage->latches))++;
        coverage->covered[var] = true;
    }
}

bool coverage_measure(History *history, Cycle cycles, Coverage *coverage, Diags *diags) {
    Walk walk = walk_start(history, cycles - 1, diags);
    *coverage = (Coverage){.covered = NEW(bool, circuit_vars(walk.circuit))};
    do
        cover_cycle(&walk, coverage);
    while (walk_back(&walk));
    return walk_end(&walk);
}

void coverage_free(Coverage *coverage) {
    free(coverage->covered);
    coverage->covered = NULL;
}

static void offer_owner(SignalId *owners, Lit lit, SignalId owner) {
    if (owners[lit_var(lit)] == NO_SIGNAL)
        owners[lit_var(lit)] = owner;
}

static int compare_gaps(const void *first, const void *second) {
    const Gap *a = first;
    const Gap *b = second;
    return a->gates != b->gates ? ORDER(b->gates, a->gates) : ORDER(a->signal, b->signal);
}

/* In a design from source, `q$d[3]` samples for q[3], and other added latches belong to nothing. */
static SignalId own_latch(const Circuit *circuit, const SignalId *by_name, SignalId latch) {
    const char *name = signal_name(circuit, latch);
    const char *suffix = strrchr(name, '$');
    if (!circuit->source || signal_kind(circuit, latch) == SIGNAL_LATCH)
        return latch;
    if (!suffix || !starts_with(suffix, "$d"))
        return NO_SIGNAL;
    char *own = string_printf("%.*s%s", (int)(suffix - name), name, suffix + strlen("$d"));
    const NameId id = names_find(&circuit->names, own);
    free(own);
    return id != NO_NAME && by_name[id] ? by_name[id] - 1 : NO_SIGNAL;
}

/* For each gate's variable, the signal that shows it or the latch that takes it. */
static SignalId *first_owners(const Circuit *circuit) {
    SignalId *owners = circuit_gate_names(circuit);
    SignalId *by_name = NEW(SignalId, names_count(&circuit->names)); /* 1 + a latch */
    for (uint32_t var = 0; var < circuit_vars(circuit); var++)
        if (owners[var] != NO_SIGNAL && signal_is_made_up(circuit, owners[var]))
            owners[var] = NO_SIGNAL;
    for (uint32_t i = 0; i < circuit->latches.count; i++) {
        const SignalId latch = circuit_signal(circuit, SIGNAL_LATCH, i);
        by_name[circuit->signals.at[latch].name] = 1 + latch;
        offer_owner(owners, circuit->latches.at[i].next, own_latch(circuit, by_name, latch));
    }
    free(by_name);
    return owners;
}

Gaps coverage_gaps(const Coverage *coverage, const Circuit *circuit) {
    SignalId *owners = first_owners(circuit);
    const size_t nothing = circuit->signals.count;
    uint32_t *counts = NEW(uint32_t, nothing + 1);
    for (uint32_t var = circuit_vars(circuit); var-- > first_gate_var(circuit);) {
        offer_owner(owners, circuit_gate(circuit, var).left, owners[var]);
        offer_owner(owners, circuit_gate(circuit, var).right, owners[var]);
        counts[owners[var] == NO_SIGNAL ? nothing : owners[var]] +=
            !coverage->covered[var] && is_designs_own(circuit, var);
    }
    Gaps gaps = {0};
    for (SignalId s = 0; s <= nothing; s++)
        if (counts[s])
            vec_push(&gaps, (Gap){s == nothing ? NO_SIGNAL : s, counts[s]});
    vec_sort(&gaps, compare_gaps);
    free(counts);
    free(owners);
    return gaps;
}

SignalList coverage_missed_latches(const Coverage *coverage, const Circuit *circuit) {
    SignalList missed = {0};
    for (uint32_t var = first_latch_var(circuit); var < first_gate_var(circuit); var++)
        if (!coverage->covered[var] && is_designs_own(circuit, var))
            vec_push(&missed, var - 1);
    return missed;
}

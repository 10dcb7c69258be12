#include "engine/schedule.h"

static void add_reader(const Schedule *schedule, Lit lit) {
    if (schedule->readers[lit_var(lit)] < SHARED)
        schedule->readers[lit_var(lit)]++;
}

static void count_readers(const Schedule *schedule, const LitList *kept) {
    const Circuit *circuit = schedule->circuit;
    for (size_t i = 0; i < kept->count; i++)
        schedule->readers[lit_var(kept->at[i])] = SHARED;
    for (size_t i = 0; i < circuit->latches.count; i++)
        add_reader(schedule, circuit->latches.at[i].next);
    for (uint32_t var = circuit_vars(circuit); var-- > first_gate_var(circuit);) {
        if (schedule->readers[var]) {
            const Gate gate = circuit_gate(circuit, var);
            add_reader(schedule, gate.left);
            if (!gate_is_select(gate))
                add_reader(schedule, gate.right);
        }
    }
}

/* A counting sort. Neighbours in the order are then independent, so a processor overlaps them. */
static void sort_by_level(Schedule *schedule) {
    const Circuit *circuit = schedule->circuit;
    uint32_t *levels = circuit_levels(circuit);
    vec_reserve(&schedule->level_ends, 1);
    for (uint32_t var = first_gate_var(circuit); var < circuit_vars(circuit); var++) {
        if (!schedule->readers[var])
            continue;
        while (schedule->level_ends.count < levels[var])
            vec_push(&schedule->level_ends, 0);
        schedule->level_ends.at[levels[var] - 1]++;
    }
    for (size_t level = 0; level < schedule->level_ends.count; level++) {
        const uint32_t size = schedule->level_ends.at[level];
        schedule->level_ends.at[level] = (uint32_t)schedule->order.count;
        schedule->order.count += size;
    }
    vec_reserve(&schedule->order, schedule->order.count);
    for (uint32_t var = first_gate_var(circuit); var < circuit_vars(circuit); var++)
        if (schedule->readers[var])
            schedule->order.at[schedule->level_ends.at[levels[var] - 1]++] = var;
    free(levels);
}

Schedule schedule_make(const Circuit *circuit, const LitList *kept) {
    Schedule schedule = {
        .circuit = circuit,
        .readers = NEW(uint8_t, circuit_vars(circuit)),
        .probes = NEW(Probe, circuit_vars(circuit)),
        .slot_count = first_next_slot(circuit) + (uint32_t)circuit->latches.count,
    };
    for (uint32_t var = 0; var < first_gate_var(circuit); var++)
        schedule.probes[var] = var_lit(var);
    count_readers(&schedule, kept);
    sort_by_level(&schedule);
    return schedule;
}

void schedule_free(Schedule *schedule) {
    vec_free(&schedule->order);
    vec_free(&schedule->level_ends);
    free(schedule->readers);
    free(schedule->probes);
}

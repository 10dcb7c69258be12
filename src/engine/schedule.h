/* Which gates a run needs, in what order, and where their values go.
 *
 * The slots start with the constant, the inputs, the undriven nets and the latches, each at the
 * number of its variable. The next state follows, and then whatever gates a kernel stores. */
#ifndef ENGINE_SCHEDULE_H
#define ENGINE_SCHEDULE_H

#include "engine/slot.h"

typedef struct {
    const Circuit *circuit;
    VEC(uint32_t) order;      /* the variables of the needed gates, level by level */
    VEC(uint32_t) level_ends; /* in `order`; no gate reads one of its own level */
    /* For each variable: 0 when unused, 1 when just one gate or latch reads it, else SHARED. */
    uint8_t *readers;
    /* The kernel fills these in for the gates it stores, which include every SHARED one. */
    Probe *probes;
    uint32_t slot_count;
} Schedule;

enum {
    SHARED = 2
};

/* Needs the gates that lead to a latch or to one of `kept`, and makes those of `kept` SHARED. */
Schedule schedule_make(const Circuit *circuit, const LitList *kept);
void schedule_free(Schedule *schedule);

static inline Probe schedule_probe(const Schedule *schedule, Lit lit) {
    return schedule->probes[lit_var(lit)] ^ (Probe)lit_negated(lit);
}

static inline uint32_t first_next_slot(const Circuit *circuit) {
    return first_gate_var(circuit);
}

/* Gives a gate the next free slot, which is to hold its value or, if `negated`, the negation. */
static inline uint32_t schedule_store(Schedule *schedule, uint32_t var, bool negated) {
    schedule->probes[var] = schedule->slot_count << 1 | (Probe)negated;
    return schedule->slot_count++;
}

#endif

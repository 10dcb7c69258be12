/* A gate with two negated operands is stored negated, as a maximum, and its readers are told so.
 * That leaves three kinds of AND, and the select. The gates of one level and kind make one tight
 * loop. */
#include "engine/kernel.h"

/* An AND's is its number of negated operands. */
typedef enum {
    OP_MIN,
    OP_MIN_NOT,
    OP_MAX,
    OP_SELECT,
    OP_KINDS
} OpKind;

typedef struct {
    OpKind kind;
    uint32_t count;
} Batch;

typedef struct {
    VEC(uint64_t) operands; /* two slots in each, so that one load fetches both */
    VEC(Batch) batches;
    VEC(Probe) next;
    uint32_t first_next, first_result;
} Program;

static void add_batch(Program *program, Schedule *schedule, const uint32_t *vars, size_t count,
                      OpKind kind) {
    const size_t before = program->operands.count;
    for (size_t i = 0; i < count; i++) {
        const Probe a = schedule_probe(schedule, circuit_gate(schedule->circuit, vars[i]).left);
        const Probe b = schedule_probe(schedule, circuit_gate(schedule->circuit, vars[i]).right);
        if ((a == b ? OP_SELECT : (a & 1) + (b & 1)) != kind)
            continue;
        const uint64_t first = (a & 1 ? b : a) >> 1;
        const uint64_t second = (a & 1 ? a : b) >> 1;
        vec_push(&program->operands, first | second << 32);
        schedule_store(schedule, vars[i], kind == OP_SELECT ? a & 1 : kind == OP_MAX);
    }
    const uint32_t added = (uint32_t)(program->operands.count - before);
    if (added && program->batches.count && vec_last(&program->batches).kind == kind)
        vec_last(&program->batches).count += added;
    else if (added)
        vec_push(&program->batches, (Batch){kind, added});
}

static void *prepare(Schedule *schedule) {
    const Circuit *circuit = schedule->circuit;
    Program *program = NEW(Program, 1);
    program->first_next = first_next_slot(circuit);
    program->first_result = schedule->slot_count;
    vec_reserve(&program->operands, schedule->order.count);
    uint32_t start = 0;
    for (size_t level = 0; level < schedule->level_ends.count; level++) {
        const uint32_t end = schedule->level_ends.at[level];
        /* Every other level goes backwards, so that its first batch joins the one before. */
        for (OpKind i = 0; i < OP_KINDS; i++)
            add_batch(program, schedule, schedule->order.at + start, end - start,
                      level % 2 ? OP_KINDS - 1 - i : i);
        start = end;
    }
    for (size_t i = 0; i < circuit->latches.count; i++)
        vec_push(&program->next, schedule_probe(schedule, circuit->latches.at[i].next));
    return program;
}

/* Inlined with a constant kind, which leaves no test of it in the loop. */
__attribute__((always_inline)) static inline void
run_batch(OpKind kind, const uint64_t *operands, size_t count, const Slot *slots, Slot *results) {
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const Slot a = slots[(uint32_t)operands[i]];
        const Slot b = kind == OP_MIN_NOT ? -slots[operands[i] >> 32] : slots[operands[i] >> 32];
        results[i] = kind == OP_MAX ? (a > b ? a : b) : (a < b ? a : b);
    }
}

static void run_selects(Raising raising, const uint64_t *operands, size_t count, const Slot *slots,
                        Slot *results) {
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &slots[(uint32_t)operands[i]], sizeof bits);
        bits += (2 * bits + raising.shift < raising.span) * raising.step;
        memcpy(&results[i], &bits, sizeof bits);
    }
}

static void store_next_state(const Program *program, Slot *slots) {
    const Probe *probes = program->next.at;
    const size_t count = program->next.count;
    Slot *next = slots + program->first_next;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &slots[probes[i] >> 1], sizeof bits);
        bits ^= (uint64_t)probes[i] << 63;
        memcpy(&next[i], &bits, sizeof bits);
    }
}

static void settle(const void *self, Slot *slots, bool raises_selects) {
    const Program *program = self;
    const uint64_t *operands = program->operands.at;
    Slot *results = slots + program->first_result;
    for (size_t i = 0; i < program->batches.count; i++) {
        const Batch batch = program->batches.at[i];
        if (batch.kind == OP_MIN)
            run_batch(OP_MIN, operands, batch.count, slots, results);
        else if (batch.kind == OP_MIN_NOT)
            run_batch(OP_MIN_NOT, operands, batch.count, slots, results);
        else if (batch.kind == OP_MAX)
            run_batch(OP_MAX, operands, batch.count, slots, results);
        else
            run_selects(slot_raising(raises_selects), operands, batch.count, slots, results);
        operands += batch.count;
        results += batch.count;
    }
    store_next_state(program, slots);
}

static void release(void *self) {
    Program *program = self;
    vec_free(&program->operands);
    vec_free(&program->batches);
    vec_free(&program->next);
    free(program);
}

const Kernel loop_kernel = {"loop", prepare, settle, release};

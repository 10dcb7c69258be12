#include "circuit/blocks.h"

#include "base/match.h"
#include "circuit/source/signals.h"

#include <string.h>

static uint32_t source_count(const Circuit *circuit) {
    return circuit->first[SIGNAL_OUTPUT];
}

static NameId *unassigned(size_t count) {
    return memset(NEW(NameId, count), 0xff, count * sizeof(NameId));
}

Blocks blocks_start(const Circuit *circuit) {
    return (Blocks){.circuit = circuit, .of = unassigned(source_count(circuit))};
}

void blocks_assign(Blocks *blocks, const char *name, const SignalList *signals) {
    for (size_t i = 0; i < signals->count; i++)
        blocks->of[signals->at[i]] = names_add(&blocks->names, name);
}

static void assign_by_scope(Blocks *blocks) {
    for (SignalId s = 0; s < source_count(blocks->circuit); s++) {
        const char *name = signal_name(blocks->circuit, s);
        size_t length = 0;
        while (scope_length(name + length))
            length += scope_length(name + length) + 1;
        if (length && blocks->of[s] == NO_NAME && !signal_is_written_x(blocks->circuit, s))
            blocks->of[s] = names_add_bytes(&blocks->names, name, length - 1);
    }
}

static void offer(NameId *feeds, Lit lit, NameId block) {
    if (block < feeds[lit_var(lit)])
        feeds[lit_var(lit)] = block;
}

static void assign_by_readers(const Blocks *blocks) {
    const Circuit *circuit = blocks->circuit;
    NameId *feeds = unassigned(circuit_vars(circuit));
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        offer(feeds, circuit->latches.at[i].next,
              blocks->of[circuit_signal(circuit, SIGNAL_LATCH, i)]);
    for (uint32_t var = circuit_vars(circuit); var-- > first_gate_var(circuit);) {
        offer(feeds, circuit_gate(circuit, var).left, feeds[var]);
        offer(feeds, circuit_gate(circuit, var).right, feeds[var]);
    }
    for (SignalId s = 0; s < circuit->first[SIGNAL_LATCH]; s++)
        if (blocks->of[s] == NO_NAME)
            blocks->of[s] = feeds[1 + s];
    free(feeds);
}

void blocks_finish(Blocks *blocks) {
    assign_by_scope(blocks);
    assign_by_readers(blocks);
    blocks->declared = names_count(&blocks->names);
    for (SignalId s = 0; s < source_count(blocks->circuit); s++) {
        const char *name = signal_name(blocks->circuit, s);
        if (blocks->of[s] == NO_NAME)
            blocks->of[s] = names_add_bytes(&blocks->names, name, split_bit_name(name).bus_length);
    }
}

/* For each variable its turn in a search backwards from the outputs, which finishes one cycle
 * before it crosses a latch; 0 when it leads to none. */
static uint32_t *turns_from_outputs(const Circuit *circuit) {
    uint32_t *turns = NEW(uint32_t, circuit_vars(circuit));
    uint32_t turn = 0;
    LitList queue = {0};
    LitList earlier = {0};
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_CONSTRAINT]; s++)
        vec_push(&queue, signal_lit(circuit, s));
    while (queue.count) {
        for (size_t i = 0; i < queue.count; i++) {
            const uint32_t var = lit_var(queue.at[i]);
            if (turns[var])
                continue;
            turns[var] = ++turn;
            if (var >= first_gate_var(circuit)) {
                vec_push(&queue, circuit_gate(circuit, var).left);
                vec_push(&queue, circuit_gate(circuit, var).right);
            } else if (var >= first_latch_var(circuit)) {
                vec_push(&earlier, circuit_next(circuit, var));
            }
        }
        vec_free(&queue);
        queue = earlier;
        earlier = (LitList){0};
    }
    vec_free(&queue);
    return turns;
}

typedef struct {
    uint32_t distance;
    NameId block;
    SignalId signal;
} Member;

static int compare_members(const void *first, const void *second) {
    const Member *a = first;
    const Member *b = second;
    if (a->distance != b->distance)
        return ORDER(b->distance, a->distance);
    return a->block != b->block ? ORDER(a->block, b->block) : ORDER(a->signal, b->signal);
}

void blocks_order(const Blocks *blocks, SignalList *farthest_first) {
    const Circuit *circuit = blocks->circuit;
    uint32_t *turns = turns_from_outputs(circuit);
    uint32_t *distances = unassigned(names_count(&blocks->names));
    for (SignalId s = 0; s < source_count(circuit); s++)
        if (turns[1 + s] && turns[1 + s] < distances[blocks->of[s]])
            distances[blocks->of[s]] = turns[1 + s];
    VEC(Member) members = {0};
    for (SignalId s = 0; s < source_count(circuit); s++)
        if (signal_kind(circuit, s) != SIGNAL_UNDRIVEN)
            vec_push(&members, (Member){distances[blocks->of[s]], blocks->of[s], s});
    vec_sort(&members, compare_members);
    for (size_t i = 0; i < members.count; i++)
        vec_push(farthest_first, members.at[i].signal);
    vec_free(&members);
    free(distances);
    free(turns);
}

void blocks_free(Blocks *blocks) {
    names_free(&blocks->names);
    free(blocks->of);
}

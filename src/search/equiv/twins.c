#include "search/equiv/twins.h"

#include "base/clock.h"
#include "solve/unroll.h"

typedef struct {
    uint32_t var, group;
    Lit next;
} Member;

typedef VEC(Member) Members;

static int compare_members(const void *left, const void *right) {
    const Member *a = left;
    const Member *b = right;
    return a->group != b->group ? ORDER(a->group, b->group) : ORDER(a->next, b->next);
}

/* Numbers the groups anew, and returns how many there are. */
static uint32_t split(Members *members) {
    vec_sort(members, compare_members);
    uint32_t groups = 0;
    Member before = {0};
    for (size_t i = 0; i < members->count; i++) {
        groups += !i || compare_members(&before, &members->at[i]);
        before = members->at[i];
        members->at[i].group = groups;
    }
    return groups;
}

/* Builds one cycle with a variable for each group. Returns whether the goals are 0 in it. */
static bool build_cycle(Unroller *unroller, const Binary *binary, Members *members) {
    unroller->sat = sat_new(0);
    for (SignalId s = 0; s < circuit_count(binary->circuit, SIGNAL_INPUT); s++)
        unroller_set(unroller, 1 + s, sat_variable(unroller->sat));
    Lit shared = LIT_FALSE;
    for (size_t i = 0; i < members->count; i++) {
        if (!i || members->at[i].group != members->at[i - 1].group)
            shared = sat_variable(unroller->sat);
        unroller_set(unroller, members->at[i].var, shared);
    }
    unroller_settle(unroller);
    sat_free(unroller->sat);
    for (size_t i = 0; i < members->count; i++)
        members->at[i].next = unroller->is_1[circuit_next(binary->circuit, members->at[i].var)];
    for (size_t i = 0; i < binary->goals.count; i++)
        if (unroller->is_1[binary->goals.at[i]] != LIT_FALSE)
            return false;
    return true;
}

bool goals_false_by_structure(const Binary *binary, double deadline) {
    const Circuit *circuit = binary->circuit;
    Unroller unroller = unroller_make(circuit, &binary->goals, NULL);
    Members members = {0};
    for (size_t i = 0; i < unroller.cone.latches.count; i++) {
        const uint32_t var = unroller.cone.latches.at[i];
        const Level reset = circuit->latches.at[var - first_latch_var(circuit)].reset;
        vec_push(&members, (Member){var, reset, reset == LEVEL_X ? var : 0});
    }
    uint32_t groups = split(&members);
    bool is_stable = false;
    while (!is_stable && clock_seconds() < deadline && build_cycle(&unroller, binary, &members)) {
        const uint32_t before = groups;
        groups = split(&members);
        is_stable = groups == before;
    }
    vec_free(&members);
    unroller_free(&unroller);
    return is_stable;
}

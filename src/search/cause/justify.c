#include "search/cause/justify.h"

#include "base/clock.h"
#include "base/random.h"
#include "track/walk.h"

enum {
    MAX_FACTS = 1 << 22
};

typedef struct {
    Walk walk;
    uint64_t seed;
    VEC(uint32_t) choices; /* gates with two operands at 0, put off until more is known */
    Facts *facts;
} Justifier;

static void need(Walk *walk, Lit lit) {
    if (value_band(frame_value(walk->frame, lit)) != BAND_TIMELESS)
        walk_mark(walk, lit);
}

static void visit_gate(Justifier *justifier, uint32_t var) {
    Walk *walk = &justifier->walk;
    const Gate gate = circuit_gate(walk->circuit, var);
    const bool left_is_0 = value_level(frame_value(walk->frame, gate.left)) == LEVEL_0;
    const bool right_is_0 = value_level(frame_value(walk->frame, gate.right)) == LEVEL_0;
    if (left_is_0 && right_is_0)
        vec_push(&justifier->choices, var);
    if (!right_is_0)
        need(walk, gate.left);
    if (!left_is_0)
        need(walk, gate.right);
}

static void choose(Justifier *justifier, uint32_t var) {
    Walk *walk = &justifier->walk;
    const Gate gate = circuit_gate(walk->circuit, var);
    if (walk_is_marked(walk, gate.left) || walk_is_marked(walk, gate.right))
        return;
    if (!justifier->seed)
        need(walk, frame_parent(walk->frame, var));
    else /* the same choice in every cycle tends to share more */
        need(walk, random_at(justifier->seed, var) & 1 ? gate.left : gate.right);
}

static void justify_cycle(Justifier *justifier) {
    Walk *walk = &justifier->walk;
    Origin origin;
    for (uint32_t var = 0;;) {
        if (!walk_next(walk, &var)) {
            if (!justifier->choices.count)
                return;
            choose(justifier, justifier->choices.at[--justifier->choices.count]);
        } else if (var >= first_gate_var(walk->circuit)) {
            visit_gate(justifier, var);
        } else if (walk_source(walk, var, &origin)) {
            const Level level = value_level(frame_value(walk->frame, var_lit(var)));
            vec_push(justifier->facts, (Fact){origin.birth, origin.source, level});
        }
    }
}

static int compare_facts(const void *first, const void *second) {
    const Fact *a = first;
    const Fact *b = second;
    return a->cycle != b->cycle ? ORDER(a->cycle, b->cycle) : ORDER(a->source, b->source);
}

bool justify(History *history, const LitList *targets, Cycle cycle, uint64_t seed, double deadline,
             Cause *cause, Diags *diags) {
    *cause = (Cause){.quality = CAUSE_SUFFICIENT, .listed_from = POWER_UP};
    Justifier justifier = {walk_start(history, cycle, diags), seed, .facts = &cause->facts};
    Walk *walk = &justifier.walk;
    for (size_t i = 0; walk->frame && i < targets->count; i++)
        need(walk, targets->at[i]);
    do {
        justify_cycle(&justifier);
        if (walk_has_more(walk) && (cause->facts.count > MAX_FACTS || clock_seconds() > deadline)) {
            cause->quality = CAUSE_PARTIAL;
            cause->listed_from = walk->cycle;
            break;
        }
    } while (walk_has_more(walk) && walk_back(walk));
    vec_sort(&cause->facts, compare_facts);
    vec_free(&justifier.choices);
    return walk_end(walk);
}

#include "engine/redraw.h"

#include "base/random.h"
#include "engine/parallel/lanes.h"

enum {
    MAX_FRUITLESS_TRIES = 12,
    MAX_TRIES = 400,
};

struct Redraw {
    const Circuit *circuit;
    LitList parts; /* the constraints, with their topmost ANDs taken apart */
    Cone next;     /* what the parts read within a cycle */
    Lanes lanes;   /* that, and what the latches among it read in the cycle before */
    uint8_t *is_1; /* by literal, for the look ahead */
    uint8_t *tied;
    uint64_t *marks, marking; /* by variable */
    VarList free_inputs;      /* that the part in hand reads */
};

static void list_parts(Redraw *redraw) {
    const Circuit *circuit = redraw->circuit;
    bool *is_listed_part = NEW(bool, 2 * (size_t)circuit_vars(circuit));
    LitList stack = {0};
    circuit_list_lits(circuit, SIGNAL_CONSTRAINT, &stack);
    while (stack.count) {
        const Lit lit = stack.at[--stack.count];
        if (is_listed_part[lit])
            continue;
        is_listed_part[lit] = true;
        if (lit_var(lit) >= first_gate_var(circuit) && !lit_negated(lit)) {
            vec_push(&stack, circuit_gate(circuit, lit_var(lit)).left);
            vec_push(&stack, circuit_gate(circuit, lit_var(lit)).right);
        } else {
            vec_push(&redraw->parts, lit);
        }
    }
    vec_free(&stack);
    free(is_listed_part);
}

Redraw *redraw_new(const Circuit *circuit) {
    Redraw *redraw = NEW(Redraw, 1);
    *redraw = (Redraw){circuit, .is_1 = NEW(uint8_t, 2 * (size_t)circuit_vars(circuit)),
                       .tied = NEW(uint8_t, circuit_count(circuit, SIGNAL_INPUT)),
                       .marks = NEW(uint64_t, circuit_vars(circuit))};
    redraw->is_1[LIT_TRUE] = 1;
    list_parts(redraw);
    redraw->next = cone_within_cycle(circuit, &redraw->parts);
    LitList roots = {0};
    for (size_t i = 0; i < redraw->parts.count; i++)
        vec_push(&roots, redraw->parts.at[i]);
    for (size_t i = 0; i < redraw->next.latches.count; i++)
        vec_push(&roots, circuit_next(circuit, redraw->next.latches.at[i]));
    redraw->lanes = lanes_of_cone(circuit, cone_within_cycle(circuit, &roots));
    vec_free(&roots);
    return redraw;
}

void redraw_free(Redraw *redraw) {
    if (!redraw)
        return;
    vec_free(&redraw->parts);
    vec_free(&redraw->free_inputs);
    cone_free(&redraw->next);
    lanes_free(&redraw->lanes);
    free(redraw->is_1);
    free(redraw->tied);
    free(redraw->marks);
    free(redraw);
}

bool redraw_is_needed(Redraw *redraw, const Engine *engine) {
    const Circuit *circuit = redraw->circuit;
    uint8_t *is_1 = redraw->is_1;
    for (SignalId s = circuit->first[SIGNAL_CONSTRAINT]; s < circuit->first[SIGNAL_FAIRNESS]; s++)
        if (value_level(engine_value(engine, signal_lit(circuit, s))) == LEVEL_0)
            return true;
    for (size_t i = 0; i < redraw->next.latches.count; i++) {
        const uint32_t var = redraw->next.latches.at[i];
        const Level level = value_level(engine_next_state(engine, var - first_latch_var(circuit)));
        is_1[var_lit(var)] = level == LEVEL_1;
        is_1[lit_not(var_lit(var))] = level == LEVEL_0;
    }
    for (size_t i = 0; redraw->next.latches.count && i < redraw->next.gates.count; i++) {
        const Lit lit = var_lit(redraw->next.gates.at[i]);
        const Gate gate = circuit_gate(circuit, lit_var(lit));
        is_1[lit] = is_1[gate.left] & is_1[gate.right];
        is_1[lit_not(lit)] = is_1[lit_not(gate.left)] | is_1[lit_not(gate.right)];
    }
    for (size_t i = 0; i < redraw->parts.count; i++)
        if (is_1[lit_not(redraw->parts.at[i])])
            return true;
    return false;
}

/* What each lane has broken: a part of this cycle weighs more than all of the next. */
typedef struct {
    uint64_t costs[LANES];
    size_t culprit; /* a part that the best lane has broken; from `count` on, in the next cycle */
} Damage;

static void add_costs(const Redraw *redraw, uint64_t weight, size_t offset, uint64_t dice,
                      Damage *damage) {
    for (size_t i = 0; i < redraw->parts.count; i++) {
        const LaneMask broken = redraw->lanes.is_1[lit_not(redraw->parts.at[i])];
        for (unsigned word = 0; word < LANE_WORDS; word++)
            for (uint64_t bits = broken[word]; bits; bits &= bits - 1)
                damage->costs[64 * word + (unsigned)__builtin_ctzll(bits)] += weight;
        if (lane_is_set(broken, 0) &&
            (damage->culprit == SIZE_MAX || random_at(dice, offset + i) % 3 == 0))
            damage->culprit = offset + i;
    }
}

/* Lane 0 keeps the inputs as they are. The other words of lanes flip fewer and fewer of them. */
static void draw_lanes(const Redraw *redraw, const uint8_t *inputs, uint64_t dice) {
    const Lanes *lanes = &redraw->lanes;
    for (uint32_t i = 0; i < circuit_count(redraw->circuit, SIGNAL_INPUT); i++)
        lanes_fill(lanes, 1 + i, inputs[i]);
    for (size_t i = 0; i < redraw->free_inputs.count; i++) {
        LaneMask *rails = &lanes->is_1[var_lit(redraw->free_inputs.at[i])];
        for (unsigned word = 0; word < LANE_WORDS; word++) {
            uint64_t flips = word ? UINT64_MAX : UINT64_MAX << 1;
            for (unsigned k = 0; k <= word * 3 / 2; k++)
                flips &= random_at(random_at(dice, i), 8 * word + k);
            rails[0][word] ^= flips;
        }
        rails[1] = ~rails[0];
    }
}

/* Takes the best lane's inputs, and returns the costs of the old inputs and the new. */
static Damage try_lanes(const Redraw *redraw, const Engine *engine, uint8_t *inputs, uint64_t dice,
                        uint64_t *best_cost) {
    const Lanes *lanes = &redraw->lanes;
    Damage damage = {.culprit = SIZE_MAX};
    for (size_t i = 0; i < lanes->cone.latches.count; i++)
        lanes_fill(lanes, lanes->cone.latches.at[i],
                   value_level(engine_value(engine, var_lit(lanes->cone.latches.at[i]))));
    draw_lanes(redraw, inputs, dice);
    lanes_settle(lanes);
    add_costs(redraw, redraw->parts.count + 1, 0, dice, &damage);
    lanes_step(lanes);
    lanes_clear_inputs(lanes);
    Lanes ahead = *lanes;
    ahead.cone = redraw->next;
    lanes_settle(&ahead);
    add_costs(redraw, 1, redraw->parts.count, dice, &damage);
    unsigned best = 0;
    for (unsigned lane = 1; lane < LANES; lane++)
        best = damage.costs[lane] < damage.costs[best] ? lane : best;
    draw_lanes(redraw, inputs, dice);
    for (size_t i = 0; i < redraw->free_inputs.count; i++)
        inputs[redraw->free_inputs.at[i] - 1] =
            (uint8_t)lanes_level(lanes, var_lit(redraw->free_inputs.at[i]), best);
    *best_cost = damage.costs[best];
    return damage;
}

/* Goes down from the literals in the stack. Latches are passed on to `through`, if given. */
static void gather(Redraw *redraw, LitList *stack, LitList *through) {
    const Circuit *circuit = redraw->circuit;
    redraw->marking++;
    while (stack->count) {
        const uint32_t var = lit_var(stack->at[--stack->count]);
        if (redraw->marks[var] == redraw->marking)
            continue;
        redraw->marks[var] = redraw->marking;
        if (var >= first_gate_var(circuit)) {
            vec_push(stack, circuit_gate(circuit, var).left);
            vec_push(stack, circuit_gate(circuit, var).right);
        } else if (through && var >= first_latch_var(circuit)) {
            vec_push(through, circuit_next(circuit, var));
        } else if (!through && var && var <= circuit_count(circuit, SIGNAL_INPUT) &&
                   redraw->tied[var - 1] == NOT_TIED) {
            vec_push(&redraw->free_inputs, var);
        }
    }
}

static void free_inputs_of(Redraw *redraw, size_t culprit) {
    LitList stack = {0};
    LitList earlier = {0};
    const bool is_ahead = culprit >= redraw->parts.count;
    redraw->free_inputs.count = 0;
    vec_push(&stack, redraw->parts.at[is_ahead ? culprit - redraw->parts.count : culprit]);
    if (is_ahead)
        gather(redraw, &stack, &earlier);
    gather(redraw, is_ahead ? &earlier : &stack, NULL);
    vec_free(&stack);
    vec_free(&earlier);
}

void redraw_inputs(Redraw *redraw, const Engine *engine, const Stimulus *stimulus, Cycle cycle,
                   uint8_t *inputs) {
    memset(redraw->tied, NOT_TIED, circuit_count(redraw->circuit, SIGNAL_INPUT));
    stimulus_apply_ties(stimulus, cycle, redraw->tied);
    redraw->free_inputs.count = 0;
    uint64_t cost = 1;
    for (unsigned try = 0, fruitless = 0;
         cost && try < MAX_TRIES && fruitless < MAX_FRUITLESS_TRIES; try++) {
        const Damage damage = try_lanes(
            redraw, engine, inputs, random_at(stimulus_redraw_key(stimulus, cycle), try), &cost);
        fruitless = cost < damage.costs[0] ? 0 : fruitless + 1;
        if (cost && damage.culprit != SIZE_MAX)
            free_inputs_of(redraw, damage.culprit);
    }
}

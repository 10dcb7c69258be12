#include "support.h"

#include "base/random.h"
#include "circuit/builder.h"
#include "circuit/select.h"
#include "design/design.h"

#include <string.h>
#include <unistd.h>

_Noreturn void mem_exhausted(void) {
    abort();
}

uint32_t roll(Dice *dice, size_t sides) {
    return (uint32_t)(random_at(dice->seed, dice->drawn++) % (sides ? sides : 1));
}

Value random_value(Dice *dice, Value limit) {
    const Value magnitude = 1 + (Value)(random_at(dice->seed, dice->drawn++) % (uint64_t)limit);
    return roll(dice, 2) ? magnitude : -magnitude;
}

typedef struct {
    Dice *dice;
    Builder *builder;
    LitList all, unread;
    uint32_t sharing; /* how often, in 8, an operand may be any net at all */
} Maker;

static Lit add_named(Maker *maker, char letter, uint32_t number) {
    char *name = string_printf("%c%u", letter, number);
    const Lit net = builder_named_net(maker->builder, name);
    vec_push(&maker->all, net);
    free(name);
    return net;
}

/* Taking nets that nothing has read yet grows the trees that the native kernel fuses. */
static Lit pick(Maker *maker) {
    Dice *dice = maker->dice;
    Lit lit = roll(dice, 50) ? maker->all.at[roll(dice, maker->all.count)] : LIT_FALSE;
    if (maker->unread.count && roll(dice, 8) >= maker->sharing) {
        const uint32_t i = roll(dice, maker->unread.count);
        lit = maker->unread.at[i];
        maker->unread.at[i] = maker->unread.at[--maker->unread.count];
    }
    return lit_not_if(lit, roll(dice, 2));
}

static void add_gates(Maker *maker, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const Lit left = pick(maker);
        const Lit right = pick(maker);
        const Lit net = add_named(maker, 'g', i);
        if (roll(maker->dice, 8))
            builder_drive_and(maker->builder, net, left, right);
        else
            builder_drive(maker->builder, net, builder_select(maker->builder, left));
        vec_push(&maker->unread, net);
    }
}

Circuit *random_circuit(Dice *dice, Size most) {
    Diags diags = {0};
    Maker maker = {dice, builder_new("random", &diags), .sharing = 1 + roll(dice, 8)};
    const uint32_t latches = 1 + roll(dice, most.latches);
    for (uint32_t i = 0; i < latches; i++)
        add_named(&maker, 'l', i);
    for (uint32_t i = 0, count = 1 + roll(dice, most.inputs); i < count; i++)
        builder_input(maker.builder, add_named(&maker, 'i', i));
    for (uint32_t i = 0, count = roll(dice, most.undriven + 1); i < count; i++)
        add_named(&maker, 'u', i);
    add_gates(&maker, 1 + roll(dice, most.gates));
    for (uint32_t i = 0; i < latches; i++) {
        const Lit next = pick(&maker);
        builder_latch(maker.builder, maker.all.at[i], next, (Level)roll(dice, 3));
    }
    for (uint32_t i = 0, count = 1 + roll(dice, most.outputs); i < count; i++)
        builder_port(maker.builder, SIGNAL_OUTPUT, pick(&maker));
    Circuit *circuit = builder_finish(maker.builder, CLOCKING_AS_NEEDED);
    assert_non_null(circuit);
    builder_free(maker.builder);
    vec_free(&maker.all);
    vec_free(&maker.unread);
    diags_clear(&diags);
    return circuit;
}

Stimulus random_stimulus(Dice *dice, const Circuit *circuit, Cycle cycles, uint32_t x_in) {
    const uint32_t width = circuit_count(circuit, SIGNAL_INPUT);
    Stimulus stimulus = {circuit, dice->seed, .rows = {.width = width}, .guess = roll(dice, 3)};
    Diags diags = {0};
    uint8_t *row = NEW(uint8_t, width);
    for (Cycle cycle = 0; cycle < cycles; cycle++) {
        for (uint32_t i = 0; i < width; i++)
            row[i] = x_in && !roll(dice, x_in) ? LEVEL_X : (uint8_t)roll(dice, 2);
        assert_true(rows_append(&stimulus.rows, row, &diags));
    }
    free(row);
    return stimulus;
}

Policy random_policy(Dice *dice, const Circuit *circuit) {
    Policy policy = {circuit, .blames_newest = roll(dice, 2), .seed = dice->seed};
    SignalList some = {0};
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s-- > 0;)
        if (signal_kind(circuit, s) != SIGNAL_UNDRIVEN && !roll(dice, 3))
            vec_push(&some, s);
    if (roll(dice, 2))
        (roll(dice, 2) ? policy_start_data : policy_start_timeless)(&policy);
    for (size_t i = 0; policy.timeless && i < some.count; i++) {
        if (signal_kind(circuit, some.at[i]) == SIGNAL_INPUT)
            policy.timeless[some.at[i]] = true;
        else
            vec_push(&policy.raised, some.at[i]);
    }
    policy.shuffles = !roll(dice, 3);
    if (!policy.shuffles && roll(dice, 2))
        policy_rank_first(&policy, &some);
    vec_free(&some);
    return policy;
}

Run *run_watching_all(Stimulus *stimulus, const Policy *policy) {
    SignalList all = {0};
    circuit_list(stimulus->circuit, ALL_KINDS, &all);
    Run *run = run_new(stimulus, policy, &all, stimulus->seed % 2 ? &loop_kernel : &native_kernel);
    vec_free(&all);
    return run;
}

char *temporary_file(const char *bytes, size_t length) {
    char *path = string_printf("%s/mvlseq-test-XXXXXX", temporary_folder());
    const int fd = mkstemp(path);
    assert_int_equal(write(fd, bytes, length), length);
    close(fd);
    return path;
}

Circuit *try_load(const char *bytes, size_t length, Diags *diags) {
    char *path = temporary_file(bytes, length);
    Circuit *circuit = design_load(path, &(LoadOptions){0}, diags);
    unlink(path);
    free(path);
    return circuit;
}

Circuit *load_text(const char *text) {
    Diags diags = {0};
    Circuit *circuit = try_load(text, strlen(text), &diags);
    if (!circuit) {
        fail_msg("%s\nin:\n%.2000s", vec_last(&diags.list).message, text);
        abort();
    }
    diags_clear(&diags);
    return circuit;
}

SignalId signal_named(const Circuit *circuit, const char *name) {
    Diags diags = {0};
    SignalId signal = 0;
    if (!select_one(circuit, name, ALL_KINDS, "test", &signal, &diags))
        fail_msg("%s", vec_last(&diags.list).message);
    return signal;
}

Level ternary_value(const Level *levels, Lit lit) {
    const Level level = levels[lit_var(lit)];
    return level == LEVEL_X ? LEVEL_X : level ^ lit_negated(lit);
}

void ternary_settle(const Circuit *circuit, Level *levels) {
    static const Level table[3][3] = {
        {LEVEL_0, LEVEL_0, LEVEL_0}, {LEVEL_0, LEVEL_1, LEVEL_X}, {LEVEL_0, LEVEL_X, LEVEL_X}};
    levels[0] = LEVEL_0;
    for (size_t i = 0; i < circuit->gates.count; i++) {
        const Gate gate = circuit->gates.at[i];
        levels[first_gate_var(circuit) + i] =
            table[ternary_value(levels, gate.left)][ternary_value(levels, gate.right)];
    }
}

void ternary_step(const Circuit *circuit, Level *levels) {
    Level *next = NEW(Level, circuit->latches.count);
    for (size_t i = 0; i < circuit->latches.count; i++)
        next[i] = ternary_value(levels, circuit->latches.at[i].next);
    memcpy(levels + first_latch_var(circuit), next, circuit->latches.count * sizeof *next);
    free(next);
}

Level *ternary_power_up(const Stimulus *stimulus) {
    const Circuit *circuit = stimulus->circuit;
    Level *levels = NEW(Level, circuit_vars(circuit));
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        levels[first_latch_var(circuit) + i] = stimulus_power_up(stimulus, i);
    return levels;
}

void ternary_apply(Stimulus *stimulus, Cycle cycle, Level *levels) {
    const Circuit *circuit = stimulus->circuit;
    uint8_t *inputs = NEW(uint8_t, circuit_count(circuit, SIGNAL_INPUT));
    Diags diags = {0};
    assert_true(stimulus_inputs(stimulus, cycle, inputs, &diags));
    for (SignalId s = 0; s < circuit->first[SIGNAL_LATCH]; s++)
        levels[1 + s] = s < circuit_count(circuit, SIGNAL_INPUT) ? inputs[s] : LEVEL_X;
    free(inputs);
}

bool leaves_state_known(Stimulus *stimulus, Cycle from, Cycle to, bool from_all_x) {
    const Circuit *circuit = stimulus->circuit;
    Level *levels = ternary_power_up(stimulus);
    for (uint32_t var = first_latch_var(circuit); from_all_x && var < first_gate_var(circuit);
         var++)
        levels[var] = LEVEL_X;
    for (Cycle cycle = from; cycle < to; cycle++) {
        ternary_apply(stimulus, cycle, levels);
        ternary_settle(circuit, levels);
        ternary_step(circuit, levels);
    }
    bool known = true;
    for (uint32_t var = first_latch_var(circuit); var < first_gate_var(circuit); var++)
        known = known && levels[var] != LEVEL_X;
    free(levels);
    return known;
}

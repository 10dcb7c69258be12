/* The replay behind a story, against a table of every level in every cycle. */
#include "support.h"

#include "track/story/replay.h"

enum {
    CYCLES = 300,
    QUESTIONS = 60,
};

typedef struct {
    size_t variables;
    Level *levels; /* by cycle, then by variable */
} Table;

static Table tabulate(Stimulus *stimulus) {
    const Circuit *circuit = stimulus->circuit;
    const size_t variables = first_gate_var(circuit) + circuit->gates.count;
    const Table table = {variables, NEW(Level, variables * CYCLES)};
    Level *levels = ternary_power_up(stimulus);
    for (Cycle cycle = 0; cycle < CYCLES; cycle++) {
        ternary_apply(stimulus, cycle, levels);
        ternary_settle(circuit, levels);
        memcpy(table.levels + (size_t)cycle * variables, levels, variables * sizeof *levels);
        ternary_step(circuit, levels);
    }
    free(levels);
    return table;
}

static Level level_in(const Table *table, Cycle cycle, Lit lit) {
    return ternary_value(table->levels + (size_t)cycle * table->variables, lit);
}

/* Returns how many cycles it found quiet. */
static Cycle ask(Replay *replay, const Table *table, Lit lit, Cycle cycle) {
    assert_int_equal(replay_level(replay, cycle, lit), level_in(table, cycle, lit));
    Cycle active = cycle;
    while (active >= 0 && level_in(table, active, lit) == LEVEL_0)
        active--;
    assert_int_equal(replay_last_active(replay, lit, cycle), active);
    const Cycle since = replay_quiet_since(replay, &(LitList){&lit, 1, 1}, cycle);
    for (Cycle at = since; at < cycle; at++)
        assert_int_equal(level_in(table, at, lit), level_in(table, cycle, lit));
    return cycle - since;
}

static Cycle check_replay(Dice *dice) {
    Circuit *circuit = random_circuit(dice, (Size){4, 1, 7, 30, 2});
    Stimulus stimulus = random_stimulus(dice, circuit, CYCLES, roll(dice, 2) * 8);
    const Table table = tabulate(&stimulus);
    LitList watched = {0};
    for (uint32_t var = 1; var < table.variables; var++)
        vec_push(&watched, var_lit(var));
    Diags diags = {0};
    Progress progress = progress_start(CYCLES, false);
    Replay *replay = replay_new(&stimulus, roll(dice, 2) ? &loop_kernel : NULL, &watched,
                                CYCLES - 1, &progress, &diags);
    Cycle quiet = 0;
    for (unsigned i = 0; i < QUESTIONS; i++) {
        const Lit lit = var_lit(1 + roll(dice, watched.count)) ^ roll(dice, 2);
        quiet += ask(replay, &table, lit, roll(dice, CYCLES));
        quiet += ask(replay, &table, lit, roll(dice, CYCLES));
    }
    replay_free(replay);
    vec_free(&watched);
    free(table.levels);
    stimulus_free(&stimulus);
    circuit_free(circuit);
    return quiet;
}

TEST(any_order_of_questions_gives_what_the_table_has) {
    Cycle quiet = 0;
    for (uint64_t seed = 0; seed < 400; seed++)
        quiet += check_replay(&(Dice){seed, 0});
    assert_true(quiet > 100000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_order_of_questions_gives_what_the_table_has),
    };
    return RUN_TESTS(tests);
}

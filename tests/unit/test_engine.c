/* The engine against the textbook loop, a three-valued simulator, and the paper's theorem. */
#include "support.h"

#include "engine/parallel/bits.h"
#include "engine/reference.h"

static const Kernel *const kernels[] = {&loop_kernel, &native_kernel};

static void check_cycle(Dice *dice, Engine *engine, const LitList *kept, Value *values) {
    const Circuit *circuit = engine->circuit;
    for (uint32_t var = 0; var < first_latch_var(circuit); var++) {
        values[var] = random_value(dice, STRONGEST >> roll(dice, 62));
        engine_set(engine, var, values[var]);
    }
    engine_settle(engine);
    (engine->raises_selects ? reference_settle_raising : reference_settle)(circuit, values);
    for (size_t i = 0; i < kept->count; i++)
        assert_int_equal(engine_value(engine, kept->at[i]), reference_value(values, kept->at[i]));
    Value *next = NEW(Value, circuit->latches.count);
    engine_step(engine);
    reference_step(circuit, values, next);
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        assert_int_equal(engine_state(engine, i), next[i]);
    free(next);
}

static void check_kernels(Dice *dice, const Circuit *circuit, const LitList *kept) {
    Value *values = NEW(Value, circuit_vars(circuit));
    for (size_t k = 0; k < COUNT_OF(kernels); k++) {
        Engine *engine = engine_new(circuit, kept, kernels[k]);
#if defined(__x86_64__) && defined(__linux__)
        assert_ptr_equal(engine->kernel, kernels[k]);
#endif
        for (uint32_t var = first_latch_var(circuit); var < first_gate_var(circuit); var++) {
            values[var] = random_value(dice, STRONGEST);
            engine_set(engine, var, values[var]);
        }
        for (int cycle = 0; cycle < 8; cycle++) {
            engine->raises_selects = cycle % 2;
            check_cycle(dice, engine, kept, values);
        }
        engine_free(engine);
    }
    free(values);
}

TEST(kernels_equal_the_reference) {
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Dice dice = {seed, 0};
        Circuit *circuit = random_circuit(&dice, (Size){20, 2, 20, seed % 10 ? 60 : 3000, 1});
        LitList kept = {0};
        for (uint32_t i = 0, count = roll(&dice, 12); i < count; i++)
            vec_push(&kept, roll(&dice, 2 * (size_t)circuit_vars(circuit)));
        check_kernels(&dice, circuit, &kept);
        vec_free(&kept);
        circuit_free(circuit);
    }
}

/* A full tree of this height needs more registers than the native kernel has. */
TEST(kernels_equal_the_reference_on_a_full_tree) {
    const unsigned leaves = 1 << 11;
    Dice dice = {3, 0};
    Text text = {0};
    text_printf(&text, "aag %u %u 0 1 %u\n", 2 * leaves - 1, leaves, leaves - 1);
    for (unsigned var = leaves; var < 2 * leaves; var++)
        text_printf(&text, "%u\n", 2 * var);
    text_add(&text, "2\n");
    for (unsigned var = 1; var < leaves; var++) {
        const unsigned signs = roll(&dice, 4);
        text_printf(&text, "%u %u %u\n", 2 * var, 4 * var + signs % 2, 4 * var + 2 + signs / 2);
    }
    Circuit *circuit = load_text(text.at);
    Lit root = signal_lit(circuit, signal_named(circuit, "o0"));
    check_kernels(&dice, circuit, &(LitList){&root, 1, 1});
    circuit_free(circuit);
    vec_free(&text);
}

static Value evaluate(Engine *engine, const Value *sources, Lit lit) {
    for (uint32_t var = 0; var < first_gate_var(engine->circuit); var++)
        engine_set(engine, var, sources[var]);
    engine_settle(engine);
    return engine_value(engine, lit);
}

TEST(a_select_raises_the_dated_band_and_no_other) {
    const Strength dated = strength_of(BAND_DATED, 0, 0);
    const Strength timeless = strength_of(BAND_TIMELESS, 0, 0);
    const Strength cases[][2] = {
        {1, 1},
        {dated - 1, dated - 1},
        {strength_of(BAND_DATED, 0, 1), strength_of(BAND_TIMELESS, 0, 1)},
        {timeless - 1, strength_of(BAND_TIMELESS, MAX_DATE, (1 << RANK_BITS) - 1)},
        {timeless, timeless},
        {STRONGEST, STRONGEST}};
    Circuit *circuit = load_text("aag 1 1 0 0 0\n2\n");
    Lit select = circuit_add_select(circuit, lit_not(var_lit(1)));
    for (size_t k = 0; k < COUNT_OF(kernels); k++) {
        Engine *engine = engine_new(circuit, &(LitList){&select, 1, 1}, kernels[k]);
        engine->raises_selects = true;
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            assert_int_equal(evaluate(engine, (Value[]){-1, cases[i][0]}, select), -cases[i][1]);
            assert_int_equal(evaluate(engine, (Value[]){-1, -cases[i][0]}, select), cases[i][1]);
        }
        engine_free(engine);
    }
    circuit_free(circuit);
}

/* Arguments weaker than the result may become anything weaker; stronger ones, anything stronger
 * of the same sign. */
TEST(theorem_3_4_of_the_paper_holds) {
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Dice dice = {seed, 0};
        Circuit *circuit = random_circuit(&dice, (Size){8, 0, 4, 40, 1});
        Lit lit = var_lit(circuit_vars(circuit) - 1);
        Engine *engine = engine_new(circuit, &(LitList){&lit, 1, 1}, kernels[seed % 2]);
        Value sources[16] = {0};
        for (uint32_t var = 0; var < first_gate_var(circuit); var++)
            sources[var] = random_value(&dice, 12);
        const Value result = evaluate(engine, sources, lit);
        const Strength bar = value_strength(result);
        for (uint32_t var = 0; var < first_gate_var(circuit); var++) {
            if (value_strength(sources[var]) < bar && bar > 1)
                sources[var] = random_value(&dice, bar - 1);
            else if (value_strength(sources[var]) > bar)
                sources[var] = value_not_if(bar + 1 + roll(&dice, 20), sources[var] < 0);
        }
        assert_int_equal(evaluate(engine, sources, lit), result);
        engine_free(engine);
        circuit_free(circuit);
    }
}

TEST(under_any_policy_levels_equal_a_three_valued_simulation) {
    Diags diags = {0};
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Dice dice = {seed, 0};
        Circuit *circuit = random_circuit(&dice, (Size){6, 2, 8, 60, 4});
        Stimulus stimulus = random_stimulus(&dice, circuit, 12, 5);
        stimulus.power_up_x = seed % 5 == 0;
        Policy policy = seed % 3 ? random_policy(&dice, circuit) : (Policy){.circuit = circuit};
        Run *run = run_watching_all(&stimulus, &policy);
        Level *levels = ternary_power_up(&stimulus);
        for (; run->cycle < 16; run_step(run), ternary_step(circuit, levels)) {
            assert_true(run_settle(run, &diags));
            ternary_apply(&stimulus, run->cycle, levels);
            ternary_settle(circuit, levels);
            for (SignalId s = 0; s < circuit->signals.count; s++)
                assert_int_equal(value_level(run_value(run, s)),
                                 ternary_value(levels, signal_lit(circuit, s)));
        }
        free(levels);
        policy_free(&policy);
        run_free(run);
        stimulus_free(&stimulus);
        circuit_free(circuit);
    }
}

static bool is_older(Origin a, Origin b) {
    return a.birth != b.birth ? a.birth < b.birth : a.source < b.source;
}

/* Simulates to `last` with every fact older than `first_kept` made x, the constant's too. */
static Level without_older_facts(Stimulus *stimulus, Origin first_kept, Lit lit, Cycle last) {
    const Circuit *circuit = stimulus->circuit;
    Level *levels = ternary_power_up(stimulus);
    for (SignalId s = circuit->first[SIGNAL_LATCH]; s < circuit->first[SIGNAL_OUTPUT]; s++)
        if (is_older((Origin){s, POWER_UP}, first_kept))
            levels[1 + s] = LEVEL_X;
    for (Cycle cycle = 0; cycle <= last; cycle++) {
        if (cycle)
            ternary_step(circuit, levels);
        ternary_apply(stimulus, cycle, levels);
        for (SignalId s = 0; s < circuit->first[SIGNAL_LATCH]; s++)
            if (is_older((Origin){s, cycle}, first_kept))
                levels[1 + s] = LEVEL_X;
        ternary_settle(circuit, levels);
        if (is_older((Origin){CONSTANT_SOURCE, cycle}, first_kept))
            levels[0] = LEVEL_X;
    }
    const Level level = ternary_value(levels, lit);
    free(levels);
    return level;
}

static void check_origin(Stimulus *stimulus, const Run *run, SignalId signal) {
    const Value value = run_value(run, signal);
    const Origin origin = run_origin(run, value);
    const Origin after = origin.source == CONSTANT_SOURCE
                             ? (Origin){0, origin.birth + 1}
                             : (Origin){origin.source + 1, origin.birth};
    const Lit lit = signal_lit(run->circuit, signal);
    assert_int_equal(without_older_facts(stimulus, origin, lit, run->cycle), value_level(value));
    assert_int_equal(without_older_facts(stimulus, after, lit, run->cycle), LEVEL_X);
}

TEST(an_origin_is_the_oldest_fact_that_a_value_needs) {
    Diags diags = {0};
    size_t checked = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Dice dice = {seed, 0};
        Circuit *circuit = random_circuit(&dice, (Size){4, 1, 6, 30, 4});
        Stimulus stimulus = random_stimulus(&dice, circuit, 8, 10);
        const Policy policy = {.circuit = circuit};
        Run *run = run_watching_all(&stimulus, &policy);
        for (; run->cycle < 8; run_step(run)) {
            assert_true(run_settle(run, &diags));
            for (SignalId s = 0; s < circuit->signals.count; s++) {
                if (value_known(run_value(run, s))) {
                    check_origin(&stimulus, run, s);
                    checked++;
                }
            }
        }
        run_free(run);
        stimulus_free(&stimulus);
        circuit_free(circuit);
    }
    assert_true(checked > 10000);
}

TEST(a_chain_a_million_deep_loads_and_runs) {
    const unsigned depth = 1000000;
    Text text = {0};
    /* The last gate comes first, so that ordering has to go all the way down. */
    text_printf(&text, "aag %u 2 0 1 %u\n2\n4\n%u\n", depth + 2, depth, 2 * (depth + 2));
    for (unsigned var = depth + 2; var > 2; var--)
        text_printf(&text, "%u %u 2\n", 2 * var, 2 * var - 1);
    Circuit *circuit = load_text(text.at);
    assert_int_equal(circuit_depth(circuit), depth);
    Lit end = signal_lit(circuit, signal_named(circuit, "o0"));
    for (size_t k = 0; k < COUNT_OF(kernels); k++) {
        Engine *engine = engine_new(circuit, &(LitList){&end, 1, 1}, kernels[k]);
        assert_int_equal(evaluate(engine, (Value[]){-9, 8, -5}, end),
                         -5); /* an even count of NOTs */
        engine_free(engine);
    }
    circuit_free(circuit);
    vec_free(&text);
}

static void check_lane(const Circuit *circuit, const LitList *roots, VectorWidth width,
                       Dice *dice) {
    BitEngine engine = bits_make(circuit, roots, roll(dice, 2), width);
    const unsigned lane = roll(dice, BIT_LANES);
    Level *levels = NEW(Level, circuit_vars(circuit));
    for (int cycle = 0; cycle < 6; cycle++) {
        for (uint32_t var = 1; var < (cycle ? first_latch_var(circuit) : first_gate_var(circuit));
             var++) {
            for (unsigned word = 0; word < BIT_WORDS; word++)
                engine.slots[var][word] = (uint64_t)random_value(dice, INT64_MAX);
            levels[var] = bits_lane(&engine, var_lit(var), lane);
        }
        bits_settle(&engine);
        ternary_settle(circuit, levels);
        for (size_t i = 0; i < roots->count; i++)
            assert_int_equal(bits_lane(&engine, roots->at[i], lane),
                             ternary_value(levels, roots->at[i]));
        bits_step(&engine);
        ternary_step(circuit, levels);
    }
    free(levels);
    bits_free(&engine);
}

TEST(bits_of_every_width_agree_with_plain_simulation) {
    for (uint64_t seed = 0; seed < 600; seed++) {
        Dice dice = {seed, 0};
        /* The large ones have more live values than there are registers. */
        Circuit *circuit = random_circuit(&dice, seed % 4 ? (Size){6, 1, 10, 80, 4}
                                                          : (Size){50, 2, 300, 4000, 40});
        LitList roots = {0};
        circuit_list_lits(circuit, SIGNAL_OUTPUT, &roots);
        check_lane(circuit, &roots, (VectorWidth)(seed % 3), &dice);
        vec_free(&roots);
        circuit_free(circuit);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_equal_the_reference),
        cmocka_unit_test(kernels_equal_the_reference_on_a_full_tree),
        cmocka_unit_test(a_select_raises_the_dated_band_and_no_other),
        cmocka_unit_test(theorem_3_4_of_the_paper_holds),
        cmocka_unit_test(under_any_policy_levels_equal_a_three_valued_simulation),
        cmocka_unit_test(an_origin_is_the_oldest_fact_that_a_value_needs),
        cmocka_unit_test(a_chain_a_million_deep_loads_and_runs),
        cmocka_unit_test(bits_of_every_width_agree_with_plain_simulation),
    };
    return RUN_TESTS(tests);
}

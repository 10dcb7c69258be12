/* The algebra of values. "The paper" is Rosenmann's, arXiv 1502.05748. */
#include "support.h"

static Value value_xor(Value a, Value b) {
    return value_or(value_and(a, value_not(b)), value_and(value_not(a), b));
}

static const struct {
    Value a, b, not_a, not_b, a_and_b, a_or_b, a_xor_b;
} table_1[] = {
    {-2, -1, 2, 1, -2, -1, -1},
    {-2, 1, 2, -1, -2, 1, 1},
    {-1, 2, 1, -2, -1, 2, 1},
    {1, 2, -1, -2, 1, 2, -1},
};

TEST(operators_match_table_1_of_the_paper) {
    for (size_t i = 0; i < COUNT_OF(table_1); i++) {
        assert_int_equal(value_not(table_1[i].a), table_1[i].not_a);
        assert_int_equal(value_not(table_1[i].b), table_1[i].not_b);
        assert_int_equal(value_and(table_1[i].a, table_1[i].b), table_1[i].a_and_b);
        assert_int_equal(value_or(table_1[i].a, table_1[i].b), table_1[i].a_or_b);
        assert_int_equal(value_xor(table_1[i].a, table_1[i].b), table_1[i].a_xor_b);
    }
}

TEST(loaded_gates_match_table_1_of_the_paper) {
    Circuit *circuit = load_text("INPUT(a)\nINPUT(b)\nna = NOT(a)\nnb = NOT(b)\n"
                                 "c = AND(a, b)\nd = OR(a, b)\ne = XOR(a, b)\n");
    LitList kept = {0};
    for (SignalId s = circuit->first[SIGNAL_WIRE]; s < circuit->signals.count; s++)
        vec_push(&kept, signal_lit(circuit, s));
    assert_int_equal(kept.count, 5);
    Engine *engine = engine_new(circuit, &kept, NULL);
    for (size_t i = 0; i < COUNT_OF(table_1); i++) {
        const Value expected[] = {table_1[i].not_a, table_1[i].not_b, table_1[i].a_and_b,
                                  table_1[i].a_or_b, table_1[i].a_xor_b};
        engine_set(engine, 1, table_1[i].a);
        engine_set(engine, 2, table_1[i].b);
        engine_settle(engine);
        for (size_t k = 0; k < kept.count && k < COUNT_OF(expected); k++)
            assert_int_equal(engine_value(engine, kept.at[k]), expected[k]);
    }
    engine_free(engine);
    vec_free(&kept);
    circuit_free(circuit);
}

static void check_kleene_laws(Value a, Value b, Value c) {
    assert_int_equal(value_and(a, b), value_and(b, a));
    assert_int_equal(value_and(a, value_and(b, c)), value_and(value_and(a, b), c));
    assert_int_equal(value_and(a, a), a);
    assert_int_equal(value_and(a, value_or(a, b)), a);
    assert_int_equal(value_or(a, value_and(a, b)), a);
    assert_int_equal(value_and(a, value_or(b, c)), value_or(value_and(a, b), value_and(a, c)));
    assert_int_equal(value_or(a, value_and(b, c)), value_and(value_or(a, b), value_or(a, c)));
    assert_int_equal(value_not(value_not(a)), a);
    assert_int_equal(value_not(value_and(a, b)), value_or(value_not(a), value_not(b)));
    assert_int_equal(value_and(a, STRONGEST), a);
    assert_int_equal(value_or(a, value_not(STRONGEST)), a);
    const Value contradiction = value_and(a, value_not(a));
    assert_int_equal(value_and(contradiction, value_or(b, value_not(b))), contradiction);
}

TEST(kleene_laws_hold) {
    Dice dice = {1, 0};
    for (int i = 0; i < 20000; i++) {
        const Value limit = i % 2 ? 4 : STRONGEST;
        const Value a = random_value(&dice, limit);
        const Value b = random_value(&dice, limit);
        check_kleene_laws(a, b, random_value(&dice, limit));
    }
}

TEST(a_contradiction_is_not_folded_to_zero) {
    Circuit *circuit = load_text("aag 3 1 0 2 2\n2\n4\n6\n4 2 3\n6 2 2\n");
    assert_int_equal(circuit->gates.count, 1);
    assert_int_equal(signal_lit(circuit, signal_named(circuit, "o0")), 4);
    assert_int_equal(signal_lit(circuit, signal_named(circuit, "o1")), 2);
    circuit_free(circuit);
}

TEST(fields_compare_as_band_then_date_then_rank) {
    const uint32_t top_rank = 2 * MAX_SOURCES + 1;
    assert_true(strength_of(BAND_UNKNOWN, MAX_DATE, top_rank) < strength_of(BAND_DATED, 0, 1));
    assert_true(strength_of(BAND_DATED, MAX_DATE, top_rank) < strength_of(BAND_TIMELESS, 0, 1));
    assert_true(strength_of(BAND_DATED, 7, top_rank) < strength_of(BAND_DATED, 8, 1));
    const Value extreme = value_not(strength_of(BAND_TIMELESS, MAX_DATE, top_rank));
    assert_true(value_strength(extreme) < STRONGEST);
    assert_int_equal(value_band(extreme), BAND_TIMELESS);
    assert_int_equal(value_date(extreme), MAX_DATE);
    assert_int_equal(value_rank(extreme), top_rank);
}

TEST(an_origin_survives_the_last_cycle) {
    Circuit *circuit = load_text("aag 3 2 1 0 0\n2\n4\n6 2\n");
    const Policy policy = {.circuit = circuit};
    const Origin origins[] = {
        {1, MAX_CYCLES - 1}, {0, (Cycle)1 << 32}, {2, POWER_UP}, {CONSTANT_SOURCE, 0}};
    for (size_t i = 0; i < COUNT_OF(origins); i++) {
        const Origin back = policy_origin(&policy, -policy_strength(&policy, origins[i], i % 2));
        assert_int_equal(back.source, origins[i].source);
        assert_int_equal(back.birth, origins[i].birth);
    }
    circuit_free(circuit);
}

TEST(slots_keep_values_and_their_order) {
    Dice dice = {2, 0};
    assert_int_equal(slot_value(slot_from_value(-STRONGEST)), -STRONGEST);
    for (int i = 0; i < 20000; i++) {
        const Value a = random_value(&dice, STRONGEST >> roll(&dice, 62));
        const Value b = roll(&dice, 2) || a == -1 ? random_value(&dice, STRONGEST) : a + 1;
        assert_int_equal(slot_value(slot_from_value(a)), a);
        assert_int_equal(slot_value(-slot_from_value(a)), -a);
        assert_int_equal(slot_from_value(a) < slot_from_value(b), a < b);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_match_table_1_of_the_paper),
        cmocka_unit_test(loaded_gates_match_table_1_of_the_paper),
        cmocka_unit_test(kleene_laws_hold),
        cmocka_unit_test(a_contradiction_is_not_folded_to_zero),
        cmocka_unit_test(fields_compare_as_band_then_date_then_rank),
        cmocka_unit_test(an_origin_survives_the_last_cycle),
        cmocka_unit_test(slots_keep_values_and_their_order),
    };
    return RUN_TESTS(tests);
}

/* The readers: what they accept, what it means, and what they say about the rest. */
#include "support.h"

#include "circuit/number.h"

#include <string.h>

/* Compares the first output with `expected`, on all inputs from 00.. to 11.., first input highest.
 */
static void check_truth_table(const char *text, const char *expected) {
    Circuit *circuit = load_text(text);
    const uint32_t inputs = circuit_count(circuit, SIGNAL_INPUT);
    Level *levels = NEW(Level, circuit_vars(circuit));
    Text table = {0};
    for (uint32_t row = 0; row < 1U << inputs; row++) {
        for (uint32_t var = 1; var < first_gate_var(circuit); var++)
            levels[var] = var <= inputs ? row >> (inputs - var) & 1 : LEVEL_X;
        ternary_settle(circuit, levels);
        const Lit output = signal_lit(circuit, circuit->first[SIGNAL_OUTPUT]);
        text_add_char(&table, level_char(ternary_value(levels, output)));
    }
    assert_string_equal(text_string(&table), expected);
    vec_free(&table);
    free(levels);
    circuit_free(circuit);
}

static void check_resets(const Circuit *circuit, const char *expected) {
    assert_int_equal(circuit_count(circuit, SIGNAL_LATCH), strlen(expected));
    for (size_t i = 0; expected[i]; i++)
        assert_int_equal(level_char(circuit->latches.at[i].reset), expected[i]);
}

static void check_refused(const char *bytes, size_t length, uint64_t line, const char *words) {
    Diags diags = {0};
    if (try_load(bytes, length, &diags))
        fail_msg("accepted:\n%.2000s", bytes);
    const Diag *diag = &vec_last(&diags.list);
    if (!diag->is_error || diag->line != line || !strstr(diag->message, words))
        fail_msg("expected '%s' on line %d, got '%s' on line %d", words, (int)line, diag->message,
                 (int)diag->line);
    diags_clear(&diags);
}

#define REFUSED(literal, line, words) check_refused((literal), sizeof(literal) - 1, (line), (words))

TEST(aiger_gates_come_in_any_order_and_numbering) {
    check_truth_table("aag 900 2 0 1 3\n40\n8\n1800\n1800 13 15\n12 40 8\n14 41 9\n", "0110");
    check_truth_table("aag 2 2 0 1 0\n4\n2\n2\n", "0101");
    check_truth_table("aag 2000000000 1 0 1 0\n4000000000\n4000000001\n", "10");
}

TEST(binary_aiger_reads_long_differences) {
    check_truth_table("aig 3 2 0 1 1\n6\n\x01\x03", "0010");
    Circuit *circuit = load_text("aig 201 200 0 1 1\n402\n\x02\x8e\x03i199 last\n");
    assert_int_equal(circuit->gates.at[0].left, 400);
    assert_int_equal(circuit->gates.at[0].right, 2);
    assert_int_equal(signal_named(circuit, "last"), 199);
    circuit_free(circuit);
}

TEST(aiger_1_9_sections_are_read_in_order) {
    Circuit *circuit = load_text("aag 5 1 4 1 0 1 1 2 1\n2\n4 2\n6 2 0\n8 2 1\n10 2 10\n"
                                 "4\n6\n8\n2\n1\n3\n5\n7\n10\nj1 live\nc0 legal\nc\nc0 comment\n");
    check_resets(circuit, "001x");
    assert_int_equal(signal_lit(circuit, signal_named(circuit, "o0")), 4);
    assert_int_equal(signal_lit(circuit, signal_named(circuit, "b0")), 6);
    assert_string_equal(signal_name(circuit, signal_named(circuit, "c0")), "legal");
    assert_int_equal(signal_lit(circuit, signal_named(circuit, "legal")), 8);
    assert_int_equal(signal_lit(circuit, signal_named(circuit, "f0")), 10);
    assert_int_equal(circuit->justice.at[0].lits.count, 2);
    assert_int_equal(circuit->justice.at[1].lits.at[0], 7);
    assert_string_equal(names_get(&circuit->names, circuit->justice.at[1].name), "live");
    circuit_free(circuit);
    circuit = load_text("aig 4 1 3 0 0\n2\n2 1\n2 8\n");
    check_resets(circuit, "01x");
    circuit_free(circuit);
}

TEST(a_symbol_holds_aliases_or_a_name_with_blanks) {
    Circuit *circuit = load_text("aag 3 3 0 0 0\n2\n4\n6\n"
                                 "i0 q[0] r[0]\ni1 data in\ni2 data out\ni0 again\n");
    assert_string_equal(signal_name(circuit, 0), "q[0]");
    assert_int_equal(signal_named(circuit, "r[0]"), 0);
    assert_int_equal(signal_named(circuit, "q[0] r[0]"), 0);
    assert_int_equal(signal_named(circuit, "again"), 0);
    assert_string_equal(signal_name(circuit, 1), "data in");
    assert_string_equal(signal_name(circuit, 2), "data out");
    circuit_free(circuit);
}

TEST(aiger_comments_may_hold_any_bytes) {
    static const char text[] = "aig 1 1 0 1 0\n2\ncn\0\0\0\3a\xff\n\0";
    Diags diags = {0};
    Circuit *circuit = try_load(text, sizeof text - 1, &diags);
    assert_non_null(circuit);
    circuit_free(circuit);
}

TEST(bad_aiger_is_refused_with_line_and_cause) {
    REFUSED("", 1, "holds no design");
    REFUSED("\n<html>\n", 2, "not an AIGER, BLIF or .bench design");
    REFUSED("aag 1 1 0\n", 1, "expected 5 to 9 numbers, found 3");
    REFUSED("aag 1 2 0 0 0\n", 1, "M is 1, but I + L + A is 2");
    REFUSED("aig 3 2 0 0 0\n", 1, "M is 3, but I + L + A is 2");
    REFUSED("aig 1000000000 0 0 0 1000000000\n", 1, "more than the limit");
    REFUSED("aig 20000000 20000000 0 0 0\n", 1, "more inputs than the limit");
    REFUSED("aag 99999999999999999999 0 0 0 0\n", 1, "too large");
    REFUSED("aag 2 2 0 0 0\n2\n", 3, "ends before input 2 of 2");
    REFUSED("aag 1 1 0 0 0\n3\n", 2, "literal 3 is odd");
    REFUSED("aag 1 1 0 0 0\n0\n", 2, "a constant");
    REFUSED("aag 1 1 0 0 0\n-2\n", 2, "expected a number, found '-2'");
    REFUSED("aag 2 2 0 0 0\n2\n2\n", 3, "literal 2 is already an input, on line 2");
    REFUSED("aag 1 1 0 1 0\n2\n4\n", 3, "literal 4 is out of range");
    REFUSED("aag 2 1 0 1 0\n2\n5\n", 3, "literal 4 is used, but");
    REFUSED("aag 2 1 1 0 0\n2\n4 2 6\n", 3, "literal 6 is out of range");
    REFUSED("aag 2 1 1 0 0\n2\n4 2 5\n", 3, "a reset function depends on itself");
    REFUSED("aag 2 1 0 0 1\n2\n4 2\n", 3, "expected 3 numbers, found 2");
    REFUSED("aag 1 1 0 0 0\n2\ni1 a\n", 3, "there is no i1");
    REFUSED("aag 2 1 0 0 0\n2\n4 2 2\n", 3, "expected a symbol");
    REFUSED("aag 1 1 0 0 0\n2\0\n", 2, "NUL byte");
    REFUSED("aig 2 1 0 0 1\n\x02", 2, "gate 1 of 1: the file ends");
    REFUSED("aig 2 1 0 0 1\n\x05\x00", 2, "out of range");
    REFUSED("aig 2 1 0 0 1\n\x80\x80\x80\x80\x80\x80\x01\x00", 2, "out of range");
    REFUSED("aig 2 1 0 0 1\n\x00\x00", 2, "reads itself");
}

TEST(a_loop_is_named_net_by_net) {
    REFUSED("aag 3 1 0 0 2\n2\n4 6 2\n6 4 2\n", 4,
            "loop: literal 6 (line 4) -> literal 4 (line 3) -> literal 6");
    REFUSED("INPUT(i)\nz = NOT(a)\na = AND(i, c)\nb = XOR(a, i)\nc = NOT(b)\n", 4,
            "loop: 'b' (line 4) -> 'c' (line 5) -> 'a' (line 3) -> 'b'");
    REFUSED(".model m\n.outputs y\n.names y y\n1 1\n", 3, "loop: 'y' (line 3) -> 'y'");
}

#define BLIF(body) ".model m\n.inputs a b\n.outputs y\n" body

TEST(blif_covers_are_on_sets_off_sets_or_constants) {
    check_truth_table(BLIF(".names a b y\n01 1\n10 1\n.end\n"), "0110");
    check_truth_table(BLIF(".names a b y\n1- 0\n-1 0\n"), "1000");
    check_truth_table(BLIF(".names a b y\n-- 1\n"), "1111");
    check_truth_table(BLIF(".names a b y\n"), "0000");
    check_truth_table(BLIF(".names y\n"), "0000");
    check_truth_table(BLIF(".names y\n1\n"), "1111");
    check_truth_table(BLIF(".names y\n 0\n"), "0000");
    check_truth_table(BLIF(".names a \\\n b y # c d\n1\\\n0 \\\n1\n"), "0010");
    check_truth_table(BLIF(".conn b y\n.exdc\n.names a y\n1 1\n.end\n"), "0101");
    check_truth_table(".names a b y\n11 1\n", "0001");
}

TEST(blif_undriven_nets_are_x) {
    check_truth_table(BLIF(".names a nowhere y\n11 1\n"), "00xx");
    check_truth_table(BLIF(".names $undef\n.names a $undef y\n1- 1\n-1 1\n"), "xx11");
    check_truth_table(BLIF(".subckt box o=y\n.end\n.model box\n.outputs o\n.blackbox\n"), "xxxx");
}

TEST(blif_latches_come_in_every_form) {
    Circuit *circuit = load_text(".model m\n.inputs d c\n.latch d q0\n.latch d q1 1\n"
                                 ".latch d q2 re c\n.latch d q3 fe n 0\n.latch d q4 ah NIL 2\n"
                                 ".latch d q5 al c 3\n.latch d q6 as NIL 1\n.names c n\n0 1\n");
    check_resets(circuit, "x1x0xx1");
    assert_int_equal(circuit_count(circuit, SIGNAL_UNDRIVEN), 0);
    assert_int_equal(circuit->clocks.count, 2); /* the falling edge of n is the rising one of c */
    assert_int_equal(circuit->clocks.at[0].latches, 2);
    assert_int_equal(circuit->clocks.at[1].trigger, TRIGGER_LOW);
    circuit_free(circuit);
}

TEST(blif_hierarchy_is_flattened_under_instance_names) {
    const char *text = BLIF(".subckt outer z=y q=b p=a\n.cname u\n.end\n"
                            ".model nand\n.inputs i j\n.outputs o\n.names i j o\n11 0\n.end\n"
                            ".model outer\n.inputs p q\n.outputs z\n.subckt nand i=q j=q o=n\n"
                            ".subckt nand i=p j=n o=z\n.end\n");
    check_truth_table(text, "1101");
    Circuit *circuit = load_text(text);
    assert_int_equal(signal_lit(circuit, signal_named(circuit, "u.nand_1.o")),
                     signal_lit(circuit, signal_named(circuit, "y")));
    circuit_free(circuit);
}

TEST(bad_blif_is_refused_with_line_and_cause) {
    REFUSED(BLIF(".names a b y\n1 1\n"), 5, "1 input value, but its .names has 2");
    REFUSED(BLIF(".names a b y\n11\n"), 5, "a blank and the output");
    REFUSED(BLIF(".names a b y\n12 1\n"), 5, "0, 1 or -");
    REFUSED(BLIF(".names a b y\n11 2\n"), 5, "ends in 0 or 1");
    REFUSED(BLIF(".names a b y\n11 1\n00 0\n"), 6, "mixes rows");
    REFUSED(BLIF("11 1\n"), 4, "rows must follow a .names");
    REFUSED(BLIF(".names a y\n1 1\n.names b y\n1 1\n"), 6, "'y' is already driven, on line 4");
    REFUSED(BLIF(".names b a\n1 1\n"), 4, "'a' is already an input");
    REFUSED(BLIF(".inputs a\n"), 4, "'a' is already an input");
    REFUSED(BLIF(".latch a\n"), 4, "found 1 word");
    REFUSED(BLIF(".latch a y 4\n"), 4, "0, 1, 2 or 3");
    REFUSED(BLIF(".latch a y up b 0\n"), 4, "re, fe, ah, al or as");
    REFUSED(BLIF(".nmaes a y\n"), 4, "unknown directive '.nmaes'");
    REFUSED(BLIF(".end\n.names a y\n"), 5, "outside any model");
    REFUSED(BLIF(".end\n.model m\n"), 5, "already defined, on line 1");
    REFUSED(BLIF(".subckt n a\n"), 4, "FORMAL=ACTUAL");
    REFUSED(BLIF(".subckt n i=a\n"), 4, "does not define the model or cell 'n'");
    REFUSED(BLIF(".subckt n k=a\n.model n\n.inputs i\n"), 4, "has no port 'k'");
    REFUSED(BLIF(".subckt n i=a i=b\n.model n\n.inputs i\n"), 4, "connected twice");
    REFUSED(BLIF(".subckt n\n.model n\n.subckt m\n"), 6, "contains itself: m -> n -> m");
}

TEST(a_hierarchy_that_explodes_is_refused_unflattened) {
    Text text = {0};
    for (int i = 0; i < 40; i++)
        text_printf(&text, ".model m%d\n.subckt m%d\n.subckt m%d\n", i, i + 1, i + 1);
    text_add(&text, ".model m40\n");
    check_refused(text.at, text.count, 3 * 13 + 1, "'m13' flattens to more than");
    vec_free(&text);
}

#define BENCH(gate) "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\ny = " gate "\n"

TEST(bench_gates_have_their_truth_tables) {
    check_truth_table(BENCH("AND(a, b, c)"), "00000001");
    check_truth_table(BENCH("nand(a,b,c)"), "11111110");
    check_truth_table(BENCH("OR(a, b, c) # or"), "01111111");
    check_truth_table(BENCH("NOR(a, b)"), "11000000");
    check_truth_table(BENCH("XOR(a, b, c)"), "01101001");
    check_truth_table(BENCH("XNOR(b, c)"), "10011001");
    check_truth_table(BENCH("NOT(c)"), "10101010");
    check_truth_table(BENCH("BUFF(a)"), "00001111");
    check_truth_table(BENCH("MUX(a, b, c)"), "01010011");
    check_truth_table(BENCH("vdd"), "11111111");
    check_truth_table(BENCH("gnd"), "00000000");
    check_truth_table(BENCH("LUT 0x2d ( c, b, a )"), "10110100");
    check_truth_table(BENCH("LUT 0xe ( c, nowhere )"), "x1x1x1x1");
    Circuit *circuit = load_text("p = DFF(q)\nq = DFF0(r)\nr = DFF1(s)\n"
                                 "s = DFFRSE(p, gnd, gnd, gnd, gnd)\n");
    check_resets(circuit, "x01x");
    circuit_free(circuit);
}

TEST(bad_bench_is_refused_with_line_and_cause) {
    REFUSED(BENCH("NAN(a)"), 5, "unknown gate type 'NAN'");
    REFUSED(BENCH("NOT(a, b)"), 5, "NOT takes 1 operand, found 2");
    REFUSED(BENCH("AND()"), 5, "at least 1 operand");
    REFUSED(BENCH("AND(a, b"), 5, "')' is missing");
    REFUSED(BENCH("AND(a,, b)"), 5, "a name is missing");
    REFUSED(BENCH("AND(a b)"), 5, "not one name");
    REFUSED(BENCH("AND(a, b) c"), 5, "unexpected 'c'");
    REFUSED(BENCH("LUT 0x1f (a, b)"), 5, "more than 4 rows");
    REFUSED(BENCH("DFFRSE(a, b, gnd, gnd, gnd)"), 5, "last four pins");
    REFUSED(BENCH("NOT(a)\ny = NOT(b)"), 6, "already driven, on line 5");
    REFUSED("INPUT(a)\nINOUT(b)\n", 2, "expected INPUT(name)");
}

TEST(numbers_are_read_as_verilog_reads_them) {
    static const char *const good[][2] = {
        {"0", "00000000"},      {"42", "00101010"},    {"0x2A", "00101010"},
        {"0b1x_0", "000001x0"}, {"8'hx2", "xxxx0010"}, {"'o17", "00001111"},
        {"X", "xxxxxxxx"},      {"6'd63", "00111111"}, {"0b0x", "0000000x"}};
    static const char *const bad[] = {"", "0x", "0b2", "4'd16", "8'q1", "1.5", "-1", "0'b0", "8'"};
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        Number number = {0};
        assert_true(number_parse(good[i][0], &number));
        for (size_t bit = 0; bit < 8; bit++)
            assert_int_equal(level_char(number_bit(&number, bit)), good[i][1][7 - bit]);
        number_free(&number);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        Number number = {0};
        assert_false(number_parse(bad[i], &number));
        number_free(&number);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(aiger_gates_come_in_any_order_and_numbering),
        cmocka_unit_test(binary_aiger_reads_long_differences),
        cmocka_unit_test(aiger_1_9_sections_are_read_in_order),
        cmocka_unit_test(a_symbol_holds_aliases_or_a_name_with_blanks),
        cmocka_unit_test(aiger_comments_may_hold_any_bytes),
        cmocka_unit_test(bad_aiger_is_refused_with_line_and_cause),
        cmocka_unit_test(a_loop_is_named_net_by_net),
        cmocka_unit_test(blif_covers_are_on_sets_off_sets_or_constants),
        cmocka_unit_test(blif_undriven_nets_are_x),
        cmocka_unit_test(blif_latches_come_in_every_form),
        cmocka_unit_test(blif_hierarchy_is_flattened_under_instance_names),
        cmocka_unit_test(bad_blif_is_refused_with_line_and_cause),
        cmocka_unit_test(a_hierarchy_that_explodes_is_refused_unflattened),
        cmocka_unit_test(bench_gates_have_their_truth_tables),
        cmocka_unit_test(bad_bench_is_refused_with_line_and_cause),
        cmocka_unit_test(numbers_are_read_as_verilog_reads_them),
    };
    return RUN_TESTS(tests);
}

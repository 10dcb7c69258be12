/* Names: selecting signals, putting buses together, and laying out a waveform. */
#include "support.h"

#include "circuit/bus.h"
#include "circuit/select.h"
#include "waves/layout.h"

#include <string.h>

static const char design[] = "aag 9 7 2 1 0\n2\n4\n6\n8\n10\n12\n14\n16 2\n18 4\n16\n"
                             "i0 d[0]\ni1 d[2]\ni2 d[1]\ni3 d[5]\ni4 i0\ni5 a,b\ni6 data\n"
                             "l0 q cpu.core.state\no0 q\n";

/* What a pattern selects, as positions in the list of all signals; or else the hint. */
static void check_selection(const char *pattern, Kinds kinds, const char *expected) {
    Circuit *circuit = load_text(design);
    SignalList list = {0};
    Diags diags = {0};
    Text found = {0};
    if (!select_signals(circuit, pattern, kinds, "test", &list, &diags))
        text_add(&found, vec_last(&diags.list).hint);
    for (size_t i = 0; i < list.count; i++)
        text_add_number(&found, list.at[i]);
    assert_string_equal(text_string(&found), expected);
    vec_free(&found);
    vec_free(&list);
    diags_clear(&diags);
    circuit_free(circuit);
}

TEST(patterns_select_by_name_bus_alias_and_position) {
    check_selection("d[1]", ALL_KINDS, "2");
    check_selection("d", ALL_KINDS, "0123");
    check_selection("d[2:1]", ALL_KINDS, "12");
    check_selection("d*", ALL_KINDS, "01236");
    check_selection("d[?]", ALL_KINDS, "0123");
    check_selection("*.state", ALL_KINDS, "7");
    check_selection("q", ALL_KINDS, "79");
    check_selection("l1, i3,i3", ALL_KINDS, "83");
    check_selection("i0", ALL_KINDS, "4");
    check_selection("o*", ALL_KINDS, "9");
    check_selection("a,b", ALL_KINDS, "5");
}

TEST(a_pattern_that_finds_nothing_gets_a_hint) {
    check_selection("dta", ALL_KINDS, "did you mean 'data' or 'd'?");
    check_selection("state", ALL_KINDS, "did you mean 'cpu.core.state'?");
    check_selection("q", KIND(SIGNAL_INPUT), "'q' is among the latches");
    check_selection("zzzzzz", ALL_KINDS, "'mvlseq info DESIGN --names' lists the names");
}

TEST(buses_are_runs_of_consecutive_bits) {
    Circuit *circuit = load_text(design);
    SignalList list = {0};
    circuit_list(circuit, ALL_KINDS, &list);
    drop_twins(circuit, &list);
    Text text = {0};
    describe_signals(circuit, &list, 100, &text);
    assert_string_equal(text.at, "d[5], d[2:0], i0, a,b, data, q, l1");
    text_cut(&text, 0);
    describe_signals(circuit, &list, 13, &text);
    assert_string_equal(text.at, "d[5], d[2:0] and 5 more");
    vec_free(&text);
    vec_free(&list);
    circuit_free(circuit);
}

static const WaveShape scalar = {.type = WAVE_WIRE, .width = 1};

static void check_name(const WaveLayout *layout, WaveVar var, const char *expected) {
    Text name = {0};
    layout_full_name(layout, var, &name);
    assert_string_equal(name.at, expected);
    vec_free(&name);
}

TEST(a_run_of_unnamed_signals_is_a_range) {
    Circuit *circuit = load_text("aig 7 7 0 0 0\ni4 a\n");
    SignalList list = {0};
    circuit_list(circuit, ALL_KINDS, &list);
    Text text = {0};
    describe_signals(circuit, &list, 100, &text);
    assert_string_equal(text.at, "i0..i3, a, i5, i6");
    vec_free(&text);
    vec_free(&list);
    circuit_free(circuit);
}

TEST(waveform_names_are_clean_and_distinct) {
    static const char *const cases[][2] = {
        {"a.b/c", "t.a.b.c"},   {"x y", "t.x_y"},     {"x:y", "t.x_y_2"},
        {"x_y", "t.x_y_3"},     {"G1.2", "t.G1_2"},   {"$abc$f.v:1", "t._abc_f_v_1"},
        {"g[1].q", "t.g[1].q"}, {"m[a]", "t.m_a_"},   {"[560]", "t._560_"},
        {"a..b.", "t.a._b_"},   {"\xc3\xa9", "t.__"}, {"n[01]", "t.n[01]_"}};
    WaveLayout *layout = layout_new("t");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_name(layout, layout_add(layout, cases[i][0], scalar), cases[i][1]);
    const WaveVar high = layout_add(layout, "d", (WaveShape){WAVE_WIRE, 2, true, 7, false});
    const WaveVar low = layout_add(layout, "d", (WaveShape){WAVE_WIRE, 3, true, 2, false});
    check_name(layout, low, "t.d[2:0]");
    check_name(layout, layout_add(layout, "d", (WaveShape){WAVE_WIRE, 1, true, 1, false}),
               "t.d_2[1]");
    check_name(layout, layout_add_beside(layout, high, 6, "_from", scalar), "t.d[6]_from");
    check_name(layout, layout_add_beside(layout, high, WHOLE_VARIABLE, "_from", scalar),
               "t.d_7to6_from");
    layout_free(layout);
}

static void note_scope(void *text, const char *name, const ScopeSource *source) {
    assert_null(source->module);
    text_printf(text, "%s{", name);
}

static void note_end(void *text) {
    text_add(text, "}");
}

static void note_variable(void *text, WaveVar var, const char *name, WaveShape shape) {
    (void)shape;
    text_printf(text, "%s=%u ", name, var);
}

TEST(each_scope_is_opened_once) {
    static const char *const names[] = {"a.b.x", "y", "c.z", "a.w", "a.b.v"};
    WaveLayout *layout = layout_new("t");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        layout_add(layout, names[i], scalar);
    Text text = {0};
    layout_walk(layout, &(LayoutVisitor){note_scope, note_end, note_variable}, &text);
    assert_string_equal(text.at, "t{y=1 a{w=3 b{x=0 v=4 }}c{z=2 }}");
    vec_free(&text);
    layout_free(layout);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patterns_select_by_name_bus_alias_and_position),
        cmocka_unit_test(a_pattern_that_finds_nothing_gets_a_hint),
        cmocka_unit_test(buses_are_runs_of_consecutive_bits),
        cmocka_unit_test(a_run_of_unnamed_signals_is_a_range),
        cmocka_unit_test(waveform_names_are_clean_and_distinct),
        cmocka_unit_test(each_scope_is_opened_once),
    };
    return RUN_TESTS(tests);
}

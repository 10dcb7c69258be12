/* Initialisation reports and searches against brute force. */
#include "support.h"

#include "base/clock.h"
#include "search/init/initialise.h"
#include "search/init/resets.h"
#include "solve/unroll.h"
#include "track/census.h"
#include "track/harm.h"
#include "track/x_sources.h"

#include <math.h>

enum {
    CYCLES = 16
};

/* The known latches of a state, as a number in base 3. */
static uint32_t state_code(const Circuit *circuit, const Level *levels) {
    uint32_t code = 0;
    for (uint32_t var = first_latch_var(circuit); var < first_gate_var(circuit); var++)
        code = 3 * code + levels[var];
    return code;
}

static void load_state(const Circuit *circuit, uint32_t code, Level *levels) {
    for (uint32_t var = first_gate_var(circuit); var-- > first_latch_var(circuit); code /= 3)
        levels[var] = code % 3;
}

static bool all_known(const SignalList *targets, const Level *levels) {
    for (size_t i = 0; i < targets->count; i++)
        if (levels[1 + targets->at[i]] == LEVEL_X)
            return false;
    return true;
}

/* Returns false if a constraint is 0. */
static bool step_with(const Stimulus *stimulus, uint32_t vector, Level *levels) {
    const Circuit *circuit = stimulus->circuit;
    for (SignalId s = 0; s < circuit->first[SIGNAL_LATCH]; s++)
        levels[1 + s] = s < circuit_count(circuit, SIGNAL_INPUT) ? vector >> s & 1 : LEVEL_X;
    for (size_t i = 0; i < stimulus->ties.count; i++)
        levels[1 + stimulus->ties.at[i].input] = stimulus->ties.at[i].late;
    ternary_settle(circuit, levels);
    for (SignalId s = circuit->first[SIGNAL_CONSTRAINT]; s < circuit->first[SIGNAL_FAIRNESS]; s++)
        if (ternary_value(levels, signal_lit(circuit, s)) == LEVEL_0)
            return false;
    ternary_step(circuit, levels);
    return true;
}

/* Breadth first over all three-valued states. Also marks the latches that are ever known. */
static Cycle shortest_by_brute_force(const Stimulus *stimulus, const SignalList *targets,
                                     bool *ever_known) {
    const Circuit *circuit = stimulus->circuit;
    const uint32_t states = (uint32_t)lround(pow(3, (double)circuit->latches.count));
    Cycle *reached = NEW(Cycle, states); /* 1 + the distance */
    Level *levels = NEW(Level, circuit_vars(circuit));
    VarList queue = {0};
    vec_push(&queue, states - 1);
    reached[states - 1] = 1;
    Cycle shortest = NEVER;
    for (size_t i = 0; i < queue.count; i++) {
        load_state(circuit, queue.at[i], levels);
        for (uint32_t var = first_latch_var(circuit); var < first_gate_var(circuit); var++)
            ever_known[var - 1] = ever_known[var - 1] || levels[var] != LEVEL_X;
        if (shortest == NEVER && all_known(targets, levels))
            shortest = reached[queue.at[i]] - 1;
        for (uint32_t vector = 0; vector < 1U << circuit_count(circuit, SIGNAL_INPUT); vector++) {
            load_state(circuit, queue.at[i], levels);
            if (step_with(stimulus, vector, levels) && !reached[state_code(circuit, levels)]) {
                reached[state_code(circuit, levels)] = reached[queue.at[i]] + 1;
                vec_push(&queue, state_code(circuit, levels));
            }
        }
    }
    vec_free(&queue);
    free(levels);
    free(reached);
    return shortest;
}

static Cycle check_search(const Stimulus *stimulus, const SignalList *targets) {
    bool ever_known[32] = {0};
    const Cycle shortest = shortest_by_brute_force(stimulus, targets, ever_known);
    /* Where there is none, the search may well go on for ever. */
    const InitRequest request = {stimulus, targets,
                                 shortest == NEVER ? clock_seconds() + 0.01 : INFINITY, true};
    InitResult result;
    Diags diags = {0};
    assert_true(initialise(&request, &result, &diags));
    assert_int_equal(result.unknown.count ? NEVER : result.sequence.length, shortest);
    assert_int_equal(init_result_is_minimal(&result), shortest != NEVER);
    for (size_t i = 0; i < result.never.count; i++)
        assert_false(ever_known[result.never.at[i]]);
    init_result_free(&result);
    return shortest;
}

TEST(minimal_lengths_equal_brute_force) {
    size_t long_ones = 0;
    for (uint64_t seed = 0; seed < 700; seed++) {
        Dice dice = {seed, 0};
        Circuit *circuit = random_circuit(&dice, (Size){4, seed % 8 == 0, 6, 20, 1});
        if (seed % 3 == 0) /* its one output becomes a constraint */
            circuit->first[SIGNAL_BAD] = circuit->first[SIGNAL_CONSTRAINT] =
                circuit->first[SIGNAL_OUTPUT];
        Stimulus stimulus = {.circuit = circuit, .seed = seed};
        if (seed % 4 == 0)
            vec_push(&stimulus.ties, (Tie){0, LEVEL_X, (Level)roll(&dice, 3), 0});
        SignalList targets = {0};
        circuit_list(circuit, KIND(SIGNAL_LATCH), &targets);
        targets.count -= seed % 5 == 0 ? targets.count / 2 : 0;
        const Cycle shortest = check_search(&stimulus, &targets);
        long_ones += shortest != NEVER && shortest > 2;
        vec_free(&targets);
        stimulus_free(&stimulus);
        circuit_free(circuit);
    }
    assert_true(long_ones > 30);
}

/* Lanes would need 2^40 tries for the key. */
TEST(sat_finds_what_random_inputs_cannot) {
    Text text = {0};
    for (int i = 0; i < 40; i++)
        text_printf(&text, "INPUT(i%d)\n", i);
    text_add(&text, "p = DFF(n)\nq = DFF(p)\nn = OR(key, q)\nkey = AND(i0");
    for (int i = 1; i < 40; i++)
        text_printf(&text, ", i%d", i);
    text_add(&text, ")\n");
    Circuit *circuit = load_text(text.at);
    const Stimulus stimulus = {.circuit = circuit};
    SignalList targets = {0};
    circuit_list(circuit, KIND(SIGNAL_LATCH), &targets);
    for (int uses_sat = 0; uses_sat < 2; uses_sat++) {
        InitResult result;
        Diags diags = {0};
        assert_true(
            initialise(&(InitRequest){&stimulus, &targets, INFINITY, uses_sat}, &result, &diags));
        assert_int_equal(result.unknown.count, uses_sat ? 0 : 2);
        assert_int_equal(result.sequence.length, uses_sat ? 2 : 0);
        init_result_free(&result);
    }
    vec_free(&targets);
    vec_free(&text);
    circuit_free(circuit);
}

TEST(unrolling_constants_equals_three_valued_simulation) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        Dice dice = {seed, 0};
        Circuit *circuit = random_circuit(&dice, (Size){5, 1, 6, 40, 1});
        Stimulus stimulus = random_stimulus(&dice, circuit, 6, 4);
        Lit output = signal_lit(circuit, circuit->first[SIGNAL_OUTPUT]);
        Sat *sat = sat_new(INFINITY);
        Unroller unroller = unroller_make(circuit, &(LitList){&output, 1, 1}, sat);
        Level *levels = ternary_power_up(&stimulus);
        for (Cycle cycle = 0; cycle < 6;
             cycle++, ternary_step(circuit, levels), unroller_step(&unroller)) {
            ternary_apply(&stimulus, cycle, levels);
            for (uint32_t var = 1;
                 var < (cycle ? first_latch_var(circuit) : first_gate_var(circuit)); var++)
                unroller_fill(&unroller, var, levels[var]);
            ternary_settle(circuit, levels);
            unroller_settle(&unroller);
            assert_int_equal(unroller.is_1[output], ternary_value(levels, output) == LEVEL_1);
            assert_int_equal(unroller.is_1[lit_not(output)],
                             ternary_value(levels, output) == LEVEL_0);
        }
        free(levels);
        unroller_free(&unroller);
        sat_free(sat);
        stimulus_free(&stimulus);
        circuit_free(circuit);
    }
}

static int compare_cycles(const void *a, const void *b) {
    return ORDER(*(const Cycle *)a, *(const Cycle *)b);
}

static Cycle window_by_brute_force(Stimulus *stimulus, Cycle cycle) {
    for (Cycle length = 1; length <= cycle; length++)
        if (leaves_state_known(stimulus, cycle - length, cycle, true))
            return length;
    return NEVER;
}

static void check_census(Stimulus *stimulus) {
    const Policy policy = {.circuit = stimulus->circuit};
    Run *run = run_new(stimulus, &policy, NULL, NULL);
    Census census;
    Tracker tracker = census_start(&census, stimulus->circuit, NULL);
    Diags diags = {0};
    VEC(Cycle) windows = {0};
    for (Cycle cycle = 0; cycle <= CYCLES; cycle++) {
        const Cycle window = window_by_brute_force(stimulus, cycle);
        if (window != NEVER)
            vec_push(&windows, window);
        if (cycle == CYCLES)
            break;
        assert_true(track_cycle(run, &(Trackers){&tracker, 1, 1}, &diags));
        assert_int_equal(census.window, window);
    }
    census_finish(&census, run);
    vec_sort(&windows, compare_cycles);
    assert_int_equal(census.windows, windows.count);
    for (size_t rank = 0; rank < windows.count; rank++)
        assert_int_equal(census_window(&census, (Cycle)rank), windows.at[rank]);
    vec_free(&windows);
    census_free(&census);
    run_free(run);
}

/* Against asking for the x sources of each output in each cycle. */
static void check_harm(History *history) {
    const Circuit *circuit = history_run(history)->circuit;
    Diags diags = {0};
    Hit *first = harm_find(history, CYCLES, SIGNAL_OUTPUT, false, &diags);
    Hit *last = harm_find(history, CYCLES, SIGNAL_OUTPUT, true, &diags);
    SignalList outputs = {0};
    circuit_list(circuit, KIND(SIGNAL_OUTPUT), &outputs);
    for (SignalId s = 0; s < circuit->first[SIGNAL_OUTPUT]; s++) {
        Cycle expected[2] = {NEVER, NEVER};
        for (Cycle cycle = 0; cycle < CYCLES; cycle++) {
            XSources sources = {0};
            assert_true(x_sources_find(history, &outputs, cycle, &sources, &diags));
            for (size_t i = 0; i < sources.count; i++)
                if (sources.at[i].source == s)
                    expected[expected[0] != NEVER] = expected[1] = cycle;
            vec_free(&sources);
        }
        assert_int_equal(first[s].cycle, expected[0]);
        assert_int_equal(last[s].cycle, expected[1]);
    }
    vec_free(&outputs);
    free(first);
    free(last);
}

static SignalList unknown_with_resets(Stimulus *stimulus, const SignalList *resets, size_t spared) {
    const Circuit *circuit = stimulus->circuit;
    Level *levels = ternary_power_up(stimulus);
    for (size_t i = 0; i < resets->count; i++)
        levels[1 + resets->at[i]] = i == spared ? LEVEL_X : LEVEL_0;
    for (Cycle cycle = 0; cycle < CYCLES; cycle++, ternary_step(circuit, levels)) {
        ternary_apply(stimulus, cycle, levels);
        ternary_settle(circuit, levels);
    }
    SignalList unknown = {0};
    for (uint32_t var = first_latch_var(circuit); var < first_gate_var(circuit); var++)
        if (levels[var] == LEVEL_X)
            vec_push(&unknown, var - 1);
    free(levels);
    return unknown;
}

static void check_resets(History *history, Stimulus *stimulus, bool has_other_x) {
    SignalList unknown = unknown_with_resets(stimulus, &(SignalList){0}, 0);
    ResetAdvice advice;
    Diags diags = {0};
    assert_true(resets_suggest(history, &unknown, CYCLES, INFINITY, &advice, &diags));
    assert_true(has_other_x || advice.left.count == 0);
    for (size_t spared = 0; spared <= advice.latches.count; spared++) {
        SignalList left = unknown_with_resets(stimulus, &advice.latches, spared);
        assert_int_equal(ORDER(left.count, advice.left.count), spared < advice.latches.count);
        vec_free(&left);
    }
    reset_advice_free(&advice);
    vec_free(&unknown);
}

TEST(windows_harm_and_suggested_resets_equal_brute_force) {
    for (uint64_t seed = 0; seed < 600; seed++) {
        Dice dice = {seed, 0};
        const bool has_other_x = seed % 4 == 0;
        Circuit *circuit = random_circuit(&dice, (Size){3, has_other_x, 8, 20, 3});
        Stimulus stimulus = random_stimulus(&dice, circuit, CYCLES + 1, has_other_x ? 10 : 0);
        stimulus.power_up_x = seed % 2;
        const Policy policy = {.circuit = circuit};
        History *history =
            history_new(run_new(&stimulus, &policy, NULL, NULL), USUAL_HISTORY_BUDGET);
        check_census(&stimulus);
        check_harm(history);
        check_resets(history, &stimulus, has_other_x);
        history_free(history);
        stimulus_free(&stimulus);
        circuit_free(circuit);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(minimal_lengths_equal_brute_force),
        cmocka_unit_test(sat_finds_what_random_inputs_cannot),
        cmocka_unit_test(unrolling_constants_equals_three_valued_simulation),
        cmocka_unit_test(windows_harm_and_suggested_resets_equal_brute_force),
    };
    return RUN_TESTS(tests);
}

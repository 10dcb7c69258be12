/* Policies, replay, paths, causes and coverage, against plain simulations that store everything. */
#include "support.h"

#include "search/cause/cause.h"
#include "search/cause/prune.h"
#include "track/coverage.h"
#include "track/path.h"
#include "track/x_sources.h"

#include <math.h>

enum {
    CYCLES = 12
};

/* A random case, with every variable's value in every cycle. */
typedef struct {
    Dice dice;
    Circuit *circuit;
    Stimulus stimulus;
    Policy policy;
    History *history;
    Value *values;
    Diags diags;
} Case;

static Value value_at(const Case *c, Lit lit, Cycle cycle) {
    const size_t vars = circuit_vars(c->circuit);
    return value_not_if(c->values[(size_t)cycle * vars + lit_var(lit)], lit_negated(lit));
}

static void record_values(Case *c, Cycle cycles) {
    const size_t vars = circuit_vars(c->circuit);
    c->values = NEW(Value, (size_t)cycles * vars);
    Run *run = run_watching_all(&c->stimulus, &c->policy);
    for (; run->cycle < cycles; run_step(run)) {
        assert_true(run_settle(run, &c->diags));
        for (uint32_t var = 0; var < vars; var++) /* every gate has a name */
            c->values[(size_t)run->cycle * vars + var] = engine_value(run->engine, var_lit(var));
    }
    run_free(run);
}

/* The history has so little room that it must replay at several levels. */
static void for_each_case(uint64_t count, Size size, Cycle cycles, void (*check)(Case *c)) {
    for (uint64_t seed = 0; seed < count; seed++) {
        Case c = {.dice = {seed, 0}};
        c.circuit = random_circuit(&c.dice, size);
        c.stimulus = random_stimulus(&c.dice, c.circuit, cycles, seed % 2 ? 0 : 8);
        c.stimulus.chosen = NEW(uint8_t, c.circuit->latches.count);
        for (size_t i = 0; i < c.circuit->latches.count; i++)
            c.stimulus.chosen[i] = (uint8_t)roll(&c.dice, 3);
        c.policy = random_policy(&c.dice, c.circuit);
        record_values(&c, cycles);
        const HistoryBudget budget = {roll(&c.dice, 400), roll(&c.dice, 1500)};
        c.history = history_new(
            run_new(&c.stimulus, &c.policy, NULL, seed % 4 ? NULL : &loop_kernel), budget);
        check(&c);
        history_free(c.history);
        free(c.values);
        policy_free(&c.policy);
        stimulus_free(&c.stimulus);
        circuit_free(c.circuit);
    }
}

static const Size small = {5, 1, 7, 50, 4};

static SignalId some_port(Case *c) {
    const SignalId first = c->circuit->first[SIGNAL_LATCH];
    return first + roll(&c->dice, c->circuit->first[SIGNAL_WIRE] - first);
}

static void check_history(Case *c) {
    for (Cycle step = 0; step < 320; step++) {
        const Cycle cycle = step < 300 ? 299 - step : roll(&c->dice, 300);
        Frame *frame = history_frame(c->history, cycle, &c->diags);
        for (Lit lit = 0; lit < var_lit(circuit_vars(c->circuit)); lit++)
            assert_int_equal(frame_value(frame, lit), value_at(c, lit, cycle));
    }
}

TEST(a_history_gives_the_values_of_the_run) {
    for_each_case(100, small, 300, check_history);
}

static void check_origins_of_sources(Case *c) {
    for (Cycle cycle = 0; cycle < CYCLES; cycle++) {
        for (SignalId s = 0; s < c->circuit->first[cycle ? SIGNAL_LATCH : SIGNAL_OUTPUT]; s++) {
            const Origin origin = policy_origin(&c->policy, value_at(c, var_lit(1 + s), cycle));
            assert_int_equal(origin.source, s);
            assert_int_equal(origin.birth, s < c->circuit->first[SIGNAL_LATCH] ? cycle : POWER_UP);
        }
        const Origin constant = policy_origin(&c->policy, value_at(c, LIT_TRUE, cycle));
        assert_true(origin_equals(constant, (Origin){CONSTANT_SOURCE, cycle}));
    }
}

TEST(under_any_policy_a_source_is_its_own_origin) {
    for_each_case(500, small, CYCLES, check_origins_of_sources);
}

/* Looking past control, every select keeps the level that it had in the run. */
static void settle_on_control(const Case *c, Cycle cycle, Level *levels) {
    ternary_settle(c->circuit, levels);
    for (uint32_t var = first_gate_var(c->circuit);
         c->policy.raises_selects && var < circuit_vars(c->circuit); var++) {
        const Gate gate = circuit_gate(c->circuit, var);
        const Level left = ternary_value(levels, gate.left);
        const Level right = ternary_value(levels, gate.right);
        if (gate_is_select(gate))
            levels[var] = value_level(value_at(c, gate.left, cycle));
        else
            levels[var] = left == LEVEL_0 || right == LEVEL_1 ? left : right;
    }
}

static void check_timeless(Case *c) {
    if (!c->policy.timeless ||
        c->policy.raised.count) /* a raised latch hides its data on purpose */
        return;
    Level *levels = ternary_power_up(&c->stimulus);
    for (Cycle cycle = 0; cycle < CYCLES; cycle++, ternary_step(c->circuit, levels)) {
        ternary_apply(&c->stimulus, cycle, levels);
        for (SignalId s = 0; s < c->circuit->first[SIGNAL_LATCH]; s++)
            levels[1 + s] = c->policy.timeless[s] ? levels[1 + s] : LEVEL_X;
        settle_on_control(c, cycle, levels);
        for (uint32_t var = 0; var < circuit_vars(c->circuit); var++) {
            const Value value = value_at(c, var_lit(var), cycle);
            assert_int_equal(levels[var],
                             value_band(value) == BAND_TIMELESS ? value_level(value) : LEVEL_X);
        }
    }
    free(levels);
}

TEST(timeless_signals_are_those_that_stay_when_the_data_is_x) {
    for_each_case(2000, small, CYCLES, check_timeless);
}

/* Whether `to` has the value of `from` by way of gates that each take it from an operand. */
static bool hands_on(const Case *c, Lit from, Lit to, Cycle cycle) {
    bool *reached = NEW(bool, circuit_vars(c->circuit));
    reached[lit_var(from)] = true;
    for (uint32_t var = first_gate_var(c->circuit); var <= lit_var(to); var++) {
        const Gate gate = circuit_gate(c->circuit, var);
        const Value value = value_at(c, var_lit(var), cycle);
        reached[var] = reached[var] || (reached[lit_var(gate.left)] && gate_is_select(gate)) ||
                       (reached[lit_var(gate.left)] && value_at(c, gate.left, cycle) == value) ||
                       (reached[lit_var(gate.right)] && value_at(c, gate.right, cycle) == value);
    }
    const bool does = reached[lit_var(to)];
    free(reached);
    return does;
}

static Lit hop_lit(const Case *c, const Hop *hop) {
    return hop->signal == CONSTANT_SOURCE ? LIT_FALSE : signal_lit(c->circuit, hop->signal);
}

static void check_hop(const Case *c, const Hop *before, const Hop *hop, Origin origin) {
    const Lit lit = hop_lit(c, hop);
    const Cycle first = hop->cycle == POWER_UP ? 0 : hop->cycle;
    if (hop->signal != CONSTANT_SOURCE)
        assert_int_equal(hop->level, value_level(value_at(c, lit, first)));
    for (Cycle cycle = first; cycle <= hop->until; cycle++) {
        assert_true(origin_equals(policy_origin(&c->policy, value_at(c, lit, cycle)), origin));
        if (cycle > first)
            assert_true(hands_on(c, lit, circuit_next(c->circuit, lit_var(lit)), cycle - 1));
    }
    if (!before)
        return;
    const bool is_latch = signal_kind(c->circuit, hop->signal) == SIGNAL_LATCH;
    assert_int_equal(hop->cycle, before->until + is_latch);
    assert_true(hands_on(c, hop_lit(c, before),
                         is_latch ? circuit_next(c->circuit, lit_var(lit)) : lit, before->until));
}

static void check_path(Case *c) {
    const SignalId signal = some_port(c);
    const Cycle cycle = roll(&c->dice, CYCLES);
    const Origin origin =
        policy_origin(&c->policy, value_at(c, signal_lit(c->circuit, signal), cycle));
    Path path = {0};
    assert_true(path_trace(c->history, signal, cycle, &path, &c->diags));
    assert_true(origin_equals((Origin){path.at[0].signal, path.at[0].cycle}, origin));
    assert_int_equal(hop_lit(c, &vec_last(&path)), signal_lit(c->circuit, signal));
    assert_int_equal(vec_last(&path).until, cycle);
    for (size_t i = 0; i < path.count; i++)
        check_hop(c, i ? &path.at[i - 1] : NULL, &path.at[i], origin);
    vec_free(&path);
}

TEST(paths_are_connected_and_of_one_origin) {
    for_each_case(5000, small, CYCLES, check_path);
}

/* Three-valued simulation in which only the facts, but for the one at `spared`, are known. */
static bool facts_give(const Case *c, const Facts *facts, size_t spared, const LitList *targets,
                       Cycle last) {
    const Circuit *circuit = c->circuit;
    Level *levels = NEW(Level, circuit_vars(circuit));
    for (size_t i = 0; i < circuit->latches.count; i++)
        levels[first_latch_var(circuit) + i] = circuit->latches.at[i].reset;
    for (Cycle cycle = 0; cycle <= last; cycle++) {
        if (cycle)
            ternary_step(circuit, levels);
        for (uint32_t var = 1; var < first_latch_var(circuit); var++)
            levels[var] = LEVEL_X;
        for (size_t i = 0; i < facts->count; i++)
            if (i != spared && (facts->at[i].cycle == cycle || (!cycle && facts->at[i].cycle < 0)))
                levels[1 + facts->at[i].source] = facts->at[i].level;
        ternary_settle(circuit, levels);
    }
    bool all = true;
    for (size_t i = 0; i < targets->count; i++)
        all = all && ternary_value(levels, targets->at[i]) == LEVEL_1;
    free(levels);
    return all;
}

static void add_target(const Case *c, SignalId signal, Cycle cycle, LitList *targets) {
    const Lit lit = signal_lit(c->circuit, signal);
    if (value_known(value_at(c, lit, cycle)))
        vec_push(targets, lit_not_if(lit, value_at(c, lit, cycle) < 0));
}

static void check_fact(const Case *c, Fact fact) {
    assert_int_equal(fact.level, value_level(value_at(c, var_lit(1 + fact.source),
                                                      fact.cycle < 0 ? 0 : fact.cycle)));
    assert_int_equal(fact.cycle == POWER_UP, signal_kind(c->circuit, fact.source) == SIGNAL_LATCH);
}

static void check_cause(Case *c) {
    const Cycle cycle = roll(&c->dice, CYCLES);
    SignalList signals = {0};
    LitList targets = {0};
    for (uint32_t i = 0, count = 1 + roll(&c->dice, 3); i < count; i++) {
        vec_push(&signals, some_port(c));
        add_target(c, vec_last(&signals), cycle, &targets);
    }
    const bool is_hurried = c->dice.seed % 5 == 0;
    const CauseRequest request = {&c->stimulus, NULL, &signals, cycle, is_hurried ? -1 : INFINITY};
    Cause cause;
    assert_true(cause_find(&request, &cause, &c->diags));
    assert_int_equal(cause.quality,
                     is_hurried && cause.facts.count ? CAUSE_SUFFICIENT : CAUSE_IRREDUNDANT);
    assert_true(facts_give(c, &cause.facts, SIZE_MAX, &targets, cycle));
    for (size_t i = 0; i < cause.facts.count; i++) {
        check_fact(c, cause.facts.at[i]);
        assert_true(is_hurried || !facts_give(c, &cause.facts, i, &targets, cycle));
    }
    vec_free(&cause.facts);
    vec_free(&signals);
    vec_free(&targets);
}

TEST(causes_are_sufficient_and_irredundant) {
    for_each_case(1500, small, CYCLES, check_cause);
}

static Facts all_facts(const Case *c, Cycle last) {
    Facts facts = {0};
    for (Cycle cycle = POWER_UP; cycle <= last; cycle++) {
        const SignalKind kind = cycle == POWER_UP ? SIGNAL_LATCH : SIGNAL_INPUT;
        for (SignalId s = c->circuit->first[kind]; s < c->circuit->first[kind + 1]; s++) {
            const Level level = value_level(value_at(c, var_lit(1 + s), cycle < 0 ? 0 : cycle));
            const bool is_declared =
                cycle < 0 &&
                stimulus_declared(&c->stimulus, s - c->circuit->first[kind]) != LEVEL_X;
            if (level != LEVEL_X && !is_declared)
                vec_push(&facts, (Fact){cycle, s, level});
        }
    }
    return facts;
}

/* There are more facts here than lanes. */
static void check_pruning(Case *c) {
    const Cycle last = 39;
    LitList targets = {0};
    for (SignalId s = c->circuit->first[SIGNAL_LATCH]; s < c->circuit->first[SIGNAL_WIRE]; s++)
        add_target(c, s, last, &targets);
    Facts fast = all_facts(c, last);
    Facts plain = all_facts(c, last);
    Pruner pruner = pruner_make(&c->stimulus, &targets, last, INFINITY);
    assert_true(prune(&pruner, &fast, 0));
    for (size_t i = 0; i < plain.count;) {
        if (facts_give(c, &plain, i, &targets, last))
            memmove(plain.at + i, plain.at + i + 1, (--plain.count - i) * sizeof(Fact));
        else
            i++;
    }
    assert_int_equal(fast.count, plain.count);
    assert_memory_equal(fast.at, plain.at, plain.count * sizeof(Fact));
    pruner_free(&pruner);
    vec_free(&fast);
    vec_free(&plain);
    vec_free(&targets);
}

TEST(pruning_in_lanes_equals_pruning_one_fact_at_a_time) {
    for_each_case(40, (Size){16, 1, 20, 120, 4}, 40, check_pruning);
}

/* Marks backwards over a table of all variables and cycles. */
static bool *mark_back(const Case *c, bool *marks, bool follows_x) {
    const Circuit *circuit = c->circuit;
    const uint32_t vars = circuit_vars(circuit);
    for (Cycle cycle = CYCLES; cycle-- > 0;) {
        bool *row = marks + cycle * vars;
        for (uint32_t var = vars; var-- > first_gate_var(circuit);) {
            const Gate gate = circuit_gate(circuit, var);
            const Value left = value_at(c, gate.left, cycle);
            const Value right = value_at(c, gate.right, cycle);
            row[lit_var(gate.left)] |= row[var] && (follows_x ? !value_known(left) : left <= right);
            row[lit_var(gate.right)] |=
                row[var] && (follows_x ? !value_known(right) : right < left);
        }
        for (uint32_t var = first_latch_var(circuit); cycle && var < first_gate_var(circuit); var++)
            (row - vars)[lit_var(circuit_next(circuit, var))] |= row[var];
    }
    return marks;
}

static void check_x_sources(Case *c) {
    SignalId signal = some_port(c);
    const uint32_t vars = circuit_vars(c->circuit);
    const Lit lit = signal_lit(c->circuit, signal);
    bool *marks = NEW(bool, (size_t)CYCLES *vars);
    marks[(CYCLES - 1) * vars + lit_var(lit)] = !value_known(value_at(c, lit, CYCLES - 1));
    mark_back(c, marks, true);
    XSources found = {0};
    assert_true(
        x_sources_find(c->history, &(SignalList){&signal, 1, 1}, CYCLES - 1, &found, &c->diags));
    size_t next = 0;
    for (SignalId s = 0; s < c->circuit->first[SIGNAL_OUTPUT]; s++) {
        uint64_t count = 0;
        for (uint32_t cycle = 0; cycle < (s < c->circuit->first[SIGNAL_LATCH] ? CYCLES : 1);
             cycle++)
            count += marks[cycle * vars + 1 + s];
        const bool is_found = next < found.count && found.at[next].source == s;
        assert_int_equal(is_found ? found.at[next++].count : 0, count);
    }
    vec_free(&found);
    free(marks);
}

TEST(x_sources_equal_a_search_of_the_whole_table) {
    for_each_case(2000, small, CYCLES, check_x_sources);
}

static void check_coverage(Case *c) {
    const uint32_t vars = circuit_vars(c->circuit);
    bool *marks = NEW(bool, (size_t)CYCLES *vars);
    for (uint32_t cycle = 0; cycle < CYCLES; cycle++)
        for (SignalId s = c->circuit->first[SIGNAL_OUTPUT]; s < c->circuit->first[SIGNAL_BAD]; s++)
            marks[cycle * vars + lit_var(signal_lit(c->circuit, s))] = true;
    mark_back(c, marks, false);
    Coverage coverage;
    assert_true(coverage_measure(c->history, CYCLES, &coverage, &c->diags));
    size_t uncovered = 0;
    for (uint32_t var = 0; var < vars; var++) {
        bool ever = false;
        for (uint32_t cycle = 0; cycle < CYCLES; cycle++)
            ever = ever || marks[cycle * vars + var];
        assert_int_equal(coverage.covered[var], ever);
        uncovered += !ever && var >= first_gate_var(c->circuit);
    }
    assert_int_equal(coverage.gates + uncovered, c->circuit->gates.count);
    Gaps gaps = coverage_gaps(&coverage, c->circuit);
    for (size_t i = 0; i < gaps.count; i++)
        uncovered -= gaps.at[i].gates;
    assert_int_equal(uncovered, 0);
    vec_free(&gaps);
    coverage_free(&coverage);
    free(marks);
}

TEST(coverage_equals_a_search_of_the_whole_table) {
    for_each_case(1000, small, CYCLES, check_coverage);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_history_gives_the_values_of_the_run),
        cmocka_unit_test(under_any_policy_a_source_is_its_own_origin),
        cmocka_unit_test(timeless_signals_are_those_that_stay_when_the_data_is_x),
        cmocka_unit_test(paths_are_connected_and_of_one_origin),
        cmocka_unit_test(causes_are_sufficient_and_irredundant),
        cmocka_unit_test(pruning_in_lanes_equals_pruning_one_fact_at_a_time),
        cmocka_unit_test(x_sources_equal_a_search_of_the_whole_table),
        cmocka_unit_test(coverage_equals_a_search_of_the_whole_table),
    };
    return RUN_TESTS(tests);
}

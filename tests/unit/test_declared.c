/* What only a design from source can declare: selects, marks, memories, ranges and inouts. */
#include "support.h"

#include "circuit/builder.h"
#include "circuit/selects.h"
#include "job/job.h"
#include "job/target.h"
#include "report/run/hints.h"
#include "sva/sva.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    Source source; /* empty; being first, it has the address of the bench */
    int releases;
    Diags diags;
    Builder *builder;
    Job job;
    char *stimulus;
} Bench;

static void release(Source *source) {
    ((Bench *)source)->releases++;
}

static void bench_start(Bench *bench) {
    *bench = (Bench){.job.spec = {.run.cycles = 1, .policy.prefers_data = true}};
    bench->job.diags = &bench->diags;
    bench->builder = builder_new("d.v", &bench->diags);
    builder_set_source(bench->builder, &bench->source, release);
}

static Lit input(const Bench *bench, const char *name) {
    const Lit net = builder_named_net(bench->builder, name);
    assert_true(builder_input(bench->builder, net));
    return net;
}

static Lit port(const Bench *bench, SignalKind kind, const char *name, Lit value) {
    const Lit net = builder_named_net(bench->builder, name);
    assert_true(builder_drive(bench->builder, net, value));
    builder_port(bench->builder, kind, net);
    return net;
}

/* Either text may be NULL. */
static Scenario *bench_load(Bench *bench, const char *stimulus, const char *assertions) {
    Circuit *circuit = builder_finish(bench->builder, CLOCKING_AS_NEEDED);
    assert_non_null(circuit);
    if (assertions) {
        Circuit *design = circuit;
        circuit = assertions_compile(design, assertions, "p.sva", &bench->diags);
        circuit_free(design);
    }
    if (stimulus)
        bench->job.spec.run.stimulus = bench->stimulus = temporary_file(stimulus, strlen(stimulus));
    assert_true(job_start(&bench->job, circuit));
    return &bench->job.scenario;
}

static void bench_end(Bench *bench) {
    assert_int_equal(bench->releases, 0);
    job_free(&bench->job);
    builder_free(bench->builder);
    assert_int_equal(bench->releases, 1);
    diags_clear(&bench->diags);
    if (bench->stimulus)
        unlink(bench->stimulus);
    free(bench->stimulus);
}

/* Compares "NAME LEVELS ORIGIN", with the origin of the last bit. */
static void check(Bench *bench, const char *subject, const char *expected) {
    Scenario *scenario = &bench->job.scenario;
    Target target;
    assert_true(target_parse(&target, scenario, subject, ALL_KINDS, &bench->diags));
    History *history = scenario_history(scenario, NULL);
    Frame *frame = history_frame(history, target.cycle, &bench->diags);
    Text text = {0};
    text_printf(&text, "%s ", target.name);
    Value value = 0;
    for (size_t i = 0; i < target.signals.count; i++) {
        value = frame_value(frame, signal_lit(scenario->circuit, target.signals.at[i]));
        text_add_char(&text, level_char(value_level(value)));
    }
    text_add_char(&text, ' ');
    origin_describe(scenario->circuit, policy_origin(&scenario->policy, value), &text);
    assert_string_equal(text.at, expected);
    vec_free(&text);
    history_free(history);
    target_free(&target);
}

/* y = chosen ? d : rom, where `chosen` is `s` of the cycle before. */
static void load_chooser(Bench *bench, BlameChoice blame, const char *assertions) {
    Builder *builder = bench->builder;
    const Lit s = input(bench, "s");
    const Lit d = input(bench, "d");
    const Lit chosen = builder_named_net(builder, "chosen");
    const Lit rom = builder_named_net(builder, "rom");
    builder_latch(builder, chosen, s, LEVEL_0);
    builder_latch(builder, rom, rom, LEVEL_1);
    builder_holds_data(builder);
    port(bench, SIGNAL_OUTPUT, "y", builder_mux(builder, builder_select(builder, chosen), d, rom));
    port(bench, SIGNAL_OUTPUT, "z", builder_and(builder, rom, lit_not(chosen)));
    bench->job.spec.policy.blame = blame;
    bench_load(bench, "s,d\n1,0\nx,1\n0,1\n", assertions);
}

TEST(source_looks_past_control_unless_told_otherwise) {
    Bench bench;
    bench_start(&bench);
    load_chooser(&bench, BLAME_UNSAID, "p: assert property (y);");
    check(&bench, "y@0", "y 1 rom@init");
    check(&bench, "z@0", "z 1 rom@init");
    check(&bench, "y@1", "y 1 d@1");
    check(&bench, "y@2", "y x s@1");
    bench_end(&bench);
    bench_start(&bench);
    load_chooser(&bench, BLAME_OLDEST, NULL);
    check(&bench, "z@0", "z 1 chosen@init");
    check(&bench, "y@1", "y 1 s@0");
    bench_end(&bench);
}

TEST(a_reset_that_owns_the_state_brings_a_hint_at_blaming_data) {
    Bench bench;
    bench_start(&bench);
    const Lit reset = input(&bench, "rst");
    const Lit running = builder_named_net(bench.builder, "running");
    builder_latch(bench.builder, running, builder_or(bench.builder, running, reset), LEVEL_X);
    const Lit enable = builder_select(bench.builder, running);
    for (char name[] = "a"; *name < 'k'; ++*name) {
        const Lit q = builder_named_net(bench.builder, (char[]){'q', *name, '\0'});
        builder_latch(bench.builder, q, builder_mux(bench.builder, enable, input(&bench, name), q),
                      LEVEL_X);
    }
    bench.job.spec.policy.blame = BLAME_OLDEST;
    bench.job.spec.run.resets = (Words){(const char *[]){"rst"}, 1, 1};
    Run *run = scenario_run(bench_load(&bench, NULL, NULL), NULL);
    for (; run->cycle < 10; run_step(run))
        assert_true(run_settle(run, &bench.diags));
    const Owner owner = owner_find(run);
    Suggestion suggestion;
    assert_true(suggest_policy(run, owner.origin, &suggestion, &bench.diags));
    Text text = {0};
    hint_at_owner(run->circuit, &owner, &suggestion, &text);
    assert_non_null(strstr(text_string(&text), "rst@0 owns 11 of the 11"));
    assert_non_null(strstr(text_string(&text), "try --blame data (11 origins in a trial)"));
    vec_free(&text);
    run_free(run);
    bench_end(&bench);
}

TEST(no_default_hides_a_dependence_through_a_condition) {
    for (int blames_data = 0; blames_data < 2; blames_data++) {
        Bench bench;
        bench_start(&bench);
        bench.job.spec.policy.data = (Patterns){"--data", {(const char *[]){"s"}, 1, 1}};
        load_chooser(&bench, blames_data ? BLAME_DATA : BLAME_UNSAID,
                     "p: assert property (!$depends(y));");
        Run *run = scenario_run(&bench.job.scenario, NULL);
        assert_true(run_settle(run, &bench.diags));
        run_step(run);
        assert_true(run_settle(run, &bench.diags));
        assert_int_equal(value_level(run_value(run, signal_named(run->circuit, "p"))),
                         !blames_data);
        run_free(run);
        bench_end(&bench);
    }
}

TEST(marks_aliases_and_covers_outlast_loads_and_assertions) {
    Bench bench;
    bench_start(&bench);
    Builder *builder = bench.builder;
    const Lit load = input(&bench, "load");
    const Lit d = input(&bench, "d");
    const Lit q = builder_named_net(builder, "q");
    builder_latch(builder, q, q, LEVEL_1);
    builder_control(builder, (Control){.clock = NO_LIT, .load = load, .loaded = d});
    builder_port(builder, SIGNAL_OUTPUT, q);
    builder_alias(builder, q, "u.state");
    Lit deep = builder_select(builder, q);
    for (int i = 0; i < 400000; i++) /* an even count of NOTs, which no run needs */
        deep = lit_not(builder_and(builder, deep, lit_not(builder_and(builder, d, load))));
    builder_mark(builder, deep);
    port(&bench, SIGNAL_COVER, "own", q);
    Scenario *scenario = bench_load(&bench, "load,d\nx,1\n1,0\n", "c: cover property (q ##1 !q);");
    check(&bench, "u.state@0", "u.state 1 d@0"); /* by the consensus term */
    check(&bench, "own@1", "own 0 d@1");
    check(&bench, "c@1", "c 1 d@0");
    History *history = scenario_history(scenario, NULL);
    const Value marked =
        frame_value(history_frame(history, 1, &bench.diags), scenario->circuit->marks.at[0]);
    assert_int_equal(value_level(marked), LEVEL_0);
    history_free(history);
    bench_end(&bench);
}

/* assign o[1:-2] = a[0:3] */
static void add_ranges(const Bench *bench) {
    static const char *const names[][2] = {
        {"a[0]", "o[1]"}, {"a[1]", "o[0]"}, {"a[2]", "o[-1]"}, {"a[3]", "o[-2]"}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        port(bench, SIGNAL_OUTPUT, names[i][1], input(bench, names[i][0]));
    builder_ascending(bench->builder, "a");
}

static void check_twelve(Bench *bench) {
    check(bench, "a@0", "a[0:3] 1100 a[3]@0");
    check(bench, "a[1:2]@0", "a[1:2] 10 a[2]@0");
    check(bench, "o@0", "o[1:-2] 1100 a[3]@0");
    check(bench, "o[0:-1]@0", "o[0:-1] 10 a[2]@0");
    assert_int_equal(bench->job.scenario.mismatch.cycle, NEVER);
}

TEST(declared_ranges_read_as_numbers) {
    static const char *const stimuli[] = {
        "a,o\n12,12\n", "a[0:1],a[2:3],o[1:-2]\n3,0,12\n",
        "$scope module d $end $var wire 4 ! a [0:3] $end $var wire 4 # o [1:-2] $end\n"
        "$upscope $end $enddefinitions $end\n#0\nb1100 !\nb1100 #\n#1\n",
        "$scope module tb $end $var wire 4 ! a [3:0] $end $var wire 4 # o [0:3] $end\n"
        "$upscope $end $enddefinitions $end\n#0\nb1100 !\nb1100 #\n#1\n"};
    for (size_t i = 0; i < COUNT_OF(stimuli); i++) {
        Bench bench;
        bench_start(&bench);
        add_ranges(&bench);
        assert_true(bench_load(&bench, stimuli[i], NULL)->mismatch.agreed >= 4);
        check_twelve(&bench);
        bench_end(&bench);
    }
}

TEST(declared_ranges_are_held_and_asserted) {
    Bench bench;
    bench_start(&bench);
    add_ranges(&bench);
    bench.job.spec.run.holds = (Words){(const char *[]){"a=12"}, 1, 1};
    const Scenario *scenario =
        bench_load(&bench, NULL, "p: cover property (a == 12 && o[0 : -2] == 4 && a[1:3] == 4);");
    check_twelve(&bench);
    check(&bench, "p@0", "p 1 a[0]@0");
    Target target;
    assert_false(target_parse(&target, scenario, "a[3:0]", ALL_KINDS, &bench.diags));
    assert_non_null(strstr(vec_last(&bench.diags.list).message, "from low to high; it has a[0:3]"));
    target_free(&target);
    bench_end(&bench);
}

/* Compares the first variables of a waveform, each with the kind of its first bit. */
static void check_waveform(Bench *bench, const char *expected) {
    Recording *recording = &bench->job.recording;
    const Circuit *circuit = bench->job.scenario.circuit;
    assert_true(recording_choose(recording, &bench->job.scenario, &bench->diags));
    WavePlan plan = wave_plan_make(circuit, &recording->request);
    Text text = {0};
    for (size_t i = 0; i < plan.buses.list.count; i++) {
        const SignalId first = plan.buses.bits.at[plan.buses.list.at[i].first].signal;
        layout_short_name(plan.layout, plan.bus_rows[i].var, &text);
        text_printf(&text, "=%c ", kind_words(signal_kind(circuit, first))->letter);
    }
    assert_string_equal(text.at, expected);
    vec_free(&text);
    wave_plan_free(&plan);
}

TEST(a_waveform_has_the_declared_ranges) {
    Bench bench;
    bench_start(&bench);
    add_ranges(&bench);
    bench_load(&bench, NULL, NULL);
    check_waveform(&bench, "a[0:3]=i o[1:-2]=o ");
    bench_end(&bench);
}

/* assign sda = pulls ? 0 : 'z */
static void start_inout(Bench *bench) {
    bench_start(bench);
    const Lit outside = input(bench, "sda");
    port(bench, SIGNAL_OUTPUT, "sda",
         builder_and(bench->builder, outside, lit_not(input(bench, "pulls"))));
}

TEST(an_inout_is_fed_and_compared) {
    static const char *const stimuli[] = {
        "sda,pulls\n1,0\n,1\n1,1\n",
        "$scope module d $end $var wire 1 ! sda $end $var wire 1 # pulls $end $upscope $end\n"
        "$enddefinitions $end\n#0\n1!\n0#\n#1\nz!\n1#\n#2\n1!\n#3\n"};
    for (size_t i = 0; i < COUNT_OF(stimuli); i++) {
        Bench bench;
        start_inout(&bench);
        const Scenario *scenario = bench_load(&bench, stimuli[i], "p: cover property (sda);");
        check(&bench, "sda@0", "sda 1 sda@0");
        check(&bench, "sda@1", "sda 0 pulls@1");
        check(&bench, "p@2", "p 0 pulls@2");
        assert_int_equal(scenario->mismatch.cycle, 2);
        bench_end(&bench);
    }
}

TEST(an_inout_is_held_as_an_input_and_shown_as_an_output) {
    static const char *const cases[][2] = {
        {NULL, "sda=o pulls=i "}, {"*", "pulls=i sda=o "}, {"i0,sda", "sda=o sda_2=i "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Bench bench;
        start_inout(&bench);
        const char *watch = cases[i][0];
        bench.job.spec.run.holds = (Words){(const char *[]){"sda=x", "pulls=0"}, 2, 2};
        bench.job.spec.waves.watch.list = (Words){&watch, watch != NULL, 1};
        bench_load(&bench, NULL, NULL);
        check(&bench, "sda@0", "sda x sda@0");
        check_waveform(&bench, cases[i][1]);
        bench_end(&bench);
    }
}

static void check_same_values(Run *before, Run *after) {
    Diags diags = {0};
    for (; before->cycle < 6; run_step(before), run_step(after)) {
        assert_true(run_settle(before, &diags) && run_settle(after, &diags));
        for (SignalId s = 0; s < before->circuit->signals.count; s++)
            assert_int_equal(run_value(before, s), run_value(after, s));
    }
}

static Circuit *random_circuit_with_monitor(uint64_t seed) {
    Diags diags = {0};
    Circuit *design = random_circuit(&(Dice){seed, 0}, (Size){3, 1, 8, 200, 4});
    Circuit *circuit = assertions_compile(
        design, "assert property (o0 |=> $isunknown(g0) || l0 ^ i0);", "p.sva", &diags);
    assert_non_null(circuit);
    circuit_free(design);
    return circuit;
}

TEST(inserted_selects_are_buffers_to_other_policies) {
    size_t inserted = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Circuit *circuits[2];
        Stimulus stimuli[2];
        Policy policies[2];
        Run *runs[2];
        for (int k = 0; k < 2; k++) {
            circuits[k] = random_circuit_with_monitor(seed);
            if (k)
                selects_insert(circuits[k]);
            stimuli[k] = random_stimulus(&(Dice){seed, 0}, circuits[k], 6, 6);
            policies[k] = (Policy){.circuit = circuits[k]};
            runs[k] = run_watching_all(&stimuli[k], &policies[k]);
        }
        inserted += circuits[1]->gates.count - circuits[0]->gates.count;
        check_same_values(runs[0], runs[1]);
        for (int k = 0; k < 2; k++) {
            run_free(runs[k]);
            stimulus_free(&stimuli[k]);
            circuit_free(circuits[k]);
        }
    }
    assert_true(inserted > 400);
}

/* The names of the inputs that get a select. */
static void check_conditions(const char *body, const char *expected) {
    char *text = string_printf(".model m\n.inputs a b c s t\n.outputs y\n%s.end\n", body);
    Circuit *circuit = load_text(text);
    selects_insert(circuit);
    Text found = {0};
    for (SignalId s = 0; s < circuit_count(circuit, SIGNAL_INPUT); s++)
        for (size_t i = 0; i < circuit->gates.count; i++)
            if (gate_is_select(circuit->gates.at[i]) && lit_var(circuit->gates.at[i].left) == 1 + s)
                text_add(&found, signal_name(circuit, s));
    assert_string_equal(text_string(&found), expected);
    vec_free(&found);
    circuit_free(circuit);
    free(text);
}

TEST(conditions_are_recognised_in_a_netlist) {
    check_conditions(".names s a b y\n11- 1\n0-1 1\n", "s");
    check_conditions(".names s a b y\n10- 0\n0-0 0\n", "s");
    check_conditions(".names s a b y\n11- 1\n0-1 1\n-11 1\n", "s");
    check_conditions(".names s t a b c y\n001-- 1\n01-1- 1\n1---1 1\n", "st");
    check_conditions(".names s a b c y\n110- 1\n101- 1\n0--1 1\n", "s");
    check_conditions(".names a b y\n10 1\n01 1\n", "");
    check_conditions(".names a b y\n10 1\n01 1\n11 1\n", "");
    check_conditions(".names a b c y\n11- 1\n1-1 1\n-11 1\n", "");
    check_conditions(".names s a d\n01 1\n.latch d y 0\n.names s b e\n00 0\n.latch e z 0\n", "s");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(source_looks_past_control_unless_told_otherwise),
        cmocka_unit_test(a_reset_that_owns_the_state_brings_a_hint_at_blaming_data),
        cmocka_unit_test(no_default_hides_a_dependence_through_a_condition),
        cmocka_unit_test(marks_aliases_and_covers_outlast_loads_and_assertions),
        cmocka_unit_test(declared_ranges_read_as_numbers),
        cmocka_unit_test(declared_ranges_are_held_and_asserted),
        cmocka_unit_test(a_waveform_has_the_declared_ranges),
        cmocka_unit_test(an_inout_is_fed_and_compared),
        cmocka_unit_test(an_inout_is_held_as_an_input_and_shown_as_an_output),
        cmocka_unit_test(inserted_selects_are_buffers_to_other_policies),
        cmocka_unit_test(conditions_are_recognised_in_a_netlist),
    };
    return RUN_TESTS(tests);
}

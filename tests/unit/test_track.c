/* The trackers against brute force. */
#include "support.h"

#include "track/assertions.h"
#include "track/changes.h"
#include "track/init.h"

#include <string.h>

static void extend_by_brute_force(InitTracker *expected, Stimulus *stimulus, Cycle cycle) {
    if (expected->known_at == NEVER && leaves_state_known(stimulus, 0, cycle, false))
        expected->known_at = cycle;
    if (expected->independent_at == NEVER && leaves_state_known(stimulus, 0, cycle, true))
        expected->independent_at = cycle;
    for (Cycle length = 1; length <= cycle && length < expected->shortest.length; length++)
        if (leaves_state_known(stimulus, cycle - length, cycle, true))
            expected->shortest = (Window){cycle - length, length};
}

/* Returns the shortest window's length. */
static Cycle check_initialisation(Stimulus *stimulus, Cycle cycles) {
    const Policy policy = {.circuit = stimulus->circuit};
    Diags diags = {0};
    Run *run = run_new(stimulus, &policy, NULL, NULL);
    InitTracker found;
    InitTracker expected = {NEVER, NEVER, .shortest = {NEVER, NEVER}};
    Tracker tracker = init_tracker_start(&found, run);
    for (;;) {
        extend_by_brute_force(&expected, stimulus, run->cycle);
        assert_int_equal(found.known_at, expected.known_at);
        assert_int_equal(found.independent_at, expected.independent_at);
        assert_int_equal(found.shortest.start, expected.shortest.start);
        assert_int_equal(found.shortest.length, expected.shortest.length);
        if (run->cycle == cycles)
            break;
        assert_true(track_cycle(run, &(Trackers){&tracker, 1, 1}, &diags));
    }
    run_free(run);
    return found.shortest.length;
}

TEST(windows_equal_brute_force) {
    size_t longer_than_one = 0;
    size_t without = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Dice dice = {seed, 0};
        Circuit *circuit = random_circuit(&dice, (Size){4, seed % 4 == 0, 6, 25, 1});
        Stimulus stimulus = random_stimulus(&dice, circuit, 14, seed % 3 ? 0 : 8);
        const Cycle length = check_initialisation(&stimulus, 14);
        without += length == NEVER;
        longer_than_one += length != NEVER && length > 1;
        stimulus_free(&stimulus);
        circuit_free(circuit);
    }
    assert_true(longer_than_one > 300 && without > 300);
}

TEST(a_latch_tied_to_a_constant_still_needs_its_cycle) {
    Circuit *circuit = load_text("aag 3 0 3 0 0\n2 1 2\n4 2 4\n6 4 6\n");
    Stimulus stimulus = {.circuit = circuit};
    assert_int_equal(check_initialisation(&stimulus, 8), 3);
    circuit_free(circuit);
}

/* Each row is the bad literal, then the constraint. */
static void check_verdict(const char *rows, Status status, Cycle cycle, Origin origin) {
    Circuit *circuit = load_text("aag 2 2 0 0 0 1 1\n2\n4\n2\n4\n");
    Stimulus stimulus = {circuit, .rows = {.width = 2}};
    const Policy policy = {.circuit = circuit};
    Diags diags = {0};
    for (size_t i = 0; i < strlen(rows); i += 3) {
        const uint8_t row[] = {rows[i] == 'x' ? LEVEL_X : rows[i] == '1',
                               rows[i + 1] == 'x' ? LEVEL_X : rows[i + 1] == '1'};
        assert_true(rows_append(&stimulus.rows, row, &diags));
    }
    AssertionTracker assertions;
    Tracker tracker = assertion_tracker_start(&assertions, circuit);
    Run *run = run_new(&stimulus, &policy, NULL, NULL);
    while ((uint64_t)run->cycle < stimulus.rows.count)
        assert_true(track_cycle(run, &(Trackers){&tracker, 1, 1}, &diags));
    assert_int_equal(assertions.verdicts.at[0].status, status);
    assert_int_equal(assertions.verdicts.at[0].cycle, cycle);
    assert_int_equal(assertions.verdicts.at[0].origin.source, origin.source);
    assert_int_equal(assertions.verdicts.at[0].origin.birth, origin.birth);
    assertion_tracker_free(&assertions);
    run_free(run);
    stimulus_free(&stimulus);
    circuit_free(circuit);
}

TEST(verdicts_respect_constraints_and_x) {
    const Origin none = {0, 0};
    check_verdict("01 01", STATUS_PASS, NEVER, none);
    check_verdict("01 11 11", STATUS_FAIL, 1, (Origin){0, 1});
    check_verdict("01 11 00", STATUS_FAIL, 1, (Origin){0, 1});
    check_verdict("01 10", STATUS_PASS, NEVER, none);
    check_verdict("00 11", STATUS_PASS, NEVER, none);
    check_verdict("0x 01", STATUS_PASS, NEVER, none);
    check_verdict("01 x0", STATUS_PASS, NEVER, none);
    check_verdict("01 x1 x1 01", STATUS_UNKNOWN, 1, (Origin){0, 1});
    check_verdict("0x 01 11", STATUS_UNKNOWN, 2, (Origin){1, 0});
    check_verdict("x1 01 11", STATUS_FAIL, 2, (Origin){0, 2});
}

static void check_changes(Dice *dice) {
    enum {
        SLOTS = 300
    };
    Slot slots[SLOTS];
    Slot before[SLOTS] = {0};
    uint32_t watched[SLOTS];
    uint32_t changed[SLOTS];
    const uint32_t count = roll(dice, SLOTS + 1);
    const uint32_t strays_in = 1 + roll(dice, 200);
    for (uint32_t k = 0; k < count; k++)
        watched[k] = roll(dice, strays_in) ? SLOTS - 1 - k : roll(dice, SLOTS);
    Changes *changes = changes_new(watched, count);
    for (uint32_t cycle = 0; cycle < 8; cycle++) {
        for (uint32_t i = 0; i < SLOTS; i++)
            slots[i] = roll(dice, cycle + 1) ? before[i] : slot_from_value(random_value(dice, 2));
        const size_t found = changes_list(changes, slots, changed);
        size_t expected = 0;
        for (uint32_t k = 0; k < count; k++)
            if (!cycle || slot_value(slots[watched[k]]) != slot_value(before[watched[k]]))
                assert_int_equal(changed[expected++], k);
        assert_int_equal(found, expected);
        memcpy(before, slots, sizeof slots);
    }
    changes_free(changes);
}

TEST(changes_are_those_that_comparing_each_slot_finds) {
    for (uint64_t seed = 0; seed < 300; seed++)
        check_changes(&(Dice){seed, 0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(windows_equal_brute_force),
        cmocka_unit_test(a_latch_tied_to_a_constant_still_needs_its_cycle),
        cmocka_unit_test(verdicts_respect_constraints_and_x),
        cmocka_unit_test(changes_are_those_that_comparing_each_slot_finds),
    };
    return RUN_TESTS(tests);
}

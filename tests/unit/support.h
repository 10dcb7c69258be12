/* What the unit tests share: cmocka, seeded choices, and circuits from text or from chance. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "engine/run.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))
#define RUN_TESTS(tests) cmocka_run_group_tests(tests, NULL, NULL)

typedef struct {
    uint64_t seed, drawn;
} Dice;

/* From 0 to sides - 1. */
uint32_t roll(Dice *dice, size_t sides);

/* Non-zero, with a magnitude of at most `limit`. */
Value random_value(Dice *dice, Value limit);

typedef struct {
    uint32_t inputs, undriven, latches, gates, outputs;
} Size;

/* Each part has a random size from 1 (0 for undriven nets) up to that given. */
Circuit *random_circuit(Dice *dice, Size most);

/* Rows for `cycles` cycles, in which one level in `x_in` is x (none if 0), and a random guess. */
Stimulus random_stimulus(Dice *dice, const Circuit *circuit, Cycle cycles, uint32_t x_in);

/* Any mixture of control, blame and ranks. The caller frees it. */
Policy random_policy(Dice *dice, const Circuit *circuit);

/* A run in which every signal can be read, on either kernel. */
Run *run_watching_all(Stimulus *stimulus, const Policy *policy);

/* Writes a temporary file. The caller deletes it and frees the path. */
char *temporary_file(const char *bytes, size_t length);

/* NULL on failure. */
Circuit *try_load(const char *bytes, size_t length, Diags *diags);

/* Fails the test on an error. */
Circuit *load_text(const char *text);

/* The one signal of that name. */
SignalId signal_named(const Circuit *circuit, const char *name);

/* A three-valued simulator that shares nothing with the engine. `levels` has an entry for each
 * variable, of which the caller sets the sources. */
Level ternary_value(const Level *levels, Lit lit);
void ternary_settle(const Circuit *circuit, Level *levels);
void ternary_step(const Circuit *circuit, Level *levels);

/* Sets the latches as the stimulus does at power-up. The caller frees the levels. */
Level *ternary_power_up(const Stimulus *stimulus);

/* Sets the inputs and undriven nets of a cycle. */
void ternary_apply(Stimulus *stimulus, Cycle cycle, Level *levels);

/* Whether the inputs of cycles `from` to `to` - 1 leave no x in the state. */
bool leaves_state_known(Stimulus *stimulus, Cycle from, Cycle to, bool from_all_x);

#endif

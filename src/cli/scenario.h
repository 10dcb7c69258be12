/* What the options say to simulate: the design, its stimulus and the policy. */
#ifndef CLI_SCENARIO_H
#define CLI_SCENARIO_H

#include "cli/options.h"
#include "engine/run.h"

typedef struct {
    Circuit *circuit;
    Stimulus stimulus;
    Policy policy;
    Cycle cycles;
    const Kernel *kernel; /* NULL for the fastest */
} Scenario;

/* Loads the first operand, and prints its warnings at once. NULL on failure. */
Circuit *load_design(const Options *options, Diags *diags);

/* Whether or not it succeeds, the caller frees the scenario. */
bool scenario_load(Scenario *scenario, const Options *options, Diags *diags);
void scenario_free(Scenario *scenario);

/* Appends the signals that all uses of an option select. */
bool select_option(const Circuit *circuit, const Options *options, OptionId id, Kinds kinds,
                   SignalList *list, Diags *diags);

#endif

/* What the options say to simulate: the design, its stimulus and the policy. */
#ifndef JOB_SCENARIO_H
#define JOB_SCENARIO_H

#include "circuit/blocks.h"
#include "engine/history.h"
#include "job/loading.h"
#include "stimulus/stimulus_file.h"
#include "track/mismatch.h"

typedef struct {
    const Options *options; /* borrowed */
    Circuit *circuit;
    Stimulus stimulus;
    Policy policy;
    Blocks blocks;     /* only where an option needs them */
    StimulusFile file; /* its inputs have gone to the stimulus */
    Mismatch mismatch;
    bool has_witness;
    Cycle cycles;
    const Kernel *kernel; /* NULL for the fastest */
} Scenario;

/* Whether or not they succeed, the caller frees the scenario. The first warns of a mismatch with
 * the stimulus file. The second leaves that to its caller; it takes a circuit that is already
 * loaded, and fails on NULL. */
bool scenario_load(Scenario *scenario, const Options *options, Diags *diags);
bool scenario_start(Scenario *scenario, Circuit *circuit, const Options *options, Diags *diags);
void scenario_free(Scenario *scenario);

/* As run_new; and the history of such a run. */
Run *scenario_run(Scenario *scenario, const SignalList *watched);
History *scenario_history(Scenario *scenario, const SignalList *watched);

/* Appends the options that make the same run again, each after a blank. */
void scenario_describe_options(const Scenario *scenario, Text *text);

/* Appends the command that explains a value of that run. */
void scenario_describe_why(const Scenario *scenario, const char *signal, Cycle cycle, Text *text);

/* Appends the signals that all uses of an option select. */
bool select_option(const Circuit *circuit, const Options *options, OptionId id, Kinds kinds,
                   SignalList *list, Diags *diags);

#endif

/* What to simulate: the design, its stimulus and the policy. */
#ifndef JOB_SCENARIO_H
#define JOB_SCENARIO_H

#include "circuit/blocks.h"
#include "engine/history.h"
#include "job/spec.h"
#include "stimulus/stimulus_file.h"
#include "track/mismatch.h"

typedef struct {
    const JobSpec *spec; /* borrowed */
    Circuit *circuit;
    Stimulus stimulus;
    Policy policy;
    Blocks blocks;     /* only where the policy or the flow needs them */
    StimulusFile file; /* its inputs have gone to the stimulus */
    Mismatch mismatch;
    LitList kept; /* what every run keeps for the waveforms */
    bool has_witness;
    Cycle cycles;
    const Kernel *kernel; /* NULL for the fastest */
} Scenario;

/* Takes one that is all zero. */
void scenario_free(Scenario *scenario);

/* As run_new; and the history of such a run. */
Run *scenario_run(Scenario *scenario, const SignalList *watched);
History *scenario_history(Scenario *scenario, const SignalList *watched);

/* Runs it against the outputs of its stimulus file, if that has any, and sets `mismatch`. */
bool scenario_compare(Scenario *scenario, Diags *diags);

/* Lengthens the run to include `cycle` and, if no file sets its length, `more` cycles after it.
 * Fails if the spec fixes a shorter length. */
bool scenario_reach(Scenario *scenario, Cycle cycle, Cycle more, Diags *diags);

/* Appends the signals that the patterns select. */
bool select_patterns(const Circuit *circuit, const Patterns *patterns, Kinds kinds,
                     SignalList *list, Diags *diags);

/* Takes the dump's scope off each name of a comma-separated list that was pasted with it, if the
 * design is from source. The caller frees the result. */
char *scenario_strip_scope(const Scenario *scenario, const char *names);

/* As select_patterns, and takes such names. */
bool scenario_select(const Scenario *scenario, const Patterns *patterns, Kinds kinds,
                     SignalList *list, Diags *diags);

#endif

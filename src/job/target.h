/* The SIGNAL@CYCLE that a command is asked about. */
#ifndef JOB_TARGET_H
#define JOB_TARGET_H

#include "job/scenario.h"

typedef struct {
    char *name;         /* as a report should call it */
    SignalList signals; /* one, or the bits of a bus from the highest down */
    Cycle cycle;        /* POWER_UP for `@init`, and NEVER when none was given */
} Target;

/* Reads the command's second operand. Whether or not it succeeds, the caller frees the target. */
bool target_parse(Target *target, const Scenario *scenario, Kinds kinds, Diags *diags);
void target_free(Target *target);

/* Lengthens the run to include `cycle` and, if no file sets its length, `more` cycles after it.
 * Fails if --cycles forbids that. */
bool scenario_reach(Scenario *scenario, const Options *options, Cycle cycle, Cycle more,
                    Diags *diags);

/* Appends `17`, `3..17` or `init`. */
void add_cycles(Text *text, Cycle first, Cycle last);

#endif

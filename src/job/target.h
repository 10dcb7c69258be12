/* The SIGNAL@CYCLE that a command is asked about. */
#ifndef JOB_TARGET_H
#define JOB_TARGET_H

#include "circuit/source/source.h"
#include "job/scenario.h"

typedef struct {
    char *name;         /* as a report should call it */
    SignalList signals; /* one, or the bits of a bus from the highest down */
    Slice slice;        /* the same in the source; without a variable if it is not there */
    Cycle cycle;        /* POWER_UP for `@init`, and NEVER when none was given */
} Target;

/* Whether or not it succeeds, the caller frees the target. */
bool target_parse(Target *target, const Scenario *scenario, const char *text, Kinds kinds,
                  Diags *diags);
void target_free(Target *target);

#endif

/* What a script demands of a run: that its state, or some signals, be known in time. */
#ifndef JOB_REQUIREMENTS_H
#define JOB_REQUIREMENTS_H

#include "job/scenario.h"
#include "track/init.h"

typedef struct {
    const char *whole; /* NULL, or the cycle by which the whole state must be known, as given */
    Cycle whole_by;
    Words known; /* each GLOB@CYCLE */
} RequirementSpec;

typedef struct {
    bool is_whole;
    const char *text; /* as given */
    Cycle cycle;
    SignalList signals;
    SignalList unknown; /* those of them that were x in the cycle */
    bool is_met;
} Requirement;

/* All zero is none. */
typedef struct {
    VEC(Requirement) list;
    SignalList signals; /* of all, which the run must keep */
} Requirements;

/* Lengthens the run to reach every cycle that is named. */
bool requirements_parse(Requirements *requirements, Scenario *scenario, const RequirementSpec *spec,
                        Diags *diags);

Tracker requirements_tracker(Requirements *requirements);

/* Sees the final state. */
void requirements_finish(Requirements *requirements, const Run *run, const InitTracker *init);

bool requirements_are_met(const Requirements *requirements);
void requirements_free(Requirements *requirements);

#endif

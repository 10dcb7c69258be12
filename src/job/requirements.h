/* --require-init and --require-known: what a script demands of a run. */
#ifndef JOB_REQUIREMENTS_H
#define JOB_REQUIREMENTS_H

#include "job/scenario.h"
#include "report/json.h"
#include "track/init.h"

typedef struct {
    OptionId option;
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
bool requirements_parse(Requirements *requirements, Scenario *scenario, const Options *options,
                        Diags *diags);

Tracker requirements_tracker(Requirements *requirements);

/* Sees the final state. */
void requirements_finish(Requirements *requirements, const Run *run, const InitTracker *init);

bool requirements_are_met(const Requirements *requirements);
void requirements_describe(const Requirements *requirements, const Circuit *circuit, Text *text);
json_t *requirements_json(const Requirements *requirements, const Circuit *circuit);
void requirements_free(Requirements *requirements);

#endif

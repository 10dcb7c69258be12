/* A tracker watches a run go by, in memory that does not grow with it.
 *
 * Each tracker's module has its own way to start one and to ask what it found. This is all that
 * the loop over the cycles needs to know of them. */
#ifndef TRACK_TRACKER_H
#define TRACK_TRACKER_H

#include "engine/run.h"

typedef struct {
    void *self;
    /* Called in each cycle, once the gates have settled and before the latches step. False stops
     * the run, after an error. */
    bool (*observe)(void *self, const Run *run);
} Tracker;

typedef VEC(Tracker) Trackers;

/* Simulates one cycle for the trackers to see. */
bool track_cycle(Run *run, const Trackers *trackers, Diags *diags);

#endif

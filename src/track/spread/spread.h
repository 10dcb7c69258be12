/* Follows a word forwards, a cycle at a time, by offering each parcel of it to the assignments
 * that read its variable. */
#ifndef TRACK_SPREAD_SPREAD_H
#define TRACK_SPREAD_SPREAD_H

#include "track/spread/journey.h"

typedef struct Spread Spread;

typedef struct {
    Depth depth;
    uint64_t work; /* reads to look at, after which only copies are followed */
    Cycle last;    /* of the run */
} SpreadLimits;

/* Starts an empty journey with a slice in a cycle, or at POWER_UP. The run may get another replay
 * between cycles, and must have one that reaches a cycle further, if the run does. */
Spread *spread_new(SourceRun *run, Journey *journey, Slice slice, Cycle cycle, SpreadLimits limits);
void spread_free(Spread *spread);

/* Looks at the cycle after the journey's last. Returns whether there is more to follow. */
bool spread_step(Spread *spread);

#endif

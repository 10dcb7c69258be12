/* Initialisation: when the state became known, and how few inputs it needed for that.
 *
 * Every cycle starts a new test of initialisation for free. If the weakest latch of cycle c is
 * known and was born in cycle k >= 0, then nothing before k matters (Theorem 3.4 of the paper):
 * the inputs of k to c - 1 take an all-x state to that state, and no shorter stretch ending there
 * does. That stretch is the window of c. */
#ifndef TRACK_INIT_H
#define TRACK_INIT_H

#include "track/tracker.h"

typedef struct {
    Cycle start, length;
} Window;

/* What has not happened is NEVER. */
typedef struct {
    Cycle known_at;       /* the first cycle whose state holds no x */
    Cycle independent_at; /* the first cycle with a window; an x could hide a debt to power-up */
    Window shortest;      /* the earliest among equals */
    bool has_windows;     /* only the default policy tells the two above */
    uint32_t laggard;     /* the latch that last kept a window from being the shortest */
} InitTracker;

/* Looks at the state of cycle 0, unless reset functions make that wait for the cycle. */
Tracker init_tracker_start(InitTracker *init, const Run *run);

#endif

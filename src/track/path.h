/* The path of a value: the way from its origin, through gates and latches that all carry it. A
 * select on the way may raise its band, and keeps its origin. */
#ifndef TRACK_PATH_H
#define TRACK_PATH_H

#include "engine/history.h"

/* A named signal on the way. Gates without a name are left out, and the cycles in which a latch
 * feeds itself make one hop. */
typedef struct {
    Cycle cycle, until; /* the first and the last; a latch that is the origin starts at POWER_UP */
    SignalId signal;    /* or CONSTANT_SOURCE */
    uint8_t level;      /* in the first cycle */
    bool changes;       /* it is inverted on the way round */
} Hop;

typedef VEC(Hop) Path;

/* Fills the path, origin first. The run must keep `signal`. Where several ways carry the value, it
 * prefers staying in a latch. */
bool path_trace(History *history, SignalId signal, Cycle cycle, Path *path, Diags *diags);

/* The indices of at most `most` hops that give the gist of a path, both ends among them. From a
 * path that is too long it first takes out the rounds that come back to a signal, then the middle.
 */
typedef VEC(size_t) HopList;
HopList path_outline(const Path *path, size_t most);

#endif

/* The bits of a variable that carry a word in one cycle, and what an assignment takes of them. */
#ifndef TRACK_SPREAD_PARCELS_H
#define TRACK_SPREAD_PARCELS_H

#include "track/spread/journey.h"
#include "track/spread/readers.h"

typedef struct {
    Slice slice;
    bool *mask;         /* which of those bits do */
    const Write *write; /* that put it there; NULL for an input */
    bool is_held;       /* from an earlier cycle */
    bool is_copy;
    CarrierId carrier;
    bool is_own;     /* the carrier is its own step, and not that of what it passes on */
    uint32_t fellow; /* 1 + an earlier parcel of the same assignment and cycle, or 0 */
} Parcel;

/* Sets `seen` to the bits of the mask that are seen from there. Returns whether any is. */
bool parcel_seen(const SourceRun *run, const Parcel *parcel, Cycle cycle, Viewpoint viewpoint,
                 bool *seen);

/* The level of a bit of its variable that an assignment gives it, or without one that it has. */
Level assigned_level(const SourceRun *run, const Variable *variable, const Write *write,
                     uint32_t bit, Cycle cycle);

typedef enum {
    TAKES_NO_BIT,
    TAKES_COPY,
    TAKES_COMPUTED,
} Taken;

typedef struct {
    Stretch bits;      /* of the target, on which the assignment lands */
    Taken *taken;      /* for each; NULL if none has anything of the parcel */
    bool is_condition; /* the parcel is among what chose it */
    uint64_t work;
} Taking;

/* For an assignment that ran. The caller frees `taken`. */
Taking parcel_offer(const SourceRun *run, const Parcel *parcel, const VariableReader *reader,
                    Cycle cycle, bool wants_conditions);

#endif

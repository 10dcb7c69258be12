/* The life of one value: the signals that carry it in each cycle, from its birth to its death. */
#ifndef TRACK_LIFE_H
#define TRACK_LIFE_H

#include "track/tracker.h"

/* Cycles in a row in which the same watched signals carry it; perhaps none of them does. */
typedef struct {
    Cycle cycle, until;
    size_t first, count; /* in Life.carriers */
} Period;

typedef struct {
    SignalId signal;
    Cycle cycle;
} Arrival;

typedef struct {
    Origin origin;
    const SignalList *watched; /* borrowed */
    Value value;               /* as it was born */
    VEC(Period) periods;
    SignalList carriers;
    VEC(Arrival) arrivals; /* the first at each output and bad literal, watched or not */
    bool *has_arrived;
    Cycle died_at; /* the first cycle in which nothing carries it, or NEVER */
} Life;

Tracker life_start(Life *life, Origin origin, const SignalList *watched, const Circuit *circuit);
void life_free(Life *life);

/* The signals of a period, as a list that is not to be freed or grown. */
static inline SignalList life_carriers(const Life *life, const Period *period) {
    return (SignalList){life->carriers.at + period->first, period->count, period->count};
}

#endif

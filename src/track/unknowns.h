/* Where the x that remain at the end of a run come from. */
#ifndef TRACK_UNKNOWNS_H
#define TRACK_UNKNOWNS_H

#include "track/tracker.h"

/* The signals whose x comes from one source, or from the bits of one bus or memory. */
typedef struct {
    SignalList sources;
    Cycle earliest, latest; /* births */
    SignalList signals;
} UnknownGroup;

typedef struct {
    Value *outputs;      /* in the cycle last seen */
    SignalList latches;  /* that are x in the final state */
    size_t output_count; /* that are x in the last cycle */
    SignalId unwritten;  /* the first bit of a memory whose x reached an output, or NO_SIGNAL */
    VEC(UnknownGroup) groups; /* largest first */
} Unknowns;

Tracker unknowns_start(Unknowns *unknowns, const Circuit *circuit);

/* Fills in the findings, after at least one cycle. */
void unknowns_finish(Unknowns *unknowns, const Run *run);

void unknowns_free(Unknowns *unknowns);

#endif

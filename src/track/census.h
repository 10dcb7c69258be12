/* A full account of the state in every cycle, for `init`: how much is x, its window, and each
 * latch's own story. It costs more than the InitTracker, and needs the default policy too. */
#ifndef TRACK_CENSUS_H
#define TRACK_CENSUS_H

#include "base/output.h"
#include "track/tracker.h"

typedef struct {
    Cycle known_at;                  /* the first cycle in which it was, or NEVER */
    Origin made_known;               /* its origin then */
    Origin origin;                   /* in the state last seen */
    Cycle newest_birth, advanced_at; /* of its known values, and when it got that */
    bool is_known;
} LatchStory;

/* The number of windows changes by `change` from this length on. Lengths mostly rise by one a
 * cycle, so this holds all of them in little room. */
typedef struct {
    Cycle length, change;
} WindowStep;

enum {
    PLOT_POINTS = 512
};

typedef struct {
    LatchStory *latches;
    Cycle unknown;    /* how many latches are x in the state last seen */
    Cycle window;     /* its window's length, or NEVER */
    Cycle states;     /* seen so far */
    Cycle settled_at; /* the last cycle in which `unknown` changed */
    VEC(WindowStep) steps;
    Cycle rising_from, windows;
    Cycle plot[PLOT_POINTS]; /* the most unknown in each stretch of `plot_stride` cycles */
    Cycle plot_stride;
    Output *csv; /* or NULL */
    Text line;
} Census;

Tracker census_start(Census *census, const Circuit *circuit, Output *csv);

/* Sees the final state. */
void census_finish(Census *census, const Run *run);

/* The length of the window with that rank, from 0 for the shortest to `windows` - 1. */
Cycle census_window(const Census *census, Cycle rank);

/* Known, but with no newer birth in the second half of the run. */
bool census_is_deaf(const Census *census, uint32_t latch);

void census_free(Census *census);

#endif

/* The verdicts on a design's bad literals.
 *
 * A bad literal fails in a cycle when it is 1 and every constraint has been 1 up to and including
 * that cycle. When an x leaves that open the verdict is unknown, unless it surely fails later. */
#ifndef TRACK_ASSERTIONS_H
#define TRACK_ASSERTIONS_H

#include "track/tracker.h"

typedef enum {
    STATUS_PASS,
    STATUS_UNKNOWN,
    STATUS_FAIL,
    STATUSES
} Status;

const char *status_name(Status status);

typedef struct {
    SignalId signal;
    Status status;
    Cycle cycle;   /* the first with that status; NEVER for a pass */
    Origin origin; /* of the 1, or of the x */
} Verdict;

typedef struct {
    VEC(Verdict) verdicts; /* one for each bad literal */
    Value held;            /* the AND of all constraints so far */
    Cycle broken_at;       /* the first cycle in which a constraint was 0, or NEVER */
    SignalId broken;       /* that constraint */
} AssertionTracker;

Tracker assertion_tracker_start(AssertionTracker *tracker, const Circuit *circuit);
void assertion_tracker_free(AssertionTracker *tracker);

size_t assertions_with(const AssertionTracker *tracker, Status status);

/* The verdicts that are no pass: failures before unknowns, each kind earliest first. */
typedef VEC(Verdict) Verdicts;
Verdicts assertions_worst_first(const AssertionTracker *tracker);

#endif

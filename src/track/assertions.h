/* The verdicts on a circuit's bad literals and covers.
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
    const Monitor *monitor; /* NULL for one of the design's own */
    Status status;
    Cycle cycle;      /* the first with that status; NEVER for a pass */
    Origin origin;    /* of the 1, or of the x */
    Value *values;    /* in that cycle, of the signals that the monitor involves */
    Value *samples;   /* of those in the last cycle, if the monitor samples them */
    bool is_vacuous;  /* it is an implication that never surely triggered */
    uint64_t pending; /* of its attempts, at the end of a run in which it did not fail */
} Verdict;

typedef struct {
    SignalId signal;
    Cycle first; /* or NEVER */
    uint64_t hits;
} CoverCount;

typedef VEC(Verdict) Verdicts;

typedef struct {
    Verdicts verdicts; /* one for each bad literal */
    VEC(CoverCount) covers;
    Value held;      /* the AND of all constraints so far */
    Cycle broken_at; /* the first cycle in which a constraint was 0, or NEVER */
    SignalId broken; /* that constraint */
} AssertionTracker;

/* The run must watch what assertions_list_involved gives, for the values to be read. */
Tracker assertion_tracker_start(AssertionTracker *tracker, const Circuit *circuit);
void assertions_list_involved(const Circuit *circuit, SignalList *watched);

/* Counts what is pending in the final state. */
void assertion_tracker_finish(AssertionTracker *tracker, const Run *run);
void assertion_tracker_free(AssertionTracker *tracker);

size_t assertions_with(const AssertionTracker *tracker, Status status);

/* The verdicts that are no pass: failures before unknowns, each kind earliest first. The caller
 * frees the list, but not what the verdicts point to. */
Verdicts assertions_worst_first(const AssertionTracker *tracker);

#endif

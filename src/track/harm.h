/* Which sources of x reach an output or a bad literal, and when.
 *
 * An x names only one of its sources as origin, so this follows every way on which all is x. */
#ifndef TRACK_HARM_H
#define TRACK_HARM_H

#include "engine/history.h"

typedef struct {
    Cycle cycle; /* NEVER when it reaches none */
    SignalId signal;
} Hit;

/* For each source, its first or else its last hit on a signal of `kind` in cycles 0 to `cycles`
 * - 1. The caller frees them; NULL on failure. */
Hit *harm_find(History *history, Cycle cycles, SignalKind kind, bool wants_last, Diags *diags);

#endif

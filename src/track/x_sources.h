/* Every unknown source that reaches an x, by a way on which all is x. The origin is one of them. */
#ifndef TRACK_X_SOURCES_H
#define TRACK_X_SOURCES_H

#include "engine/history.h"

typedef struct {
    SignalId source;
    Cycle first, last; /* births */
    uint64_t count;    /* of the cycles among those in which it does */
} XSource;

typedef VEC(XSource) XSources;

/* For those of `signals` that are x in `cycle`; in the circuit's order, which is by kind. */
bool x_sources_find(History *history, const SignalList *signals, Cycle cycle, XSources *sources,
                    Diags *diags);

/* "unreset latch", "x input" or "undriven net". */
const char *x_source_kind(SignalKind kind);

/* The same, or for a design from source also "unwritten memory" or "x in the source". */
const char *x_source_words(const Circuit *circuit, SignalId source);

#endif

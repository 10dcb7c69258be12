/* Suggests a few latches whose reset would clear the x that a run ends with. */
#ifndef SEARCH_INIT_RESETS_H
#define SEARCH_INIT_RESETS_H

#include "engine/history.h"

typedef struct {
    SignalList latches; /* to start at 0; none if that would not help */
    SignalList left;    /* the latches that a second run, with those resets, still ends with at x */
    bool is_irredundant; /* none of them can be spared; false if time ran out */
} ResetAdvice;

/* `unknown` are the latches that are x in the state of `cycles`. The history is of the default
 * policy. Whether or not it succeeds, the caller frees the advice. */
bool resets_suggest(History *history, const SignalList *unknown, Cycle cycles, double deadline,
                    ResetAdvice *advice, Diags *diags);
void reset_advice_free(ResetAdvice *advice);

#endif

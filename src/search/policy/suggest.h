/* Finds a --control, --data or --blame data that would show more origins, by trying some in short
 * runs. */
#ifndef SEARCH_POLICY_SUGGEST_H
#define SEARCH_POLICY_SUGGEST_H

#include "engine/run.h"

typedef struct {
    SignalList inputs; /* none when nothing helped */
    bool are_data;     /* else they are control */
    bool blames_data;  /* that helped, and there are no inputs */
    size_t origins;    /* that the state then had, not counting timeless ones */
} Suggestion;

/* `run` has ended with `owner` owning its state. It is used for the trials, which are shorter than
 * any long run, and is spent afterwards. The caller frees the inputs. */
bool suggest_policy(Run *run, Origin owner, Suggestion *best, Diags *diags);

#endif

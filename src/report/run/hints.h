/* The lines of a summary that suggest a better way to run. */
#ifndef REPORT_RUN_HINTS_H
#define REPORT_RUN_HINTS_H

#include "search/policy/suggest.h"
#include "track/owner.h"

void hint_at_owner(const Circuit *circuit, const Owner *owner, const Suggestion *suggestion,
                   Text *text);

/* A reset that is pulled in every other cycle is the commonest surprise of a first run. */
void hint_at_random_reset(const Stimulus *stimulus, Text *text);

/* Files of AIGER 1.0 have their properties as outputs, and a clean summary would mislead. */
void hint_at_old_properties(const Circuit *circuit, Text *text);

/* For a run that ends with x in its state. */
void hint_at_lost_resets(const Circuit *circuit, Text *text);

/* `bit` is of a memory, and was read before it was written; or NO_SIGNAL. */
void hint_at_load(const Circuit *circuit, SignalId bit, Text *text);

#endif

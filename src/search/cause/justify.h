/* The first step towards a cause: a sufficient set, found by walking backwards. An AND that is 1
 * needs both its operands, and one that is 0 needs only one. */
#ifndef SEARCH_CAUSE_JUSTIFY_H
#define SEARCH_CAUSE_JUSTIFY_H

#include "engine/history.h"
#include "search/cause/facts.h"

/* `targets` are literals that are 1 in `cycle`. In the history's policy, what the design alone
 * decides must be timeless, and nothing else.
 *
 * Between two operands that are 0 it takes one that is needed anyway; else, with `seed` 0, the one
 * with the newer origin, and otherwise one at random. Past the deadline, or four million facts, it
 * leaves a CAUSE_PARTIAL. */
bool justify(History *history, const LitList *targets, Cycle cycle, uint64_t seed, double deadline,
             Cause *cause, Diags *diags);

#endif

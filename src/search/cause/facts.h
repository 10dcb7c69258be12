/* Facts, and a set of them as a cause: what the steps of the search hand to each other. */
#ifndef SEARCH_CAUSE_FACTS_H
#define SEARCH_CAUSE_FACTS_H

#include "circuit/circuit.h"

typedef struct {
    Cycle cycle; /* or POWER_UP */
    SignalId source;
    Level level;
} Fact;

typedef VEC(Fact) Facts;

typedef enum {
    CAUSE_IRREDUNDANT,
    CAUSE_SUFFICIENT, /* time ran out while pruning */
    CAUSE_PARTIAL,    /* too large to list: it is the facts, and all those before `listed_from` */
} CauseQuality;

typedef struct {
    Facts facts; /* by cycle, then by source */
    CauseQuality quality;
    Cycle listed_from;
} Cause;

#endif

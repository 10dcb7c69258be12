/* Where a slice starts and where an assignment lands, for the indices of one cycle. */
#ifndef CIRCUIT_SOURCE_LANDING_H
#define CIRCUIT_SOURCE_LANDING_H

#include "circuit/circuit.h"
#include "circuit/source/source.h"

/* The level of each mark in that cycle. All zero makes every one x. */
typedef struct {
    Level (*of)(const void *self, uint32_t mark);
    const void *self;
} MarkLevels;

/* False if its index is x. */
bool slice_start_at(MarkLevels levels, const Expr *slice, int64_t *start);

/* With an x index it may reach any bit of what is indexed. */
typedef struct {
    int64_t first;     /* of its lowest bit */
    int64_t low, high; /* the bits that it reaches */
    bool is_unknown;
} Landing;

Landing landing_of(MarkLevels levels, const Expr *target);

#endif

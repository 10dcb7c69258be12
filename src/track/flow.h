/* Flow: which inputs were the origins of which outputs and bad literals, and after how long.
 *
 * It sees what the policy lets through. Timeless values are control and not data, and are left out,
 * as are x, power-up values and the constant. */
#ifndef TRACK_FLOW_H
#define TRACK_FLOW_H

#include "base/intmap.h"
#include "circuit/blocks.h"
#include "track/tracker.h"

typedef struct {
    NameId from, to;
    Cycle least, greatest; /* latency */
    uint64_t count;        /* of bits and cycles */
} Reach;

/* From groups of inputs to buses of outputs. */
typedef struct {
    Names sources;
    NameId *source_of; /* for each input; NO_NAME leaves it out */
    IntMap *numbers;   /* for each sink, from a source to 1 + the index of its reach */
    VEC(Reach) reaches;
} FlowTable;

typedef struct {
    Names sinks;
    NameId *sink_of; /* for each output and bad literal */
    FlowTable by_bus, by_block;
} Flow;

Tracker flow_start(Flow *flow, const Blocks *blocks, const Policy *policy);

/* Sorts the reaches by source, then by sink. */
void flow_finish(Flow *flow);

/* Takes one that is all zero. */
void flow_free(Flow *flow);

#endif

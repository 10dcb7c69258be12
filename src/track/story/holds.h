/* When a latch of a netlist last did more than feed itself.
 *
 * It only feeds itself in a cycle if, with all else as it was, its next state would be 0 for a 0 in
 * it and 1 for a 1. That needs no guess at where the multiplexers are. */
#ifndef TRACK_STORY_HOLDS_H
#define TRACK_STORY_HOLDS_H

#include "track/story/replay.h"

typedef struct Holds Holds;

Holds *holds_new(const Circuit *circuit, Replay *replay);
void holds_free(Holds *holds);

/* The last cycle before this one in which any of these latches did, or POWER_UP. Once they have
 * held for thousands of cycles, stretches in which none of them changes are passed over. */
Cycle holds_last_write(Holds *holds, const LitList *latches, Cycle cycle);

/* How many gates it has looked at. */
uint64_t holds_work(const Holds *holds);

#endif

/* The 0, 1 or x of any literal in any cycle of a run, in any order.
 *
 * A story needs no strengths, so a checkpoint is a byte a latch, and there can be one every few
 * cycles. Each also says which watched literals changed before the next, so that a search for the
 * last write passes over quiet stretches without simulating them. */
#ifndef TRACK_STORY_REPLAY_H
#define TRACK_STORY_REPLAY_H

#include "base/progress.h"
#include "engine/run.h"

typedef struct Replay Replay;

/* Runs cycles 0 to `last`. The latches are watched besides `watched`. NULL on failure. `diags` must
 * outlive the replay; after a later failure, which it gets, every level is x. */
Replay *replay_new(Stimulus *stimulus, const Kernel *kernel, const LitList *watched, Cycle last,
                   Progress *progress, Diags *diags);
void replay_free(Replay *replay);

Level replay_level(Replay *replay, Cycle cycle, Lit lit);

/* The earliest cycle from which the checkpoints show that none of these has changed up to `cycle`;
 * that cycle itself if they do not. */
Cycle replay_quiet_since(Replay *replay, const LitList *lits, Cycle cycle);

/* The last cycle up to this one in which a literal is not 0, or POWER_UP. */
Cycle replay_last_active(Replay *replay, Lit lit, Cycle cycle);

/* How many cycles it has simulated again. */
uint64_t replay_work(const Replay *replay);

#endif

/* Any cycle of a run, in bounded memory: it keeps checkpoints of the state, and replays from them.
 *
 * It is made for walking backwards. From cycle N to 0 that takes two runs of N cycles, or three
 * when the checkpoints for so long a run do not fit. */
#ifndef ENGINE_HISTORY_H
#define ENGINE_HISTORY_H

#include "engine/frame.h"
#include "engine/run.h"

typedef struct History History;

typedef struct {
    size_t checkpoint_bytes, frame_bytes;
} HistoryBudget;

#define USUAL_HISTORY_BUDGET ((HistoryBudget){96 << 20, 32 << 20})

/* Takes the run, which is new. */
History *history_new(Run *run, HistoryBudget budget);
void history_free(History *history);

/* `on_progress` is told now and then how many cycles have been simulated in all. */
void history_report_to(History *history, void (*on_progress)(void *self, int64_t cycles),
                       void *self);

/* For its circuit, stimulus and policy. */
const Run *history_run(const History *history);

/* The settled values of a cycle, valid until the next call; NULL on failure. */
Frame *history_frame(History *history, Cycle cycle, Diags *diags);

#endif

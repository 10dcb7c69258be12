/* Shows how far a long run has come, on standard error.
 *
 * A terminal gets a bar, redrawn in place and wiped at the end. A log gets a plain line now and
 * then. A short run shows nothing. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool on_terminal, is_drawn;
    int64_t total;
    int64_t next_look; /* reading the clock in every cycle would slow a small circuit */
    double started, due;
} Progress;

Progress progress_start(int64_t total, bool enabled);
void progress_look(Progress *progress, int64_t done);
void progress_end(const Progress *progress);

static inline void progress_update(Progress *progress, int64_t done) {
    if (done >= progress->next_look)
        progress_look(progress, done);
}

#endif

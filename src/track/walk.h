/* A walk backwards through a run: down the gates of a cycle, then through the latches it reached
 * into the cycle before. Its user says at each gate which operands to go on to.
 *
 *     Walk walk = walk_start(history, cycle, diags);
 *     walk_mark(&walk, lit);
 *     do
 *         while (walk_next(&walk, &var)) ...
 *     while (walk_has_more(&walk) && walk_back(&walk));
 */
#ifndef TRACK_WALK_H
#define TRACK_WALK_H

#include "engine/history.h"

typedef struct {
    History *history;
    Diags *diags;
    const Circuit *circuit;
    Cycle cycle;
    Frame *frame;    /* NULL after a failure, which also ends the walk */
    Cycle *marked;   /* for each variable, 1 + the cycle in which it was last marked */
    LitList waiting; /* marked, and yet to be visited */
    LitList earlier; /* to be marked in the cycle before */
} Walk;

Walk walk_start(History *history, Cycle cycle, Diags *diags);

/* Frees the walk, and returns whether it went without failure. */
bool walk_end(Walk *walk);

static inline bool walk_is_marked(const Walk *walk, Lit lit) {
    return walk->marked[lit_var(lit)] == walk->cycle + 1;
}

/* Each variable is visited once a cycle, however often it is marked. */
void walk_mark(Walk *walk, Lit lit);
void walk_mark_if_x(Walk *walk, Lit lit);

/* The next marked variable of this cycle. The walk goes on through a latch by itself. */
bool walk_next(Walk *walk, uint32_t *var);

/* Whether a variable of this cycle is a source, and which: a latch is one only in cycle 0. */
bool walk_source(const Walk *walk, uint32_t var, Origin *origin);

static inline bool walk_has_more(const Walk *walk) {
    return walk->earlier.count > 0;
}

/* Moves to the cycle before; false at cycle 0 or on failure. */
bool walk_back(Walk *walk);

#endif

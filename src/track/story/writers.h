/* Which assignment of the source gave each bit of a variable its value, in some cycle of a run. */
#ifndef TRACK_STORY_WRITERS_H
#define TRACK_STORY_WRITERS_H

#include "circuit/source/landing.h"
#include "track/story/replay.h"

/* A run of a circuit that has a source. */
typedef struct {
    const Circuit *circuit;
    Replay *replay;
} SourceRun;

/* Appends what the replay should watch for the searches here. */
void source_list_watched(const Circuit *circuit, LitList *watched);

static inline Level mark_level(const SourceRun *run, Cycle cycle, uint32_t mark) {
    return replay_level(run->replay, cycle, run->circuit->marks.at[mark]);
}

/* Where a slice starts; false if its index is x. */
bool slice_start(const SourceRun *run, const Expr *slice, Cycle cycle, int64_t *start);

/* With NEVER for the cycle, every index that is not constant counts as x. */
Landing write_landing(const SourceRun *run, const Write *write, Cycle cycle);

/* Whether a clocked process has an edge at the end of the cycle, as far as x lets one say no. */
bool process_ticks(const SourceRun *run, const Process *process, Cycle cycle);

/* From where a variable is looked at: within a process, or with none from outside. */
typedef struct {
    const Process *process;
    uint32_t order;
} Viewpoint;

/* All zero for a bit that is an input, undriven, or as it was declared. */
typedef struct {
    const Write *write;
    const Initialiser *initialiser;
    const Write *rival; /* another driver of a tri-state net that has not let go */
    Cycle ran;          /* the cycle in which the assignment did */
    bool is_stored;     /* the bit is state, and is not seen within the process that assigns it */
    bool is_within;     /* a blocking assignment earlier in the same process */
} Writer;

static inline bool writer_equals(Writer a, Writer b) {
    return a.write == b.write && a.rival == b.rival && a.initialiser == b.initialiser &&
           a.ran == b.ran && a.is_stored == b.is_stored;
}

/* One for each bit, from the lowest. The caller frees them. */
Writer *writers_find(const SourceRun *run, Slice slice, Cycle cycle, Viewpoint viewpoint);

/* The same, for only what ran in that cycle: of a register, to end with its edge. */
Writer *writers_in_cycle(const SourceRun *run, Slice slice, Cycle cycle);

/* Whether it gives z to that bit of its variable. */
bool write_lets_go(const SourceRun *run, const Write *write, Cycle cycle, uint32_t bit);

#endif

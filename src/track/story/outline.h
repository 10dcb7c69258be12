/* The part of a story that fits one screen: data in depth, as a tree of rows.
 *
 * It first follows the way that matters most to its end, and then others while there is room. For
 * an x that is the way of the x, through conditions too. Plain renamings are folded, and so are
 * loops. */
#ifndef TRACK_STORY_OUTLINE_H
#define TRACK_STORY_OUTLINE_H

#include "track/story/loops.h"

typedef struct {
    StepId step;
    Link read;         /* as the row above read it */
    uint32_t parent;   /* a row; the first is its own */
    bool is_condition; /* of its parent, and not data */
    Loop loop;
    enum {
        ROW_WHOLE,    /* all that it read is below it */
        ROW_HAS_MORE, /* some or all of that is left out */
        ROW_REPEATS,  /* its step is told in full elsewhere */
        ROW_ROUND,    /* the rows above it go round again from here */
    } end;
} OutlineRow;

/* In the order of the page: each row, then all below it. */
typedef VEC(OutlineRow) Outline;

typedef struct {
    uint32_t depth, rows; /* at most */
    uint64_t budget;      /* see loop_find */
} OutlineLimits;

Outline outline_make(Story *story, const Narrator *narrator, OutlineLimits limits);

#endif

/* The part of a story that fits one screen: data in depth, as a tree of rows.
 *
 * It first follows the way that matters most to its end, and then others while there is room. For
 * an x that is the way of the x, through conditions too. Where a way ends in a constant, it goes on
 * with what chose that. Plain renamings are folded, and so are loops. */
#ifndef TRACK_STORY_OUTLINE_H
#define TRACK_STORY_OUTLINE_H

#include "track/story/loops.h"

typedef struct {
    StepId step;
    Link read;         /* as the row above read it */
    uint32_t parent;   /* a row; the first is its own */
    bool is_condition; /* of its parent, and not data */
    bool is_start;     /* it is what a loop above began with, and not what its last round read */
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

/* Whether a step read this as a single bit beside wider data, as a mask or a carry is. It is then
 * given by its value, and has no row. */
bool is_aside(const Story *story, const Step *step, Link read);

#endif

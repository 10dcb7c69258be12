/* A picture of a value in space and time: signals are rows, cycles are columns, and arrows show
 * which box handed the value to which. */
#ifndef REPORT_TIMELINE_H
#define REPORT_TIMELINE_H

#include "base/names.h"

typedef struct {
    NameId row;
    size_t first_column, last_column;
    char *label;
    const char *colour;
} Box;

typedef struct {
    size_t from, to; /* boxes */
    bool skips;      /* something on the way is not drawn */
} Arrow;

/* All zero is empty. */
typedef struct {
    Names rows; /* from the top, as they first appear */
    VEC(char *) columns;
    VEC(Box) boxes;
    VEC(Arrow) arrows;
} Timeline;

/* Each returns the number of what it added. The strings are copied, but for the colour. */
size_t timeline_add_column(Timeline *timeline, const char *heading);
size_t timeline_add_box(Timeline *timeline, const char *row, size_t first_column,
                        size_t last_column, const char *label, const char *colour);

/* Adds it only once. */
void timeline_add_arrow(Timeline *timeline, Arrow arrow);

/* Returns Graphviz source, and frees the timeline. */
Text timeline_finish(Timeline *timeline, const char *title);

#endif

/* A GTKWave save file: which rows to show, in what order, and where to look first. */
#ifndef WAVES_GTKW_H
#define WAVES_GTKW_H

#include "base/output.h"
#include "waves/layout.h"

/* GTKWave's own numbers. */
typedef enum {
    COLOUR_DEFAULT = 0,
    COLOUR_ORANGE = 2,
    COLOUR_YELLOW = 3,
    COLOUR_BLUE = 5,
} RowColour;

typedef enum {
    ROW_VARIABLE,
    ROW_PLOT, /* a number, drawn as a graph */
    ROW_HEADING,
    ROW_FOLD, /* starts a group, closed until the user opens it */
    ROW_FOLD_END,
} RowKind;

typedef struct {
    RowKind kind;
    WaveVar var;
    RowColour colour;
    NameId title; /* of a heading or a fold */
} ViewRow;

typedef struct {
    uint64_t time;
    NameId name;
} Marker;

/* All zero is empty. */
typedef struct {
    VEC(ViewRow) rows;
    VEC(Marker) markers; /* the view opens at the first */
    Names words;
    uint64_t cycle_time; /* how many units of time a cycle takes */
    size_t value_length; /* how many characters should fit in a cycle's width */
    size_t label_room;   /* beyond which a label loses its outer scopes; 0 for no limit */
    bool spans_markers;  /* it opens with all of them on the screen, however small that makes it */
} View;

void view_add_variable(View *view, WaveVar var, RowColour colour);
void view_add_title(View *view, RowKind kind, const char *title);
void view_add_marker(View *view, uint64_t time, const char *name);
void view_free(View *view);

/* `dump_path` and `own_path` are as the user gave them, and NULL for standard output. */
void gtkw_write(const View *view, const WaveLayout *layout, const char *dump_path,
                const char *own_path, Output *output);

#endif

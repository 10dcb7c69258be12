/* The positions are all ours, since a grid reads better than anything a layout would find. */
#include "report/timeline.h"

#include "report/picture.h"

#include <string.h>

/* In points. */
enum {
    INCH = 72,
    ROW_HEIGHT = 36,
    BOX_HEIGHT = 20,
    CHARACTER_WIDTH = 7,
    LEAST_BOX_WIDTH = 30,
    COLUMN_GAP = 36,
    DETOUR = 7,
};

size_t timeline_add_column(Timeline *timeline, const char *heading) {
    vec_push(&timeline->columns, mem_string(heading));
    return timeline->columns.count - 1;
}

size_t timeline_add_box(Timeline *timeline, const char *row, size_t first_column,
                        size_t last_column, const char *label, const char *colour) {
    const NameId id = names_add(&timeline->rows, row);
    vec_push(&timeline->boxes, (Box){id, first_column, last_column, mem_string(label), colour});
    return timeline->boxes.count - 1;
}

void timeline_add_arrow(Timeline *timeline, Arrow arrow) {
    for (size_t i = 0; i < timeline->arrows.count; i++)
        if (timeline->arrows.at[i].from == arrow.from && timeline->arrows.at[i].to == arrow.to)
            return;
    if (arrow.from != arrow.to)
        vec_push(&timeline->arrows, arrow);
}

static int width_of(const char *text) {
    const int width = CHARACTER_WIDTH * (int)(strlen(text) + 1);
    return width > LEAST_BOX_WIDTH ? width : LEAST_BOX_WIDTH;
}

/* The left edge of each column, and of one more. The caller frees them. */
static int *column_edges(const Timeline *timeline) {
    int *edges = NEW(int, timeline->columns.count + 1);
    for (size_t c = 0; c < timeline->columns.count; c++) {
        int width = width_of(timeline->columns.at[c]);
        for (size_t i = 0; i < timeline->boxes.count; i++)
            if (timeline->boxes.at[i].last_column == c &&
                width_of(timeline->boxes.at[i].label) > width)
                width = width_of(timeline->boxes.at[i].label);
        edges[c + 1] = edges[c] + width + COLUMN_GAP;
    }
    return edges;
}

static void add_node(Text *dot, char kind, size_t number, const char *label, int left, int right,
                     int row) {
    text_printf(dot, "  %c%zu [pos=\"%d,%d!\", width=%.2f, label=", kind, number,
                (left + right) / 2, -ROW_HEIGHT * row, (double)(right - left) / INCH);
    add_dot_string(dot, label);
}

static void add_headings(const Timeline *timeline, const int *edges, Text *dot) {
    int margin = 0;
    for (NameId row = 0; row < names_count(&timeline->rows); row++)
        if (width_of(names_get(&timeline->rows, row)) > margin)
            margin = width_of(names_get(&timeline->rows, row));
    const int left = -COLUMN_GAP / 2 - margin;
    const int right = edges[timeline->columns.count] - COLUMN_GAP / 2;
    for (NameId row = 0; row < names_count(&timeline->rows); row++) {
        add_node(dot, 'r', row, names_get(&timeline->rows, row), left, left + margin, (int)row + 1);
        text_add(dot, ", shape=plaintext];\n");
        add_node(dot, 'e', row, "", right, right + 1, (int)row + 1);
        text_printf(dot, ", style=invis];\n  r%u -> e%u [dir=none, color=\"#e0e0e0\"];\n", row,
                    row);
    }
    add_node(dot, 'h', 0, "cycle", left, left + margin, 0);
    text_add(dot, ", shape=plaintext, fontcolor=\"#666666\"];\n");
    for (size_t c = 0; c < timeline->columns.count; c++) {
        add_node(dot, 'c', c, timeline->columns.at[c], edges[c], edges[c + 1] - COLUMN_GAP, 0);
        text_add(dot, ", shape=plaintext, fontcolor=\"#666666\"];\n");
    }
}

/* An arrow within a column would seem to touch the boxes on its way, so it goes round them. */
static void add_arrow(const Timeline *timeline, const int *edges, size_t index, Text *dot) {
    const Arrow arrow = timeline->arrows.at[index];
    const Box *from = &timeline->boxes.at[arrow.from];
    const Box *to = &timeline->boxes.at[arrow.to];
    const char *style = arrow.skips ? ", style=dashed" : "";
    if (to->first_column > from->last_column) {
        text_printf(dot, "  b%zu:e -> b%zu:w [arrowsize=0.7%s];\n", arrow.from, arrow.to, style);
    } else if (to->row <= from->row + 1 && from->row <= to->row + 1) {
        text_printf(dot, "  b%zu -> b%zu [arrowsize=0.7%s];\n", arrow.from, arrow.to, style);
    } else {
        const int x = edges[from->last_column + 1] - COLUMN_GAP + DETOUR + 3 * (int)(from->row % 3);
        const int lean = to->row > from->row ? BOX_HEIGHT / 2 : -BOX_HEIGHT / 2;
        text_printf(dot, "  p%zu [pos=\"%d,%d!\", shape=point, width=0, height=0];\n", index, x,
                    -ROW_HEIGHT * (int)(from->row + 1) - lean);
        text_printf(dot, "  q%zu [pos=\"%d,%d!\", shape=point, width=0, height=0];\n", index, x,
                    -ROW_HEIGHT * (int)(to->row + 1) + 2 * lean);
        text_printf(dot, "  b%zu -> p%zu -> q%zu [dir=none, color=\"#666666\"%s];\n", arrow.from,
                    index, index, style);
        text_printf(dot, "  q%zu -> b%zu [arrowsize=0.7, color=\"#666666\"%s];\n", index, arrow.to,
                    style);
    }
}

static void free_timeline(Timeline *timeline) {
    for (size_t i = 0; i < timeline->columns.count; i++)
        free(timeline->columns.at[i]);
    for (size_t i = 0; i < timeline->boxes.count; i++)
        free(timeline->boxes.at[i].label);
    names_free(&timeline->rows);
    vec_free(&timeline->columns);
    vec_free(&timeline->boxes);
    vec_free(&timeline->arrows);
}

Text timeline_finish(Timeline *timeline, const char *title) {
    Text dot = {0};
    text_add(&dot, "digraph timeline {\n  layout=neato; inputscale=72; outputorder=edgesfirst;\n"
                   "  fontname=Helvetica; labelloc=t; pad=0.2; label=");
    add_dot_string(&dot, title);
    text_printf(
        &dot,
        ";\n  node [fontname=Helvetica, fontsize=11, shape=box, fixedsize=true, height=%.2f];\n",
        (double)BOX_HEIGHT / INCH);
    int *edges = column_edges(timeline);
    add_headings(timeline, edges, &dot);
    for (size_t i = 0; i < timeline->boxes.count; i++) {
        const Box *box = &timeline->boxes.at[i];
        add_node(&dot, 'b', i, box->label, edges[box->first_column],
                 edges[box->last_column + 1] - COLUMN_GAP, (int)box->row + 1);
        text_printf(&dot, ", style=\"rounded,filled\", fillcolor=\"%s\"];\n", box->colour);
    }
    for (size_t i = 0; i < timeline->arrows.count; i++)
        add_arrow(timeline, edges, i, &dot);
    text_add(&dot, "}\n");
    free(edges);
    free_timeline(timeline);
    return dot;
}

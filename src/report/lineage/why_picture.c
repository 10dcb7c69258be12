#include "report/lineage/why.h"
#include "report/picture.h"
#include "report/timeline.h"
#include "report/words.h"

enum {
    MAX_HOPS_DRAWN = 20
};

typedef struct {
    Timeline timeline;
    Cycle drawn_until; /* the last cycle that has a column */
} Drawing;

static size_t add_column(Drawing *drawing, Cycle first, Cycle last) {
    Text heading = {0};
    add_cycles(&heading, first, last);
    const size_t column = timeline_add_column(&drawing->timeline, heading.at);
    drawing->drawn_until = last;
    vec_free(&heading);
    return column;
}

static size_t column_of(Drawing *drawing, Cycle cycle) {
    const size_t count = drawing->timeline.columns.count;
    return count && cycle == drawing->drawn_until ? count - 1 : add_column(drawing, cycle, cycle);
}

/* However long a latch holds, the cycles between its first and its last share a column. */
static size_t add_hop(Drawing *drawing, const Circuit *circuit, const Hop *hop) {
    const size_t first = column_of(drawing, hop->cycle);
    if (hop->until - hop->cycle > 1)
        add_column(drawing, hop->cycle + 1, hop->until - 1);
    const size_t last = column_of(drawing, hop->until);
    const char label[] = {level_char(hop->level), '\0'};
    return timeline_add_box(&drawing->timeline, hop_name(circuit, hop), first, last,
                            hop->changes ? "flips" : label, level_colour(hop->level));
}

Text why_draw(const Why *why) {
    HopList outline = path_outline(&why->path, MAX_HOPS_DRAWN);
    Drawing drawing = {0};
    Text title = {0};
    why_headline(why, &title);
    if (outline.count < why->path.count)
        text_printf(&title, "\ndashed arrows stand for %zu more hops",
                    why->path.count - outline.count);
    for (size_t i = 0; i < outline.count; i++) {
        const size_t box = add_hop(&drawing, why->scenario->circuit, &why->path.at[outline.at[i]]);
        if (i)
            timeline_add_arrow(&drawing.timeline,
                               (Arrow){box - 1, box, outline.at[i] > outline.at[i - 1] + 1});
    }
    vec_free(&outline);
    const Text dot = timeline_finish(&drawing.timeline, title.at);
    vec_free(&title);
    return dot;
}

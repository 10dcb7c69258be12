#include "report/story/story_picture.h"

#include "report/picture.h"
#include "report/story/phrases.h"

#include <inttypes.h>
#include <string.h>

enum {
    STATEMENT_BYTES = 76,
    CONDITION_BYTES = 64,
};

/* Appends text to a label in Graphviz's HTML, where a backslash still starts an escape. */
static void add_markup(Text *dot, const char *string) {
    for (const char *c = string; *c; c++) {
        if (strchr("&<>\"]", *c))
            text_printf(dot, "&#%d;", *c);
        else if (*c == '\\')
            text_add(dot, "\\\\");
        else
            text_add_char(dot, *c);
    }
}

/* Appends a line of a card, unless it is empty, and empties it. */
static void add_line(Text *dot, const char *font, Text *line) {
    if (line->count) {
        text_printf(dot, "<tr><td align=\"left\" colspan=\"2\"><font %s>", font);
        add_markup(dot, line->at);
        text_add(dot, "</font></td></tr>");
    }
    text_cut(line, 0);
}

static bool is_unknown(const Step *step) {
    return strchr(step->value, 'x') != NULL;
}

static const char *fill_of(const Step *step, bool is_condition) {
    return is_unknown(step)           ? "#fde0d9"
           : is_condition             ? "#fafafa"
           : step->kind == STEP_INPUT ? "#dff0d8"
           : step->kind == STEP_WIRE  ? "#ffffff"
                                      : "#dbe9f6";
}

static void add_heading(Text *dot, const Step *step, bool is_condition) {
    Text line = {0};
    add_narrow_name(&line, step->name, step->is_whole);
    text_add(&line, " = ");
    add_step_value(&line, step);
    text_printf(dot, "<tr><td align=\"left\"><font point-size=\"12\" color=\"%s\"><b>",
                is_unknown(step) ? "#c00000"
                : is_condition   ? "#777777"
                                 : "#000000");
    add_markup(dot, line.at);
    text_cut(&line, 0);
    add_moment(&line, step);
    text_printf(dot, "</b></font></td><td align=\"right\">    %s</td></tr>", line.at);
    vec_free(&line);
}

static void add_remarks(const StoryPicture *picture, uint32_t index, Text *line) {
    const OutlineRow *row = &picture->outline->at[index];
    const Step *step = &picture->story->steps.at[row->step];
    if (picture->add_note)
        picture->add_note(picture->self, index, line);
    else if (row->loop.rounds)
        text_printf(line, "%s%" PRIu64 " times since %" PRId64,
                    row->loop.is_partial ? "at least " : "", row->loop.rounds, row->loop.since);
    else if (row->loop.is_held)
        text_add(line, "held since");
    else if (step->is_undriven || step->is_sliced)
        text_add(line, step->is_sliced ? "in slices" : "nothing drives it");
    else if (step->kind == STEP_POWER_UP && !step->text)
        text_add(line, "never written");
    if (row->end == ROW_HAS_MORE || row->end == ROW_ROUND)
        text_printf(line, "%s%s", line->count ? "; " : "",
                    row->end == ROW_ROUND ? "and so on, round a loop" : "more is not drawn");
}

static void add_card(const StoryPicture *picture, uint32_t index, Text *dot) {
    const OutlineRow *row = &picture->outline->at[index];
    const Step *step = &picture->story->steps.at[row->step];
    Text line = {0};
    text_add(&line, "");
    text_printf(dot, "  s%" PRIu32 " [fillcolor=\"%s\", color=\"%s\", penwidth=%d, label=<",
                row->step, fill_of(step, row->is_condition),
                is_unknown(step)    ? "#c00000"
                : row->is_condition ? "#bbbbbb"
                                    : "#555555",
                index ? 1 : 2);
    text_add(dot, "<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">");
    add_heading(dot, step, row->is_condition);
    add_statement(&line, step, STATEMENT_BYTES);
    add_line(dot, "face=\"Courier\"", &line);
    if (step->place.file)
        add_place(&line, step->place);
    add_line(dot, "color=\"#1a4f8b\"", &line);
    if (step->when.count) {
        text_add(&line, "when ");
        add_conditions(&line, picture->story, &step->when, step->name, CONDITION_BYTES);
    }
    add_line(dot, "color=\"#707070\"", &line);
    add_remarks(picture, index, &line);
    add_line(dot, "face=\"Helvetica-Oblique\" color=\"#555555\"", &line);
    text_add(dot, "</table>>];\n");
    vec_free(&line);
}

static void add_arrow(const StoryPicture *picture, const OutlineRow *row, Text *dot) {
    const StepId parent = picture->outline->at[row->parent].step;
    const StepId giver = picture->is_forwards ? parent : row->step;
    text_printf(dot, "  s%" PRIu32 " -> s%" PRIu32 " [color=\"%s\"%s];\n", giver,
                picture->is_forwards ? row->step : parent,
                is_unknown(&picture->story->steps.at[giver]) ? "#c00000"
                : row->is_condition                          ? "#aaaaaa"
                                                             : "#333333",
                row->is_condition ? ", style=dashed" : "");
}

Text story_draw(const StoryPicture *picture) {
    const Outline *outline = picture->outline;
    Text dot = {0};
    text_add(&dot, "digraph story {\n  fontname=Helvetica; labelloc=t; pad=0.2; ranksep=0.25; "
                   "nodesep=0.25; label=");
    add_dot_string(&dot, picture->title);
    text_add(&dot, ";\n  node [fontname=Helvetica, fontsize=10, shape=box, "
                   "style=\"rounded,filled\", margin=\"0.1,0.04\", height=0];\n"
                   "  edge [arrowsize=0.7];\n");
    for (uint32_t i = 0; i < outline->count; i++) {
        bool is_drawn = false;
        for (uint32_t k = 0; k < i; k++)
            is_drawn = is_drawn || outline->at[k].step == outline->at[i].step;
        if (!is_drawn)
            add_card(picture, i, &dot);
        if (i)
            add_arrow(picture, &outline->at[i], &dot);
    }
    text_add(&dot, "}\n");
    return dot;
}

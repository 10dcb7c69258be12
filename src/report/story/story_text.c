#include "report/command_line.h"
#include "report/story/phrases.h"
#include "report/story/story.h"
#include "report/table.h"
#include "report/words.h"
#include "track/story/source_story.h"

#include <inttypes.h>
#include <string.h>

enum {
    STATEMENT_BYTES = 56,
    CONDITION_BYTES = 56,
    MOST_SKIPS_SHOWN = 6,
};

void story_headline(const Story *story, Text *text) {
    const Step *step = &story->steps.at[0];
    add_short_name(text, step->name, step->is_whole);
    text_printf(text, "@%" PRId64 " is ", step->cycle);
    add_literal(text, step->value);
    if (step->label) {
        text_add(text, " (");
        add_step_value(text, step);
        text_add_char(text, ')');
    }
}

static size_t count_below(const Outline *outline, uint32_t parent, size_t from) {
    size_t count = 0;
    for (size_t i = from ? from : 1; i < outline->count; i++)
        count += outline->at[i].parent == parent;
    return count;
}

/* A row that is alone below another is not indented further, so that a long way stays narrow. */
static void add_branches(const Outline *outline, uint32_t row, Text *text) {
    Words marks = {0};
    for (uint32_t at = row; at; at = outline->at[at].parent) {
        const uint32_t parent = outline->at[at].parent;
        const bool is_alone = count_below(outline, parent, 0) == 1;
        const bool is_last = count_below(outline, parent, at) == 1;
        if (at == row)
            vec_push(&marks, is_alone ? "← " : is_last ? "└ " : "├ ");
        else if (!is_alone)
            vec_push(&marks, is_last ? "  " : "│ ");
        else if (count_below(outline, at, 0) > 1)
            vec_push(&marks, "  ");
    }
    while (marks.count)
        text_add(text, marks.at[--marks.count]);
    vec_free(&marks);
}

static void add_remark(const Step *step, Text *text) {
    if (step->is_undriven)
        text_add(text, "nothing drives it");
    else if (step->kind == STEP_POWER_UP && !step->text)
        text_add(text, "never written");
    else if (step->is_sliced)
        text_add(text, "in slices");
    if (step->is_out_of_range && strchr(step->value, 'x'))
        text_add(text, "  (an index is out of range)");
}

static void add_loop(const Loop *loop, const Step *step, Text *text) {
    if (loop->rounds) {
        text_add(text, loop->is_partial ? "  (at least " : "  (");
        add_count(text, loop->rounds);
        text_printf(text, " times since %" PRId64 ")", loop->since);
    } else if (loop->is_partial) {
        text_printf(text, "  (held since before %" PRId64 ")", step->cycle);
    } else if (loop->is_held) {
        text_add(text, "  (held since)");
    }
}

static void add_row(const Telling *telling, uint32_t index, Text *rows) {
    static const char *const ends[] = {
        [ROW_WHOLE] = "", [ROW_HAS_MORE] = " …", [ROW_REPEATS] = " *", [ROW_ROUND] = " ↺"};
    const OutlineRow *row = &telling->outline.at[index];
    const Step *step = &telling->story.steps.at[row->step];
    add_branches(&telling->outline, index, rows);
    text_add(rows, row->is_condition ? "if " : "");
    add_short_name(rows, step->name, step->is_whole);
    text_printf(rows, "%s\t", ends[row->end]);
    add_step_value(rows, step);
    text_add_char(rows, '\t');
    add_moment(rows, step);
    text_add_char(rows, '\t');
    if (step->place.file)
        add_place(rows, step->place);
    text_add_char(rows, '\t');
    add_excerpt(rows, step->text ? step->text : "", STATEMENT_BYTES);
    add_remark(step, rows);
    add_loop(&row->loop, step, rows);
    if (step->when.count) {
        text_add(rows, vec_last(rows) == '\t' ? "when " : "  when ");
        add_conditions(rows, &telling->story, &step->when, step->name, CONDITION_BYTES);
    }
    text_add_char(rows, '\n');
}

static void add_skip(const Story *story, const Skip *skip, Text *rows) {
    text_printf(rows, "in %" PRId64 "\t", skip->cycle);
    add_place(rows, skip->place);
    text_add_char(rows, '\t');
    add_excerpt(rows, skip->text ? skip->text : "", STATEMENT_BYTES);
    if (skip->overridden_by.file) {
        text_printf(rows, "\toverridden by line %" PRIu64, skip->overridden_by.line);
    } else if (skip->when.count) {
        text_add(rows, "\tas ");
        add_conditions(rows, story, &skip->when, story->steps.at[0].name, CONDITION_BYTES);
    } else if (skip->lacks_edge) {
        text_add(rows, "\tas its clock had no edge");
    }
    text_add_char(rows, '\n');
}

static void describe_skipped(const Story *story, Text *text) {
    Text rows = {0};
    for (size_t i = 0; i < story->skipped.count; i++)
        add_skip(story, &story->skipped.at[i], &rows);
    keep_ends_of_table(&rows, MOST_SKIPS_SHOWN, "... and more");
    add_table(text, "no effect", &rows);
}

static void hint_at_load(const Telling *telling, Text *text) {
    for (size_t i = 0; i < telling->outline.count; i++) {
        const Step *step = &telling->story.steps.at[telling->outline.at[i].step];
        if (step->kind != STEP_POWER_UP || !step->is_memory || !strchr(step->value, 'x'))
            continue;
        char *load = string_printf("%s=FILE", step_slice(step).variable->name);
        add_label(text, "hint");
        add_short_name(text, step->name, step->is_whole);
        text_add(text, " was never written; if the testbench loads it, add");
        add_option(text, "--load", load);
        text_add_char(text, '\n');
        free(load);
        return;
    }
}

/* The deepest row that is cut short is where the main way ends. */
static void suggest_more(const Telling *telling, const Scenario *scenario, Text *text) {
    const Outline *outline = &telling->outline;
    const Step *best = NULL;
    size_t deepest = 0;
    for (uint32_t i = 1; i < outline->count; i++) {
        size_t depth = 0;
        for (uint32_t row = i; row; row = outline->at[row].parent)
            depth++;
        const Step *step = &telling->story.steps.at[outline->at[i].step];
        if (outline->at[i].end != ROW_WHOLE && outline->at[i].end != ROW_REPEATS &&
            step->written != NEVER && depth > deepest) {
            best = step;
            deepest = depth;
        }
    }
    if (!best)
        return;
    Text name = {0};
    add_short_name(&name, best->name, best->is_whole);
    add_label(text, "go on with");
    add_why_command(text, scenario, name.at, best->cycle, NULL);
    text_add_char(text, '\n');
    vec_free(&name);
}

void story_describe(const Telling *telling, const Scenario *scenario, Text *text) {
    Text rows = {0};
    for (uint32_t i = 0; i < telling->outline.count; i++)
        add_row(telling, i, &rows);
    add_table(text, NULL, &rows);
    describe_skipped(&telling->story, text);
    hint_at_load(telling, text);
    suggest_more(telling, scenario, text);
}

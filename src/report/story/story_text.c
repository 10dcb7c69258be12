#include "job/dump_time.h"
#include "report/command_line.h"
#include "report/story/phrases.h"
#include "report/story/skipped_text.h"
#include "report/story/story.h"
#include "report/table.h"
#include "report/words.h"
#include "track/story/source_story.h"

#include <inttypes.h>
#include <string.h>

enum {
    LEAST_ROOM = 40 /* for a statement, however narrow the terminal */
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

/* A row that is alone below another is not indented further, so that a long way stays narrow. With
 * `is_below`, it is the line after the row that gets the branches. */
static void add_branches(const Outline *outline, uint32_t row, bool is_below, Text *text) {
    Words marks = {0};
    for (uint32_t at = row; at; at = outline->at[at].parent) {
        const uint32_t parent = outline->at[at].parent;
        const bool is_alone = count_below(outline, parent, 0) == 1;
        const bool is_last = count_below(outline, parent, at) == 1;
        if (at == row && !is_below)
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

static void add_loop(const Loop *loop, const Step *step, Text *text) {
    if (loop->rounds) {
        text_add(text, loop->is_partial ? "  (at least " : "  (");
        add_count(text, loop->rounds);
        text_printf(text, " times since %" PRId64 ")", loop->since);
    } else if (loop->is_stuck) {
        text_printf(text, "  (x since %s%" PRId64 ")", loop->is_partial ? "before " : "",
                    loop->since);
    } else if (loop->is_partial) {
        text_printf(text, "  (held since before %" PRId64 ")", step->cycle);
    } else if (loop->is_held) {
        text_add(text, "  (held since)");
    }
}

static void add_remark(const OutlineRow *row, const Step *step, Text *text) {
    if (step->is_undriven)
        text_add(text, "nothing drives it");
    else if (step->kind == STEP_POWER_UP && !step->text)
        text_add(text, row->is_start || row->loop.is_held ? "no initial value" : "never written");
    else if (step->is_sliced)
        text_add(text, "in slices");
    if (step->is_out_of_range && strchr(step->value, 'x'))
        text_add(text, "  (an index is out of range)");
    if (step->rival.file) {
        text_add(text, "  (");
        add_place(text, step->rival);
        text_add(text, " drives it too)");
    }
    add_loop(&row->loop, step, text);
    text_add(text, row->end == ROW_ROUND         ? "  (an earlier round)"
                   : row->is_start && step->text ? "  (before the loop)"
                   : row->end == ROW_REPEATS     ? "  (see its other row)"
                                                 : "");
}

static void add_head(const Telling *telling, uint32_t index, Text *rows) {
    const OutlineRow *row = &telling->outline.at[index];
    const Step *step = &telling->story.steps.at[row->step];
    add_branches(&telling->outline, index, false, rows);
    text_add(rows, row->is_condition ? "if " : "");
    add_narrow_name(rows, step->name, step->is_whole);
    text_add(rows, row->end == ROW_HAS_MORE || row->end == ROW_ROUND ? " …\t" : "\t");
    add_step_value(rows, step);
    text_add_char(rows, '\t');
    add_moment(rows, step);
    text_add_char(rows, '\t');
    if (step->place.file)
        add_place(rows, step->place);
    text_add(rows, "\t.\n");
}

/* Past a port or a renaming, nothing else tells which of several operands a row is. */
static void add_alias(const Telling *telling, uint32_t index, Text *text) {
    const OutlineRow *row = &telling->outline.at[index];
    if (!index || (!row->is_condition && count_below(&telling->outline, row->parent, 0) == 1))
        return;
    const Step *steps = telling->story.steps.at;
    const char *alias =
        name_within(row->read.name, steps[telling->outline.at[row->parent].step].name);
    const char *own = steps[row->step].name;
    const char *end = own + (strlen(own) > strlen(alias) ? strlen(own) - strlen(alias) : 0);
    if (strcmp(end, alias) == 0 && (end == own || end[-1] == '.'))
        return;
    text_add(text, "read as ");
    add_narrow_name(text, alias, row->read.is_whole);
}

static void add_reasons(const Story *story, const Step *step, size_t room, Text *text) {
    Links asides = {0};
    /* The last are kept where room is short, and a mask that is 1 says more. */
    for (const char *level = "01"; *level; level++)
        for (size_t i = 0; i < step->from.count; i++)
            if (is_aside(story, step, step->from.at[i]) &&
                *story->steps.at[step->from.at[i].step].value == *level)
                vec_push(&asides, step->from.at[i]);
    text_add(text, !step->when.count ? "" : text->count ? "  when " : "when ");
    add_conditions(text, story, &step->when, step->name, room);
    text_add(text, !asides.count ? "" : text->count ? "  with " : "with ");
    add_conditions(text, story, &asides, step->name, room);
    vec_free(&asides);
}

static size_t columns_of(const char *line) {
    size_t count = 0;
    for (; *line; line++)
        count += (*line & 0xc0) != 0x80;
    return count;
}

/* The line has the head. Conditions that do not fit go on a line of their own, under the statement.
 */
static void add_tail(const Telling *telling, uint32_t index, Text *line) {
    const OutlineRow *row = &telling->outline.at[index];
    const Step *step = &telling->story.steps.at[row->step];
    const size_t head = columns_of(line->at);
    const size_t room =
        console_columns() > head + LEAST_ROOM ? console_columns() - head : LEAST_ROOM;
    const size_t start = line->count;
    Text reasons = {0};
    add_statement(line, step, room);
    add_remark(row, step, line);
    add_alias(telling, index, &reasons);

    add_reasons(&telling->story, step, room - strlen("when ... "), &reasons);
    if (reasons.count && line->count > start && line->count - start + 2 + reasons.count > room) {
        Text branches = {0};
        add_branches(&telling->outline, index, true, &branches);
        text_printf(line, "\n%s%*s", text_string(&branches),
                    (int)(head - columns_of(text_string(&branches))), "");
        vec_free(&branches);
    }
    text_printf(line, "%s%s", reasons.count && vec_last(line) != ' ' ? "  " : "",
                text_string(&reasons));
    while (vec_last(line) == ' ')
        text_cut(line, line->count - 1);
    vec_free(&reasons);
}

/* The heads are lined up first, each with a dot where its tail goes. */
static void describe_outline(const Telling *telling, Text *text) {
    Text rows = {0};
    Text heads = {0};
    for (uint32_t i = 0; i < telling->outline.count; i++)
        add_head(telling, i, &rows);
    add_table(&heads, NULL, &rows);
    const char *head = text_string(&heads);
    for (uint32_t i = 0; i < telling->outline.count; i++, head += strcspn(head, "\n") + 1) {
        Text line = {0};
        text_add_bytes(&line, head, strcspn(head, "\n") - 1);
        add_tail(telling, i, &line);
        text_printf(text, "%s\n", line.at);
        vec_free(&line);
    }
    vec_free(&heads);
}

/* So that the cycles can be found in the user's own waveform. */
static void describe_times(const Telling *telling, const Scenario *scenario, Text *text) {
    const Step *steps = telling->story.steps.at;
    Cycle first = steps[0].cycle;
    for (size_t i = 0; i < telling->outline.count; i++) {
        const Step *step = &steps[telling->outline.at[i].step];
        if (telling->outline.at[i].loop.rounds)
            first = value_and(first, telling->outline.at[i].loop.since);

        first = step->kind == STEP_POWER_UP
                    ? first
                    : value_and(first, value_and(step->cycle, step->written));
    }
    if (first == steps[0].cycle || !dump_time_of(scenario, first, &(uint64_t){0}))
        return;
    add_label(text, "in the dump");
    text_printf(text, "it starts in cycle %" PRId64, first);
    add_time_of_cycle(text, scenario, first);
    text_add_char(text, '\n');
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

/* The deepest row that is cut short is where the main way ends. A wire may have another value
 * outside its block, so the question is about the nearest state above it. */
static void suggest_more(const Telling *telling, const Scenario *scenario, Text *text) {
    const Outline *outline = &telling->outline;
    const Step *steps = telling->story.steps.at;
    const Step *best = NULL;
    size_t deepest = 0;
    for (uint32_t i = 1; i < outline->count; i++) {
        if (outline->at[i].end == ROW_WHOLE || outline->at[i].end == ROW_REPEATS)
            continue;
        uint32_t state = i;
        while (state && steps[outline->at[state].step].written == NEVER)
            state = outline->at[state].parent;
        size_t depth = 0;
        for (uint32_t row = state; row; row = outline->at[row].parent)
            depth++;
        best = depth > deepest ? &steps[outline->at[state].step] : best;
        deepest = depth > deepest ? depth : deepest;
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
    describe_outline(telling, text);
    skipped_describe(&telling->story, text);
    describe_times(telling, scenario, text);
    hint_at_load(telling, text);
    suggest_more(telling, scenario, text);
}

#include "report/story/journey.h"
#include "report/story/phrases.h"
#include "report/story/story_picture.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>
#include <string.h>

enum {
    STATEMENT_BYTES = 56,
    CONDITION_BYTES = 48,
    DEATH_BYTES = 160, /* any of the conditions may be the bug */
    LEAST_ROOM = 40,   /* for a statement, however narrow the terminal */
    MOST_DELIVERIES = 5,
    MOST_USES = 3,
    MOST_SKIPS = 5,
};

static const Step *step_of(const Journey *journey, CarrierId carrier) {
    return &journey->story.steps.at[journey->carriers.at[carrier].step];
}

static void add_name(Text *text, const Step *step) {
    add_narrow_name(text, step->name, step->is_whole);
}

static void add_slice(Text *text, Slice slice) {
    Text name = {0};
    slice_describe(slice, &name);
    add_short_name(text, name.at, slice.bits.count == slice.variable->shape->width);
    vec_free(&name);
}

static void add_assignment(Text *text, Place place, const char *statement, const char *gap) {
    if (place.file)
        add_place(text, place);
    text_add(text, gap);
    add_excerpt(text, statement ? statement : "", STATEMENT_BYTES);
}

static void add_when(Text *text, const Story *story, const Step *step) {
    if (!step->when.count)
        return;
    text_add(text, "  when ");
    add_conditions(text, story, &step->when, step->name, DEATH_BYTES);
}

static void add_headline(const Following *following, Text *text) {
    const Journey *journey = &following->journey;
    const Delivery *first = NULL;
    for (size_t i = 0; i < journey->deliveries.count; i++)
        if (!first || (journey->deliveries.at[i].is_copy && !first->is_copy))
            first = &journey->deliveries.at[i];
    add_name(text, step_of(journey, 0));
    text_add_char(text, '@');
    add_cycles(text, following->target.cycle, following->target.cycle);
    text_add(text, " is ");
    add_literal(text, step_of(journey, 0)->value);
    if (first) {
        text_add(text, first->is_copy ? "; it reaches " : "; a value computed from it reaches ");
        add_slice(text, first->slice);
        text_printf(text, " in cycle %" PRId64, first->cycle);
    } else {
        text_add(text, journey->is_cut || journey->gave_up_at != NEVER
                           ? "; it reaches no output as far as it was followed"
                           : "; it reaches no output");
    }
    if (journey->death.cycle != NEVER)
        text_printf(text, ", and its last copy is gone in cycle %" PRId64, journey->death.cycle);
}

static bool has_row_below(const Outline *outline, uint32_t parent, size_t from) {
    for (size_t i = from; i < outline->count; i++)
        if (outline->at[i].parent == parent)
            return true;
    return false;
}

static bool is_alone(const Outline *outline, uint32_t row) {
    return outline->at[row].parent + 1 == row && !has_row_below(outline, row - 1, row + 1);
}

/* A row that is alone below another is not indented further, so that a long way stays narrow. */
static void add_branches(const Outline *outline, uint32_t row, Text *text) {
    Words marks = {0};
    for (uint32_t at = row; at; at = outline->at[at].parent) {
        const bool is_last = !has_row_below(outline, outline->at[at].parent, at + 1);
        if (at == row)
            vec_push(&marks, is_alone(outline, at) ? "→ " : is_last ? "└ " : "├ ");
        else if (!is_alone(outline, at))
            vec_push(&marks, is_last ? "  " : "│ ");
        else if (!is_alone(outline, at + 1))
            vec_push(&marks, "  ");
    }
    while (marks.count)
        text_add(text, marks.at[--marks.count]);
    vec_free(&marks);
}

static void add_stay(const Journey *journey, CarrierId id, Text *text) {
    const Carrier *carrier = &journey->carriers.at[id];
    if (carrier->times > 1) {
        add_count(text, carrier->times);
        text_add(text, " values ");
    }
    if (carrier->until > step_of(journey, id)->cycle)
        text_printf(text, "until %" PRId64, carrier->until);
}

static void add_head(const Following *following, uint32_t index, Text *rows) {
    const Journey *journey = &following->journey;
    const CarrierId id = following->digest.carriers.at[index];
    const Step *step = step_of(journey, id);
    add_branches(&following->digest.outline, index, rows);
    add_name(rows, step);
    text_add(rows, following->digest.outline.at[index].end == ROW_HAS_MORE ? " …\t" : "\t");
    add_step_value(rows, step);
    text_add(rows, !id ? "\t\t" : journey->carriers.at[id].is_copy ? "\tcopy\t" : "\tcomputed\t");
    add_moment(rows, step);
    text_add(rows, journey->carriers.at[id].until > step->cycle ? ", " : "");
    add_stay(journey, id, rows);
    text_add_char(rows, '\t');
    if (step->place.file)
        add_place(rows, step->place);
    text_add(rows, "\t.\n");
}

/* The way of the word matters more than what chose it, so conditions are given where they fit. */
static void add_tail(const Story *story, const Step *step, size_t room, Text *text) {
    const size_t start = text->count;
    const size_t lead = strlen("  when ... ");
    add_statement(text, step, room);
    const size_t end = text->count;
    if (step->when.count && end - start + lead < room) {
        text_add(text, "  when ");
        add_conditions(text, story, &step->when, step->name, room - (end - start) - lead);
    }
    text_cut(text, text->count - start > room ? end : text->count);
    while (vec_last(text) == ' ')
        text_cut(text, text->count - 1);
    text_add_char(text, '\n');
}

/* The heads are lined up first, each with a dot where its tail goes. */
static void describe_digest(const Following *following, Text *text) {
    const Journey *journey = &following->journey;
    Text rows = {0};
    Text heads = {0};
    for (uint32_t i = 0; i < following->digest.outline.count; i++)
        add_head(following, i, &rows);
    add_table(&heads, NULL, &rows);
    const char *head = text_string(&heads);
    const size_t width = strcspn(head, "\n");
    const size_t room =
        console_columns() > width + LEAST_ROOM ? console_columns() - width : LEAST_ROOM;
    for (uint32_t i = 0; i < following->digest.outline.count;
         i++, head += strcspn(head, "\n") + 1) {
        text_add_bytes(text, head, strcspn(head, "\n") - 1);
        add_tail(&journey->story, step_of(journey, following->digest.carriers.at[i]), room, text);
    }
    vec_free(&heads);
}

/* Each output has a line for its first copy, and one for the first value computed from it. */
static bool is_first_delivery(const Journey *journey, size_t index) {
    const Delivery *own = &journey->deliveries.at[index];
    for (size_t i = 0; i < index; i++)
        if (journey->deliveries.at[i].slice.variable == own->slice.variable &&
            journey->deliveries.at[i].is_copy == own->is_copy)
            return false;
    return true;
}

static void describe_deliveries(const Journey *journey, Text *text) {
    Text rows = {0};
    size_t count = 0;
    for (int kind = 0; kind < 2; kind++) {
        for (size_t i = 0; i < journey->deliveries.count; i++) {
            const Delivery *delivery = &journey->deliveries.at[i];
            if (delivery->is_copy != !kind || !is_first_delivery(journey, i) ||
                count++ >= MOST_DELIVERIES)
                continue;
            add_slice(&rows, delivery->slice);
            text_add(&rows, "\tin ");
            add_cycles(&rows, delivery->cycle, delivery->until);
            text_add(&rows, delivery->is_copy ? "\tcopy\n" : "\tcomputed\n");
        }
    }
    if (count > MOST_DELIVERIES)
        text_printf(&rows, "... and %zu more, which --json lists\n", count - MOST_DELIVERIES);
    add_table(text, "reaches", &rows);
}

static bool is_first_use(const Journey *journey, size_t index) {
    const Carrier *all = journey->carriers.at;
    for (size_t i = 0; i < index; i++)
        if (all[journey->uses.at[i].carrier].slice.variable ==
            all[journey->uses.at[index].carrier].slice.variable)
            return false;
    return true;
}

static void describe_uses(const Journey *journey, Text *text) {
    Text rows = {0};
    size_t count = 0;
    for (size_t i = 0; i < journey->uses.count && count <= MOST_USES; i++) {
        const Use *use = &journey->uses.at[i];
        if (!is_first_use(journey, i) || count++ == MOST_USES)
            continue;
        add_name(&rows, step_of(journey, use->carrier));
        text_printf(&rows, "\tin %" PRId64 "\t", use->cycle);
        add_assignment(&rows, use->write->place, use->write->text, "\t");
        text_add_char(&rows, '\n');
    }
    text_add(&rows, count > MOST_USES ? "... and more, which --json lists\n" : "");
    add_table(text, "chooses", &rows);
}

static void describe_refusals(const Journey *journey, Text *text) {
    const Story *story = &journey->story;
    Text rows = {0};
    for (size_t i = 0; i < story->skipped.count; i++) {
        const Skip *skip = &story->skipped.at[i];
        text_printf(&rows, "in %" PRId64 "\t", skip->cycle);
        add_assignment(&rows, skip->place, skip->text, "\t");
        if (skip->overridden_by.file) {
            text_printf(&rows, "\toverridden by line %" PRIu64, skip->overridden_by.line);
        } else if (skip->when.count || skip->lacks_edge) {
            text_add(&rows, skip->lacks_edge ? "\tas its clock had no edge" : "\tas ");
            add_conditions(&rows, story, &skip->when, step_of(journey, journey->death.last)->name,
                           CONDITION_BYTES);
        }
        text_add_char(&rows, '\n');
    }
    keep_ends_of_table(&rows, MOST_SKIPS, "... and more");
    add_table(text, "not taken", &rows);
}

static void describe_death(const Journey *journey, Text *text) {
    const Death *death = &journey->death;
    if (death->cycle == NEVER && journey->is_copy_cut)
        return;
    add_label(text, death->cycle == NEVER ? "alive" : "died");
    if (death->cycle == NEVER) {
        text_printf(text, "a copy is still there in cycle %" PRId64 ", the last\n", journey->until);
        return;
    }
    if (death->overwriter == NO_STEP) {
        text_printf(text, "nothing stored a copy in %" PRId64 "\n", death->cycle - 1);
    } else {
        const Step *step = &journey->story.steps.at[death->overwriter];
        add_name(text, step);
        text_add(text, " was over");
        add_moment(text, step);
        add_when(text, &journey->story, step);
        if (step->place.file) {
            text_add_char(text, '\n');
            add_label(text, "");
            add_assignment(text, step->place, step->text, "  ");
        }
        text_add_char(text, '\n');
    }
    /* What did not take a word matters only if the word was lost. */
    bool is_passed_on = journey->carriers.at[death->last].uses > 0;
    for (size_t i = 0; i < journey->carriers.count; i++)
        is_passed_on = is_passed_on || (i > death->last && journey->carriers.at[i].is_stored);
    if (!journey->deliveries.count && (death->overwriter == NO_STEP || !is_passed_on))
        describe_refusals(journey, text);
}

static void describe_rest(const Following *following, Text *text) {
    const Journey *journey = &following->journey;
    Text rows = {0};
    if (journey->gave_up_at != NEVER)
        text_printf(&rows, "values computed from it were followed only to cycle %" PRId64 "\n",
                    journey->gave_up_at);
    else if (journey->death.cycle != NEVER && journey->gone_at > journey->death.cycle)
        text_printf(&rows, "values computed from it last until %s%" PRId64 "\n",
                    journey->gone_at == NEVER || journey->is_cut ? "at least " : "",
                    journey->gone_at == NEVER ? journey->until : journey->gone_at - 1);
    if (following->digest.left_out) {
        add_counted(&rows, following->digest.left_out, "more step is", "more steps are");
        text_add(&rows, " in --json\n");
    }
    text_add(&rows,
             journey->is_cut ? "it goes further than it was followed; --depth sets how far\n" : "");
    add_table(text, "beyond", &rows);
}

void journey_describe(const Following *following, Text *text) {
    add_headline(following, text);
    text_add_char(text, '\n');
    describe_digest(following, text);
    describe_deliveries(&following->journey, text);
    describe_uses(&following->journey, text);
    describe_death(&following->journey, text);
    describe_rest(following, text);
}

static void add_note(const void *self, uint32_t row, Text *text) {
    const Following *following = self;
    const Journey *journey = &following->journey;
    const CarrierId id = following->digest.carriers.at[row];
    text_add(text, !id ? "followed" : journey->carriers.at[id].is_copy ? "copy" : "computed");
    text_add(text, journey->carriers.at[id].until > step_of(journey, id)->cycle ? ", " : "");
    add_stay(journey, id, text);
    if (journey->death.overwriter != NO_STEP && journey->death.last == id) {
        const Place place = journey->story.steps.at[journey->death.overwriter].place;
        text_add(text, place.file ? "; overwritten by " : "; overwritten");
        if (place.file)
            add_place(text, place);
    }
}

Text journey_draw(const Following *following) {
    Text title = {0};
    add_headline(following, &title);
    const Text dot =
        story_draw(&(StoryPicture){&following->journey.story, &following->digest.outline, title.at,
                                   true, add_note, following});
    vec_free(&title);
    return dot;
}

#include "track/story/outline.h"

#include <string.h>

enum {
    MOST_RENAMINGS = 64,
    MOST_TWIGS = 6, /* of one row, shown without what is below them */
    LOOK_AHEAD = 200,
    WIDE_BITS = 8,
    RECENT = 8,          /* cycles */
    MOST_CONDITIONS = 3, /* that are told of a constant, */
    CONDITION_ROWS = 5,  /* each in this many rows */
};

#define NO_ROW UINT32_MAX

typedef struct {
    OutlineRow row;
    uint32_t depth;
    uint32_t place;  /* among what its parent read */
    StepId replaced; /* the previous round of a loop above it, */
    StepId start;    /* and what is shown for that */
    Links reads;     /* what may be shown below it, each NO_STEP once it is */
    size_t conditions_from;
} Draft;

typedef struct {
    Story *story;
    const Narrator *narrator;
    OutlineLimits limits;
    VEC(Draft) rows;
} Outliner;

static const Step *expanded(const Outliner *outliner, StepId step) {
    return story_expand(outliner->story, outliner->narrator, step);
}

static bool has_x(const Outliner *outliner, StepId step) {
    return strchr(outliner->story->steps.at[step].value, 'x') != NULL;
}

static StepId past_renamings(const Outliner *outliner, StepId step) {
    for (unsigned i = 0; i < MOST_RENAMINGS && expanded(outliner, step)->is_renaming; i++)
        step = expanded(outliner, step)->from.at[0].step;
    return step;
}

bool is_aside(const Story *story, const Step *step, Link read) {
    const char *value = story->steps.at[read.step].value;
    bool has_wide = false;
    for (size_t i = 0; i < step->from.count; i++)
        has_wide =
            has_wide || story->steps.at[step->from.at[i].step].subject.bits.count >= WIDE_BITS;
    return has_wide && !step->is_sliced && strlen(value) == 1 && *value != 'x';
}

/* Below an x, only what is x too is of interest, unless nothing is. */
static void choose_reads(const Outliner *outliner, Draft *draft) {
    const Step step = *expanded(outliner, draft->row.step);
    const bool is_x = has_x(outliner, draft->row.step);
    for (size_t i = 0; i < step.from.count; i++)
        if (is_x ? has_x(outliner, step.from.at[i].step)
                 : !is_aside(outliner->story, &step, step.from.at[i]))
            vec_push(&draft->reads, step.from.at[i]);
    draft->conditions_from = draft->reads.count;
    for (size_t i = 0; is_x && i < step.when.count; i++)
        if (has_x(outliner, step.when.at[i].step))
            vec_push(&draft->reads, step.when.at[i]);
    if (draft->reads.count || (is_x && (step.reads_x_constant || step.is_out_of_range)))
        return;
    for (size_t i = 0; i < step.from.count; i++)
        vec_push(&draft->reads, step.from.at[i]);
    draft->conditions_from = draft->reads.count;
}

/* Whether a row above has it: twice, or once as a loop. */
static bool goes_round(const Outliner *outliner, const Draft *draft) {
    const Step *step = &outliner->story->steps.at[draft->row.step];
    unsigned rounds = 0;
    for (uint32_t row = draft->row.parent; outliner->rows.count && step->written != NEVER;
         row = outliner->rows.at[row].row.parent) {
        const OutlineRow *own = &outliner->rows.at[row].row;
        const Step *above = &outliner->story->steps.at[own->step];
        if (!above->is_sliced && above->subject.whole == step->subject.whole &&
            above->subject.bits.first == step->subject.bits.first &&
            above->place.line == step->place.line)
            rounds += own->loop.rounds && (own->loop.is_partial || step->written >= own->loop.since)
                          ? 2
                          : 1;
        if (!row)
            break;
    }
    return rounds >= 2;
}

static void judge_end(const Outliner *outliner, Draft *draft) {
    for (size_t i = 0; i < outliner->rows.count; i++)
        if (outliner->rows.at[i].row.step == draft->row.step)
            draft->row.end = ROW_REPEATS;
    if (!draft->reads.count)
        draft->row.end = ROW_WHOLE;
    if (draft->row.end != ROW_WHOLE ||
        (draft->row.loop.is_partial && draft->row.loop.start == NO_STEP))
        draft->reads.count = 0;
}

static uint32_t add_row(Outliner *outliner, Draft draft) {
    draft.row.end = goes_round(outliner, &draft) ? ROW_ROUND : ROW_WHOLE;
    draft.row.loop = loop_find(outliner->story, outliner->narrator, draft.row.step,
                               draft.replaced == NO_STEP && draft.row.end == ROW_WHOLE,
                               &outliner->limits.budget);
    draft.row.step = draft.row.loop.shown;
    if (draft.row.loop.start != NO_STEP) {
        draft.replaced = draft.row.loop.previous;
        draft.start = draft.row.loop.start;
    }
    choose_reads(outliner, &draft);
    judge_end(outliner, &draft);
    vec_push(&outliner->rows, draft);
    return (uint32_t)outliner->rows.count - 1;
}

static uint32_t add_below(Outliner *outliner, uint32_t row, size_t place) {
    const Draft above = outliner->rows.at[row];
    const Link link = above.reads.at[place];
    const StepId step = past_renamings(outliner, link.step);
    above.reads.at[place].step = NO_STEP;
    return add_row(outliner,
                   (Draft){{step == above.replaced ? above.start : step, link, row,
                            place >= above.conditions_from, .is_start = step == above.replaced},
                           above.depth + 1,
                           (uint32_t)place,
                           step == above.replaced ? NO_STEP : above.replaced,
                           .start = above.start});
}

/* The width of the widest input within some steps of data. */
static size_t input_ahead(const Outliner *outliner, StepId first) {
    Links seen = {0};
    size_t widest = 0;
    links_add(&seen, (Link){.step = first});
    for (size_t done = 0; done < seen.count && done < LOOK_AHEAD; done++) {
        const Step *step = expanded(outliner, seen.at[done].step);
        if (step->kind == STEP_INPUT && step->subject.bits.count > widest)
            widest = step->subject.bits.count;
        for (size_t i = 0; i < step->from.count; i++)
            links_add(&seen, step->from.at[i]);
    }
    vec_free(&seen);
    return widest;
}

/* From RECENT if it has just changed, down to 0 if it has not lately. Where a cycle is a step of
 * time, the last edge of a clock is some cycles ago. */
static unsigned freshness_of(const Outliner *outliner, StepId id) {
    const Step step = outliner->story->steps.at[id];
    const Narrator *narrator = outliner->narrator;
    for (unsigned age = 1; age <= RECENT && age <= step.cycle; age++) {
        const StepId before =
            narrator->tell(narrator->self, outliner->story, step.subject, step.cycle - age);
        if (strcmp(outliner->story->steps.at[before].value, step.value) != 0)
            return RECENT + 1 - age;
    }
    return 0;
}

/* For one bit, what changed last matters most. Then comes what carries the row's own value,
 * then what is not 0, then what leads to an input.
 */
static size_t interest_of(const Outliner *outliner, StepId above, StepId read) {
    const size_t freshness =
        outliner->story->steps.at[above].subject.bits.count == 1 ? freshness_of(outliner, read) : 0;
    if (freshness)
        return freshness << 40;
    const size_t input = input_ahead(outliner, read);
    const char *own = outliner->story->steps.at[above].value;
    const char *value = outliner->story->steps.at[read].value;
    const bool is_same = strcmp(own + strspn(own, "0"), value + strspn(value, "0")) == 0;
    const bool is_zero = !value[strspn(value, "0")];
    return (size_t)(2 * is_same + !is_zero) << 32 | (input < 0xffff ? input : 0xffff) << 16 |
           (strlen(value) & 0xffff);
}

/* Its place, or the count if all are shown. */
static size_t best_read(const Outliner *outliner, const Draft *draft) {
    size_t best = draft->reads.count;
    size_t most = 0;
    for (size_t i = 0; i < draft->reads.count; i++) {
        if (draft->reads.at[i].step == NO_STEP)
            continue;
        const size_t interest = draft->reads.count == 1 ? 0
                                                        : interest_of(outliner, draft->row.step,
                                                                      draft->reads.at[i].step);
        if (best == draft->reads.count || interest > most) {
            best = i;
            most = interest;
        }
    }
    return best;
}

static bool may_grow(const Outliner *outliner, uint32_t row, size_t most_rows) {
    const Draft *draft = &outliner->rows.at[row];
    bool has_more = false;
    for (size_t i = 0; i < draft->reads.count; i++)
        has_more = has_more || draft->reads.at[i].step != NO_STEP;
    return has_more && outliner->rows.count < most_rows &&
           (draft->depth < outliner->limits.depth || has_x(outliner, draft->row.step));
}

/* Returns the row that it ends in. */
static uint32_t follow_way(Outliner *outliner, uint32_t row, size_t most_rows) {
    while (may_grow(outliner, row, most_rows))
        row = add_below(outliner, row, best_read(outliner, &outliner->rows.at[row]));
    return row;
}

/* An input, a reset value or a constant wire says all by its value. */
static bool has_story(const Outliner *outliner, StepId id) {
    const Step *step = expanded(outliner, id);
    return step->from.count + step->when.count > 0;
}

/* Those that changed last say why it happened now; failing any, the innermost stands for all. */
static void choose_conditions(const Outliner *outliner, Draft *draft) {
    const Links when = expanded(outliner, draft->row.step)->when;
    const size_t first = draft->reads.count;
    unsigned most = 0;
    for (size_t i = when.count; i-- > 0;) {
        const StepId step = past_renamings(outliner, when.at[i].step);
        if (!has_story(outliner, step))
            continue;
        const unsigned freshness = freshness_of(outliner, step);
        draft->reads.count = freshness > most ? first : draft->reads.count;
        most = freshness > most ? freshness : most;
        if (freshness == most && draft->reads.count - first < (most ? MOST_CONDITIONS : 1))
            vec_push(&draft->reads, when.at[i]);
    }
}

/* The row whose conditions chose the constant that a way ends in, such as the address of a table;
 * or NO_ROW. */
static uint32_t chooser_of(const Outliner *outliner, uint32_t row) {
    const Step *end = expanded(outliner, outliner->rows.at[row].row.step);
    if (end->from.count || end->kind == STEP_INPUT || outliner->rows.at[row].row.is_start ||
        has_x(outliner, outliner->rows.at[row].row.step))
        return NO_ROW;
    while (row && !expanded(outliner, outliner->rows.at[row].row.step)->when.count)
        row = outliner->rows.at[row].row.parent;
    const Draft *draft = &outliner->rows.at[row];
    return draft->reads.count == draft->conditions_from && draft->row.end == ROW_WHOLE &&
                   draft->depth < outliner->limits.depth
               ? row
               : NO_ROW;
}

static void explain_constant(Outliner *outliner, uint32_t end) {
    const size_t most = outliner->limits.rows;
    for (unsigned turn = 0; turn < MOST_CONDITIONS && outliner->rows.count < most; turn++) {
        const uint32_t row = chooser_of(outliner, end);
        if (row == NO_ROW)
            return;
        const size_t first = outliner->rows.at[row].reads.count;
        choose_conditions(outliner, &outliner->rows.at[row]);
        for (size_t i = first;
             i < outliner->rows.at[row].reads.count && outliner->rows.count < most; i++) {
            const size_t room = outliner->rows.count + CONDITION_ROWS;
            const uint32_t last =
                follow_way(outliner, add_below(outliner, row, i), room < most ? room : most);
            end = i == first ? last : end;
        }
    }
}

/* Each operand of the rows from `first` on gets a row, before any gets more. */
static void add_twigs(Outliner *outliner, uint32_t first) {
    const uint32_t end = (uint32_t)outliner->rows.count;
    for (unsigned twig = 0; twig < MOST_TWIGS; twig++)
        for (uint32_t row = first; row < end; row++)
            if (may_grow(outliner, row, outliner->limits.rows))
                add_below(outliner, row, best_read(outliner, &outliner->rows.at[row]));
}

static void grow(Outliner *outliner) {
    const size_t most = outliner->limits.rows;
    const uint32_t end = follow_way(outliner, 0, has_x(outliner, 0) ? 2 * most : most - most / 8);
    const uint32_t main_rows = (uint32_t)outliner->rows.count;
    add_twigs(outliner, 0);

    for (uint32_t row = main_rows; row < outliner->rows.count; row++)
        while (may_grow(outliner, row, most))
            follow_way(outliner, row, most);
    for (uint32_t row = 0; row < main_rows; row++)
        while (may_grow(outliner, row, most))
            follow_way(outliner, row, most);
    const uint32_t data_rows = (uint32_t)outliner->rows.count;
    explain_constant(outliner, end);
    add_twigs(outliner, data_rows);
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than there are rows */
static void write_out(const Outliner *outliner, uint32_t row, uint32_t parent, Outline *outline) {
    const Draft *draft = &outliner->rows.at[row];
    const uint32_t own = (uint32_t)outline->count;
    vec_push(outline, draft->row);
    outline->at[own].parent = parent;
    for (uint32_t place = 0; place < draft->reads.count; place++) {
        if (draft->reads.at[place].step != NO_STEP)
            outline->at[own].end = ROW_HAS_MORE;
        for (uint32_t below = row + 1; below < outliner->rows.count; below++)
            if (outliner->rows.at[below].row.parent == row &&
                outliner->rows.at[below].place == place)
                write_out(outliner, below, own, outline);
    }
}

Outline outline_make(Story *story, const Narrator *narrator, OutlineLimits limits) {
    Outliner outliner = {story, narrator, .limits = limits};
    Outline outline = {0};
    add_row(&outliner,
            (Draft){{0, .read = {0, story->steps.at[0].name, story->steps.at[0].is_whole, false}},
                    .replaced = NO_STEP});
    grow(&outliner);
    write_out(&outliner, 0, 0, &outline);
    for (size_t i = 0; i < outliner.rows.count; i++)
        vec_free(&outliner.rows.at[i].reads);
    vec_free(&outliner.rows);
    return outline;
}

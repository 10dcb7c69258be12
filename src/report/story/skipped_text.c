#include "report/story/skipped_text.h"

#include "report/story/phrases.h"
#include "report/table.h"

#include <inttypes.h>
#include <string.h>

enum {
    STATEMENT_BYTES = 44,
    CONDITION_BYTES = 50,
    MOST_CAUSES = 5,
};

static void add_cause(const Story *story, const Skip *skip, Text *text) {
    if (skip->overridden_by.file) {
        text_printf(text, "overridden by line %" PRIu64, skip->overridden_by.line);
    } else if (skip->when.count) {
        text_add(text, skip->lacks_edge ? "as its clock had no edge, with " : "as ");
        add_conditions(text, story, &skip->when, story->steps.at[0].name, CONDITION_BYTES);
    } else {
        text_add(text, skip->lacks_edge ? "as its clock had no edge" : "as a constant decides");
    }
}

typedef struct {
    const Skip *first;
    NameId cause;
    size_t count;
} Group;

/* An assignment that ran is the likeliest surprise, and a cause that stops many the least. */
static int compare_groups(const void *first, const void *second) {
    const Group *a = first;
    const Group *b = second;
    if (!a->first->overridden_by.file != !b->first->overridden_by.file)
        return a->first->overridden_by.file ? -1 : 1;
    return (a->count > 1) != (b->count > 1) ? ORDER(a->count, b->count) : ORDER(a->cause, b->cause);
}

static void add_group(const Group *group, const char *cause, Text *rows) {
    text_printf(rows, "in %" PRId64 "\t", group->first->cycle);
    add_place(rows, group->first->place);
    text_add_char(rows, '\t');
    add_excerpt(rows, group->first->text ? group->first->text : "", STATEMENT_BYTES);
    if (group->count > 1)
        text_printf(rows, " and %zu more", group->count - 1);
    text_printf(rows, "\t%s\n", cause);
}

void skipped_describe(const Story *story, Text *text) {
    Names causes = {0};
    VEC(Group) groups = {0};
    Text rows = {0};
    for (size_t i = 0; i < story->skipped.count; i++) {
        Text cause = {0};
        add_cause(story, &story->skipped.at[i], &cause);
        const NameId id = names_add(&causes, cause.at);
        if (id >= groups.count)
            vec_push(&groups, (Group){&story->skipped.at[i], id, 0});
        groups.at[id].count++;
        vec_free(&cause);
    }
    vec_sort(&groups, compare_groups);
    size_t left_out = 0;
    for (size_t i = 0; i < groups.count; i++) {
        if (i < MOST_CAUSES)
            add_group(&groups.at[i], names_get(&causes, groups.at[i].cause), &rows);
        else
            left_out += groups.at[i].count;
    }
    if (left_out)
        text_printf(&rows, "and %zu more%s\n", left_out,
                    vec_last(&story->skipped).is_of_next ? "" : ", which --json lists");
    add_table(text, "no effect", &rows);
    names_free(&causes);
    vec_free(&groups);
}

#include "report/story/story.h"

static json_t *ids_json(const Story *story, const Links *links, bool is_cut) {
    json_t *list = json_array();
    for (size_t i = 0; !is_cut && i < links->count; i++)
        json_array_append_new(list, json_integer(story->steps.at[links->at[i].step].number - 1));
    return list;
}

static json_t *string_or_null(const char *string) {
    Text text = {0};
    if (string)
        text_add(&text, string);
    return string ? json_text(&text) : json_null();
}

static json_t *line_json(Place place) {
    return place.file ? json_integer((json_int_t)place.line) : json_null();
}

static json_t *step_json(const void *self, size_t index) {
    const Story *story = self;
    const Step *step = &story->steps.at[story->listing.at[index]];
    return json_pack("{s:I, s:o, s:o, s:s, s:o, s:s, s:o, s:o, s:o, s:o, s:o, s:b}", "id",
                     (json_int_t)index, "signal", string_or_null(step->name), "cycle",
                     json_cycle(step->cycle), "value", step->value, "label",
                     string_or_null(step->label), "kind", step_kind_name(step->kind), "file",
                     string_or_null(step->place.file), "line", line_json(step->place), "written",
                     json_cycle(step->written), "from", ids_json(story, &step->from, step->is_cut),
                     "when", ids_json(story, &step->when, step->is_cut), "cut", step->is_cut);
}

JsonList story_json(const Story *story) {
    return (JsonList){"story", story->listing.count, step_json, story};
}

static json_t *skip_json(const void *self, size_t index) {
    const Story *story = self;
    const Skip *skip = &story->skipped.at[index];
    return json_pack("{s:o, s:o, s:o, s:o}", "file", string_or_null(skip->place.file), "line",
                     line_json(skip->place), "when", ids_json(story, &skip->when, false),
                     "overridden_by", line_json(skip->overridden_by));
}

JsonList skipped_json(const Story *story) {
    size_t count = 0;
    while (count < story->skipped.count && !story->skipped.at[count].is_of_next)
        count++;
    return (JsonList){"skipped", count, skip_json, story};
}

#include "report/story/journey.h"
#include "report/story/story.h"

static json_t *carries_json(bool is_copy) {
    return json_string(is_copy ? "copy" : "computed");
}

static json_t *id_json(const Journey *journey, StepId step) {
    return step == NO_STEP || !journey->story.steps.at[step].number
               ? json_null()
               : json_integer(journey->story.steps.at[step].number - 1);
}

static json_t *slice_json(Slice slice) {
    Text name = {0};
    slice_describe(slice, &name);
    return json_text(&name);
}

static void put_place(json_t *item, Place place) {
    Text file = {0};
    if (place.file)
        text_add(&file, place.file);
    json_put(item, "file", place.file ? json_text(&file) : json_null());
    json_put(item, "line", place.file ? json_integer((json_int_t)place.line) : json_null());
}

static json_t *step_json(const void *self, size_t index) {
    const Following *following = self;
    const JsonList steps = story_json(&following->journey.story);
    const Carrier *carrier = index < following->listed.count
                                 ? &following->journey.carriers.at[following->listed.at[index]]
                                 : NULL;
    json_t *item = steps.item(steps.self, index);
    json_put(item, "carries", carrier ? carries_json(carrier->is_copy) : json_null());
    json_put(item, "until", json_cycle(carrier ? carrier->until : NEVER));
    json_put(item, "times", carrier ? json_integer((json_int_t)carrier->times) : json_null());
    if (carrier)
        json_put(item, "cut", json_boolean(carrier->is_cut));
    return item;
}

JsonList journey_json(const Following *following) {
    return (JsonList){"story", following->journey.story.listing.count, step_json, following};
}

static json_t *death_json(const Journey *journey) {
    const Death *death = &journey->death;
    if (death->cycle == NEVER)
        return json_null();
    const JsonList skipped = skipped_json(&journey->story);
    json_t *list = json_array();
    for (size_t i = 0; i < skipped.count; i++)
        json_array_append_new(list, skipped.item(skipped.self, i));
    json_t *item =
        json_pack("{s:o, s:o, s:o, s:o}", "cycle", json_cycle(death->cycle), "last",
                  id_json(journey, journey->carriers.at[death->last].step), "overwritten_by",
                  id_json(journey, death->overwriter), "skipped", list);
    put_place(item, death->overwriter == NO_STEP
                        ? NOWHERE
                        : journey->story.steps.at[death->overwriter].place);
    return item;
}

static json_t *arrivals_json(const Journey *journey) {
    json_t *list = json_array();
    for (size_t i = 0; i < journey->deliveries.count; i++) {
        const Delivery *delivery = &journey->deliveries.at[i];
        json_array_append_new(
            list,
            json_pack("{s:o, s:o, s:o, s:o, s:o}", "signal", slice_json(delivery->slice), "cycle",
                      json_cycle(delivery->cycle), "until", json_cycle(delivery->until), "carries",
                      carries_json(delivery->is_copy), "step",
                      id_json(journey, journey->carriers.at[delivery->carrier].step)));
    }
    return list;
}

static json_t *uses_json(const Journey *journey) {
    json_t *list = json_array();
    for (size_t i = 0; i < journey->uses.count; i++) {
        const Use *use = &journey->uses.at[i];
        json_t *item = json_pack("{s:o, s:o}", "step",
                                 id_json(journey, journey->carriers.at[use->carrier].step), "cycle",
                                 json_cycle(use->cycle));
        put_place(item, use->write->place);
        json_array_append_new(list, item);
    }
    return list;
}

static json_t *first_arrivals_json(const Journey *journey) {
    json_t *list = json_array();
    Names seen = {0};
    for (size_t i = 0; i < journey->deliveries.count; i++) {
        const Delivery *delivery = &journey->deliveries.at[i];
        Text name = {0};
        slice_describe(delivery->slice, &name);
        const size_t known = names_count(&seen);
        if (names_add(&seen, name.at) == known)
            json_array_append_new(list,
                                  json_pack("{s:o, s:o}", "signal", slice_json(delivery->slice),
                                            "cycle", json_cycle(delivery->cycle)));
        vec_free(&name);
    }
    names_free(&seen);
    return list;
}

void journey_put_json(const Following *following, json_t *report) {
    const Journey *journey = &following->journey;
    if (!following->has_life) {
        const bool is_whole = !journey->is_cut && journey->gave_up_at == NEVER;
        json_put(report, "origin", slice_json(following->target.slice));
        json_put(report, "birth", json_cycle(following->target.cycle));
        json_put(report, "value",
                 json_string(journey->story.steps.at[journey->carriers.at[0].step].value));
        json_put(report, "died_at", json_cycle(is_whole ? journey->gone_at : NEVER));
        json_put(report, "reaches", first_arrivals_json(journey));
    }
    json_put(report, "died", death_json(journey));
    json_put(report, "only_copies_from", json_cycle(journey->gave_up_at));
    json_put(report, "arrivals", arrivals_json(journey));
    json_put(report, "uses", uses_json(journey));
}

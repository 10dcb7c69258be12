#include "report/cause.h"
#include "report/lineage/why.h"
#include "report/story/story.h"

/* When the signal asked about has been holding, one more entry ends the path in the cycle asked. */
static size_t path_length(const Why *why) {
    return why->path.count + (vec_last(&why->path).cycle != why->target.cycle);
}

static json_t *hop_json(const void *self, size_t index) {
    const Why *why = self;
    const Hop *hop = &why->path.at[index < why->path.count ? index : index - 1];
    const char *name = hop_name(why->scenario->circuit, hop);
    const bool is_extra = index == why->path.count;
    const bool precedes_extra = index + 1 == why->path.count && path_length(why) > why->path.count;
    json_t *item = is_extra ? json_step(name, hop->until, why->levels.at[why->weakest])
                            : json_step(name, hop->cycle, level_char(hop->level));
    json_put(item, "until", json_cycle(hop->until - precedes_extra));
    return item;
}

static json_t *cause_item_json(const void *self, size_t index) {
    const Why *why = self;
    return fact_json(why->cause.facts.at[index], why->scenario->circuit);
}

static json_t *bit_json(const void *self, size_t index) {
    const Why *why = self;
    const Circuit *circuit = why->scenario->circuit;
    json_t *item = json_step(signal_name(circuit, why->target.signals.at[index]), why->target.cycle,
                             why->levels.at[index]);
    json_put_origin(item, circuit, &why->origins[index]);
    return item;
}

static json_t *x_source_json(const void *self, size_t index) {
    const Why *why = self;
    const Circuit *circuit = why->scenario->circuit;
    const XSource *source = &why->x_sources.at[index];
    return json_pack("{s:s, s:s, s:I, s:I, s:I}", "signal", signal_name(circuit, source->source),
                     "kind", x_source_words(circuit, source->source), "cycle",
                     (json_int_t)source->first, "until", (json_int_t)source->last, "count",
                     (json_int_t)source->count);
}

void why_write_json(const Why *why, Output *output) {
    const Circuit *circuit = why->scenario->circuit;
    const bool all_x = why->levels.count == strspn(why->levels.at, "x");
    const bool lists_cause = all_x || (why->has_cause && why->cause.quality != CAUSE_PARTIAL);
    json_t *report = json_report("why", circuit);
    json_put(report, "signal", json_string(why->target.name));
    json_put(report, "cycle", json_cycle(why->target.cycle));
    json_put(report, "value", json_string(why->levels.at));
    json_put_origin(report, circuit, &why->origins[why->weakest]);
    json_put(report, "age", json_cycle(why->target.cycle - why->origins[why->weakest].birth));
    json_put(report, "irredundant",
             why->has_cause ? json_boolean(why->cause.quality == CAUSE_IRREDUNDANT) : json_null());
    if (!lists_cause)
        json_put(report, "cause", json_null());
    const JsonList lists[] = {{"bits", why->target.signals.count, bit_json, why},
                              {"path", path_length(why), hop_json, why},
                              {"unknown_sources", why->x_sources.count, x_source_json, why},
                              story_json(&why->telling.story),
                              skipped_json(&why->telling.story),
                              {"cause", why->cause.facts.count, cause_item_json, why}};
    json_write_with_lists(report, lists, COUNT_OF(lists) - !lists_cause, output);
}

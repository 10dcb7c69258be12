#include "report/init/init.h"

static json_t *hit_json(const Circuit *circuit, Hit hit) {
    if (hit.cycle == NEVER)
        return json_null();
    return json_pack("{s:s, s:o}", "signal", signal_name(circuit, hit.signal), "cycle",
                     json_cycle(hit.cycle));
}

static json_t *roots_json(const InitReport *report, const Circuit *circuit) {
    json_t *list = json_array();
    for (size_t i = 0; i < report->roots.count; i++) {
        const Root *root = &report->roots.at[i];
        json_array_append_new(list, json_pack("{s:o, s:o, s:o, s:o, s:o}", "sources",
                                              json_names(circuit, &root->group->sources), "latches",
                                              json_names(circuit, &root->latches), "assertion",
                                              hit_json(circuit, root->assertion), "first_output",
                                              hit_json(circuit, root->first_output), "last_output",
                                              hit_json(circuit, root->last_output)));
    }
    return list;
}

static json_t *latches_json(const Census *census, const Circuit *circuit) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_LATCH); i++) {
        const LatchStory *story = &census->latches[i];
        json_t *item = json_pack("{s:s, s:o}", "name",
                                 signal_name(circuit, circuit_signal(circuit, SIGNAL_LATCH, i)),
                                 "known_at", json_cycle(story->known_at));
        json_put_origin(item, circuit, story->known_at == NEVER ? NULL : &story->made_known);
        json_put(item, "deaf_since",
                 json_cycle(census_is_deaf(census, i) ? story->advanced_at : NEVER));
        json_array_append_new(list, item);
    }
    return list;
}

json_t *init_report_json(const InitReport *report) {
    const Circuit *circuit = report->findings.scenario->circuit;
    const Census *census = &report->census;
    json_t *json = findings_json(&report->findings, "init");
    json_t *init = json_object_get(json, "init");
    json_put(init, "median_window", json_cycle(census_window(census, (census->windows - 1) / 2)));
    json_put(init, "longest_window", json_cycle(census_window(census, census->windows - 1)));
    json_put(init, "latches", latches_json(census, circuit));
    json_put(init, "roots", roots_json(report, circuit));
    json_put(init, "suggested_resets",
             report->advice.latches.count
                 ? json_pack("{s:o, s:o}", "latches", json_names(circuit, &report->advice.latches),
                             "unknown", json_names(circuit, &report->advice.left))
                 : json_null());
    json_put(json, "requirements", requirements_json(&report->requirements, circuit));
    return json;
}

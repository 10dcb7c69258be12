#include "report/search/seeds.h"

#include "report/init/requirements.h"
#include "report/run/findings.h"
#include "report/search/shards.h"

#include <inttypes.h>

static const char *command_of(const SeedsReport *report) {
    return report->spec->judges_init ? "init" : "run";
}

static json_t *no_hits(const json_t *covers) {
    json_t *list = json_array();
    for (size_t i = 0; i < json_array_size(covers); i++)
        json_array_append_new(list, json_pack("{s:s, s:i}", "name",
                                              json_text_at(json_array_get(covers, i), "name"),
                                              "hits", 0));
    return list;
}

/* Every shard names the first seed of the whole, so that their reports are of the same work. */
static json_t *start_report(const SeedsReport *report, const Scenario *scenario,
                            const Requirements *requirements, json_t *first) {
    Scenario whole = *scenario;
    whole.stimulus.seed = scenario->spec->run.seed;
    Text work = {0};
    text_printf(&work, "--seeds %" PRIu64 " --cycles %" PRId64, report->spec->count,
                scenario->cycles);
    for (size_t i = 0; i < requirements->list.count; i++)
        text_printf(&work, " %s %s", requirement_option(&requirements->list.at[i]),
                    requirements->list.at[i].text);
    json_t *json =
        shard_report(command_of(report), &whole, report->spec->shard, scenario->cycles, work.at);
    json_object_update_new(json,
                           json_pack("{s:i, s:i, s:[], s:O, s:O, s:o}", "seeds", 0, "broken_runs",
                                     0, "failing_seeds", "init", json_object_get(first, "init"),
                                     "assertions", json_object_get(first, "assertions"), "covers",
                                     no_hits(json_object_get(first, "covers"))));
    if (scenario->file.outputs.count && !report->spec->judges_init)
        json_put(json, "mismatch", json_null());
    vec_free(&work);
    return json;
}

void seeds_report_add(void *self, const Findings *findings, const Requirements *requirements,
                      bool is_well) {
    SeedsReport *report = self;
    json_t *one = findings_json(findings, command_of(report));
    json_t *seed = json_object_get(one, "seed");
    json_t *assertions = json_object_get(one, "assertions");
    json_object_set(json_object_get(one, "init"), "seed", seed);
    json_object_set(json_object_get(one, "mismatch"), "seed", seed);
    for (size_t i = 0; i < json_array_size(assertions); i++)
        json_object_set(json_array_get(assertions, i), "seed", seed);
    json_put(one, "broken_runs", json_integer(findings->assertions.broken_at != NEVER));
    json_put(one, "seeds", json_integer(1));
    json_put(one, "failing_seeds", is_well ? json_array() : json_pack("[O]", seed));
    if (report->spec->judges_init)
        json_object_del(one, "mismatch");
    if (!report->json)
        report->json = start_report(report, findings->scenario, requirements, one);
    shard_fold(report->json, one);
    json_decref(one);
}

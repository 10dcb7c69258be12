#include "report/run/findings.h"
#include "report/run/flow.h"
#include "report/run/mismatch.h"
#include "report/run/verdicts.h"
#include "track/x_sources.h"

static json_t *sources_json(const Circuit *circuit, const Unknowns *unknowns) {
    json_t *list = json_array();
    for (size_t i = 0; i < unknowns->groups.count; i++) {
        const UnknownGroup *group = &unknowns->groups.at[i];
        const char *kind = x_source_words(circuit, group->sources.at[0]);
        json_array_append_new(list, json_pack("{s:s, s:o, s:o}", "kind", kind, "sources",
                                              json_names(circuit, &group->sources), "signals",
                                              json_names(circuit, &group->signals)));
    }
    return list;
}

static json_t *init_json(const Findings *findings) {
    const Circuit *circuit = findings->scenario->circuit;
    const Window window = findings->init.shortest;
    json_t *init = json_object();
    json_put(init, "known_at", json_cycle(findings->init.known_at));
    json_put(init, "independent_at", json_cycle(findings->init.independent_at));
    json_put(init, "shortest_window",
             window.length == NEVER ? json_null()
                                    : json_pack("{s:o, s:o}", "start", json_cycle(window.start),
                                                "length", json_cycle(window.length)));
    json_put(init, "unknown", json_names(circuit, &findings->unknowns.latches));
    json_put(init, "unknown_from", sources_json(circuit, &findings->unknowns));
    return init;
}

static json_t *owner_json(const Circuit *circuit, const Owner *owner) {
    if (!owner->latches)
        return json_null();
    json_t *item = json_pack("{s:I}", "latches", (json_int_t)owner->latches);
    json_put_origin(item, circuit, &owner->origin);
    return item;
}

json_t *findings_json(const Findings *findings, const char *command) {
    const Scenario *scenario = findings->scenario;
    json_t *report = json_report(command, scenario->circuit);
    json_put(report, "seed", json_integer((json_int_t)scenario->stimulus.seed));
    json_put(report, "cycles", json_cycle(findings->cycles));
    json_put(report, "interrupted", json_boolean(findings->cycles < scenario->cycles));
    json_put(report, "init", init_json(findings));
    verdicts_put_json(&(VerdictReport){scenario, &findings->assertions}, report);
    mismatch_put_json(scenario, report);
    json_put(report, "owner", owner_json(scenario->circuit, &findings->owner));
    if (findings->coverage.covered)
        flow_put_json(&findings->flow, &findings->coverage, scenario->circuit, report);
    return report;
}

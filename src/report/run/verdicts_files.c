#include "job/dump_time.h"
#include "report/junit.h"
#include "report/run/checks.h"
#include "report/run/mismatch.h"
#include "report/run/verdicts.h"

#include <inttypes.h>

static json_t *values_json(const Scenario *scenario, const Verdict *verdict) {
    json_t *list = json_array();
    for (size_t i = 0; verdict->values && i < verdict->monitor->involved.count; i++) {
        const char level = level_char(value_level(verdict->values[i]));
        const Origin origin = policy_origin(&scenario->policy, verdict->values[i]);
        json_t *item =
            json_pack("{s:s, s:s%}", "signal",
                      names_get(&scenario->circuit->names, verdict->monitor->involved.at[i].name),
                      "value", &level, (size_t)1);
        json_put_origin(item, scenario->circuit, &origin);
        json_array_append_new(list, item);
    }
    return list;
}

static json_t *verdict_json(const Scenario *scenario, const Verdict *verdict) {
    const bool passes = verdict->status == STATUS_PASS;
    json_t *item =
        json_pack("{s:s, s:s, s:o}", "name", signal_name(scenario->circuit, verdict->signal),
                  "status", status_name(verdict->status), "cycle", json_cycle(verdict->cycle));
    json_put_origin(item, scenario->circuit, passes ? NULL : &verdict->origin);
    json_put(item, "vacuous", json_boolean(passes && verdict->is_vacuous));
    json_put(item, "pending", json_integer((json_int_t)verdict->pending));
    json_put(item, "values", values_json(scenario, verdict));
    Text command = {0};
    if (!passes)
        verdict_command(scenario, verdict, &command);

    json_put(item, "explain", passes ? json_null() : json_text(&command));
    return check_put_json(item, scenario->circuit, verdict->signal);
}

void verdicts_put_json(const VerdictReport *report, json_t *json) {
    const Circuit *circuit = report->scenario->circuit;
    const AssertionTracker *assertions = report->assertions;
    json_t *verdicts = json_array();
    json_t *covers = json_array();
    for (size_t i = 0; i < assertions->verdicts.count; i++)
        json_array_append_new(verdicts,
                              verdict_json(report->scenario, &assertions->verdicts.at[i]));
    for (size_t i = 0; i < assertions->covers.count; i++) {
        const CoverCount *cover = &assertions->covers.at[i];
        json_t *item =
            json_pack("{s:s, s:I, s:o}", "name", signal_name(circuit, cover->signal), "hits",
                      (json_int_t)cover->hits, "cycle", json_cycle(cover->first));
        json_array_append_new(covers, check_put_json(item, circuit, cover->signal));
    }
    json_put(json, "assertions", verdicts);
    json_put(json, "covers", covers);
    json_put(json, "broken_constraint",
             assertions->broken_at == NEVER
                 ? json_null()
                 : check_put_json(json_pack("{s:s, s:o}", "name",
                                            signal_name(circuit, assertions->broken), "cycle",
                                            json_cycle(assertions->broken_at)),
                                  circuit, assertions->broken));
}

static void add_verdict_case(const VerdictReport *report, const Verdict *verdict, Suite *suite) {
    const Circuit *circuit = report->scenario->circuit;
    const bool passes = verdict->status == STATUS_PASS;
    Text message = {0};
    Text body = {0};
    if (!passes) {
        verdict_describe(circuit, verdict, &message);
        check_describe(circuit, verdict->signal, "", "\n", &body);
        verdict_describe_values(report->scenario, verdict, &body);
        verdict_command(report->scenario, verdict, &body);
    } else if (verdict->is_vacuous) {
        text_add(&message, "vacuous: never triggered");
    } else if (report->assertions->broken_at != NEVER) {
        text_printf(&message, "checked only until a constraint broke in cycle %" PRId64,
                    report->assertions->broken_at);
    }
    suite_add(suite, signal_name(circuit, verdict->signal),
              !passes         ? CASE_FAILED
              : message.count ? CASE_SKIPPED
                              : CASE_PASSED,
              text_string(&message), text_string(&body));
    vec_free(&message);
    vec_free(&body);
}

static void add_comparison_case(const Scenario *scenario, Suite *suite) {
    const bool fails = scenario->mismatch.cycle != NEVER;
    Text message = {0};
    Text body = {0};
    if (fails) {
        mismatch_summarise(scenario, &message);
        mismatch_command(scenario, &body);
    }
    suite_add(suite, "outputs as recorded", fails ? CASE_FAILED : CASE_PASSED,
              text_string(&message), text_string(&body));
    vec_free(&message);
    vec_free(&body);
}

void verdicts_write_junit(const VerdictReport *report, Output *output) {
    const Circuit *circuit = report->scenario->circuit;
    const AssertionTracker *assertions = report->assertions;
    Suite suite = {.name = circuit->name};
    for (size_t i = 0; i < assertions->verdicts.count; i++)
        add_verdict_case(report, &assertions->verdicts.at[i], &suite);
    for (size_t i = 0; i < assertions->covers.count; i++) {
        const CoverCount *cover = &assertions->covers.at[i];
        Text body = {0};
        check_describe(circuit, cover->signal, "", "", &body);
        suite_add(&suite, signal_name(circuit, cover->signal),
                  cover->hits ? CASE_PASSED : CASE_SKIPPED, "cover never hit", text_string(&body));
        vec_free(&body);
    }
    if (report->scenario->file.outputs.count)
        add_comparison_case(report->scenario, &suite);
    suite_write(&suite, output);
}

#include "base/encoding.h"
#include "report/cause.h"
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
    ensure_utf8(&command);
    json_put(item, "explain", passes ? json_null() : json_string(command.at));
    vec_free(&command);
    return item;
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
        json_array_append_new(
            covers, json_pack("{s:s, s:I, s:o}", "name", signal_name(circuit, cover->signal),
                              "hits", (json_int_t)cover->hits, "cycle", json_cycle(cover->first)));
    }
    json_put(json, "assertions", verdicts);
    json_put(json, "covers", covers);
    json_put(json, "broken_constraint",
             assertions->broken_at == NEVER
                 ? json_null()
                 : json_pack("{s:s, s:o}", "name", signal_name(circuit, assertions->broken),
                             "cycle", json_cycle(assertions->broken_at)));
}

static void add_xml(Text *xml, const char *string) {
    Text clean = {0};
    text_add(&clean, string);
    ensure_utf8(&clean);
    for (const char *c = clean.at; *c; c++) {
        if (strchr("<>&\"", *c))
            text_printf(xml, "&#%d;", *c);
        else
            text_add_char(xml, *c);
    }
    vec_free(&clean);
}

/* `element` is NULL for a plain pass. */
static void add_case(const Circuit *circuit, const char *name, const char *element,
                     const char *message, const char *body, Text *xml) {
    text_add(xml, "    <testcase classname=\"");
    add_xml(xml, circuit->name);
    text_add(xml, "\" name=\"");
    add_xml(xml, name);
    if (!element) {
        text_add(xml, "\"/>\n");
        return;
    }
    text_printf(xml, "\">\n      <%s message=\"", element);
    add_xml(xml, message);
    text_add(xml, "\">");
    add_xml(xml, body);
    text_printf(xml, "</%s>\n    </testcase>\n", element);
}

/* A pass that checked nothing is shown as skipped. Returns whether it was. */
static bool add_verdict_case(const VerdictReport *report, const Verdict *verdict, Text *xml) {
    const Circuit *circuit = report->scenario->circuit;
    const bool passes = verdict->status == STATUS_PASS;
    Text message = {0};
    Text body = {0};
    if (!passes) {
        verdict_describe(circuit, verdict, &message);
        verdict_describe_values(report->scenario, verdict, &body);
        verdict_command(report->scenario, verdict, &body);
    } else if (verdict->is_vacuous) {
        text_add(&message, "vacuous: never triggered");
    } else if (report->assertions->broken_at != NEVER) {
        text_printf(&message, "checked only until a constraint broke in cycle %" PRId64,
                    report->assertions->broken_at);
    }
    const bool is_skipped = passes && message.count;
    add_case(circuit, signal_name(circuit, verdict->signal),
             is_skipped ? "skipped"
             : passes   ? NULL
                        : "failure",
             text_string(&message), text_string(&body), xml);
    vec_free(&message);
    vec_free(&body);
    return is_skipped;
}

/* Returns whether it failed. */
static bool add_comparison_case(const Scenario *scenario, Text *xml) {
    const bool fails = scenario->mismatch.cycle != NEVER;
    Text message = {0};
    Text body = {0};
    if (fails) {
        mismatch_headline(scenario, &message);
        mismatch_command(scenario, &body);
    }
    add_case(scenario->circuit, "outputs as recorded", fails ? "failure" : NULL,
             text_string(&message), text_string(&body), xml);
    vec_free(&message);
    vec_free(&body);
    return fails;
}

void verdicts_write_junit(const VerdictReport *report, Output *output) {
    const Circuit *circuit = report->scenario->circuit;
    const AssertionTracker *assertions = report->assertions;
    Text cases = {0};
    size_t skipped = 0;
    for (size_t i = 0; i < assertions->verdicts.count; i++)
        skipped += add_verdict_case(report, &assertions->verdicts.at[i], &cases);
    for (size_t i = 0; i < assertions->covers.count; i++) {
        add_case(circuit, signal_name(circuit, assertions->covers.at[i].signal),
                 assertions->covers.at[i].hits ? NULL : "skipped", "cover never hit", "", &cases);
        skipped += !assertions->covers.at[i].hits;
    }
    const bool compares = report->scenario->file.outputs.count;
    const bool mismatches = compares && add_comparison_case(report->scenario, &cases);
    Text xml = {0};
    text_add(&xml,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"");
    add_xml(&xml, circuit->name);
    text_printf(&xml,
                "\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n%s  "
                "</testsuite>\n</testsuites>\n",
                assertions->verdicts.count + assertions->covers.count + compares,
                assertions->verdicts.count - assertions_with(assertions, STATUS_PASS) + mismatches,
                skipped, text_string(&cases));
    output_text(output, &xml);
    vec_free(&xml);
    vec_free(&cases);
}

bool verdicts_write_witness(Scenario *scenario, const AssertionTracker *assertions, Output *output,
                            Diags *diags) {
    const Circuit *circuit = scenario->circuit;
    Verdicts worst = assertions_worst_first(assertions);
    const Verdict first = worst.count ? worst.at[0] : (Verdict){0};
    vec_free(&worst);
    Text head = {0};
    if (first.status == STATUS_FAIL)
        text_printf(&head, "1\nb%" PRIu32 "\n", first.signal - circuit->first[SIGNAL_BAD]);
    else
        text_add(&head, assertions->verdicts.count ? "2\nb0\n.\n" : "2\n.\n");
    output_text(output, &head);
    vec_free(&head);
    if (first.status != STATUS_FAIL)
        return true;
    const Cause everything = {.quality = CAUSE_PARTIAL, .listed_from = first.cycle + 1};
    return cause_write_state(&everything, &scenario->stimulus, output, diags) &&
           cause_write_rows(&everything, &scenario->stimulus, first.cycle, output, diags);
}

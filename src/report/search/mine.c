#include "report/search/mine.h"

#include "report/command_line.h"
#include "report/conclude.h"

#include <inttypes.h>

static const char *remark(const Mined *mined) {
    if (mined->kind != MINED_EQUAL && mined->kind != MINED_OPPOSITE)
        return "";
    return mined->same_value ? "; the same value, origin and all" : "; only the signs agree";
}

static void describe_head(const Job *job, const MineResult *result, Text *text) {

    size_t proved = 0;
    for (size_t i = 0; i < result->list.count; i++)
        proved += result->list.at[i].is_proved;
    text_printf(text, "// %s: %zu proved and %zu only observed, of %zu candidates on %zu signals\n",
                job->scenario.circuit->name, proved, result->list.count - proved, result->proposed,
                result->signals);
    text_printf(text, "// from %d runs of %" PRId64 " cycles, filtered on %d more\n", MINING_RUNS,
                job->scenario.cycles, 2 * MINING_RUNS);
    Text options = {0};
    add_run_options(&options, &job->scenario);
    if (options.count)
        text_printf(text, "// They assume the options%s\n", options.at);
    vec_free(&options);
}

static json_t *mined_json(const Mined *mined, const char *name, const char *property) {
    const bool compares = mined->kind == MINED_EQUAL || mined->kind == MINED_OPPOSITE;
    return json_pack("{s:s, s:s, s:s, s:b, s:o}", "name", name, "kind",
                     mined_kind_name(mined->kind), "property", property, "proved", mined->is_proved,
                     "same_value", compares ? json_boolean(mined->same_value) : json_null());
}

static void describe_all(const Job *job, const MineResult *result, Text *text, json_t *list) {
    unsigned numbers[MINED_KINDS] = {0};
    describe_head(job, result, text);
    for (size_t i = 0; i < result->list.count; i++) {
        const Mined *mined = &result->list.at[i];
        Text name = {0};
        do {
            text_cut(&name, 0);
            text_printf(&name, "%s_%u", mined_kind_name(mined->kind), ++numbers[mined->kind]);
        } while (names_find(&job->scenario.circuit->names, name.at) != NO_NAME);
        Text property = {0};
        mined_describe(mined, &property);
        text_printf(text, "%s: assert property (%s);  // %s%s\n", name.at, property.at,
                    mined->is_proved ? "proved" : "observed", remark(mined));
        json_array_append_new(list, mined_json(mined, name.at, property.at));
        vec_free(&name);
        vec_free(&property);
    }
}

bool mine_report(const Job *job, const MineResult *result) {
    json_t *json = json_report("mine", job->scenario.circuit);
    Text text = {0};
    json_put(json, "mined", json_array());
    describe_all(job, result, &text, json_object_get(json, "mined"));
    report_json(job, json);
    return report_conclude_bare(job, &text);
}

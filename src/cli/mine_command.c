/* mvlseq mine: candidate assertions. The report is itself a file that --assert reads. */
#include "base/clock.h"
#include "base/console.h"
#include "base/match.h"
#include "circuit/select.h"
#include "cli/command.h"
#include "job/files.h"
#include "job/scenario.h"
#include "report/json.h"
#include "search/mine/mine.h"

#include <inttypes.h>

enum {
    USUAL_CYCLES = 500
};

typedef struct {
    const Options *options;
    Diags *diags;
    Scenario scenario;
    Files files;
    SignalList signals;
    MineResult result;
} Job;

/* An assertion can name only one of the signals that share a name, none with a blank in it, and
 * none that has the name of a bus. */
static void keep_nameable(const Circuit *circuit, SignalList *signals) {
    uint32_t *lits =
        NEW(uint32_t, names_count(&circuit->names)); /* 1 + the one literal, or NO_LIT */
    for (SignalId s = 0; s < circuit->signals.count; s++) {
        uint32_t *lit = &lits[circuit->signals.at[s].name];
        *lit = !*lit || *lit == 1 + signal_lit(circuit, s) ? 1 + signal_lit(circuit, s) : NO_LIT;
    }
    Text bus = {0};
    for (NameId id = 0; id < names_count(&circuit->names); id++) {
        const BitName bit = split_bit_name(names_get(&circuit->names, id));
        text_cut(&bus, 0);
        text_add_bytes(&bus, names_get(&circuit->names, id), bit.bus_length);
        if (bit.is_bit && names_find(&circuit->names, text_string(&bus)) != NO_NAME)
            lits[names_find(&circuit->names, text_string(&bus))] = NO_LIT;
    }
    vec_free(&bus);
    size_t kept = 0;
    for (size_t i = 0; i < signals->count; i++)
        if (lits[circuit->signals.at[signals->at[i]].name] != NO_LIT &&
            !strchr(signal_name(circuit, signals->at[i]), ' '))
            signals->at[kept++] = signals->at[i];
    signals->count = kept;
    free(lits);
}

static bool choose_signals(Job *job) {
    const Circuit *circuit = job->scenario.circuit;
    if (!option_given(job->options, OPTION_WATCH))
        circuit_list_faces(circuit, KIND(SIGNAL_INPUT) | KIND(SIGNAL_LATCH) | KIND(SIGNAL_OUTPUT),
                           &job->signals);
    if (!select_option(circuit, job->options, OPTION_WATCH, ALL_KINDS, &job->signals, job->diags))
        return false;
    vec_sort(&job->signals, compare_signal_ids);
    drop_twins(circuit, &job->signals);
    keep_nameable(circuit, &job->signals);
    if (job->signals.count > MAX_MINED_SIGNALS) {
        diag_warn(job->diags, NOWHERE,
                  "only the first %d of %zu signals are mined; --watch chooses others",
                  MAX_MINED_SIGNALS, job->signals.count);
        job->signals.count = MAX_MINED_SIGNALS;
    }
    return true;
}

static bool prepare(Job *job) {
    if (!scenario_load(&job->scenario, job->options, job->diags))
        return false;
    if (!option_given(job->options, OPTION_CYCLES))
        job->scenario.cycles = USUAL_CYCLES;
    if (job->scenario.cycles > MAX_MINED_CYCLES)
        return FAIL(job->diags, NOWHERE, "mine takes at most %d cycles a run", MAX_MINED_CYCLES);
    return choose_signals(job) && files_open(&job->files, job->options, job->diags);
}

static const char *remark(const Mined *mined) {
    if (mined->kind != MINED_EQUAL && mined->kind != MINED_OPPOSITE)
        return "";
    return mined->same_value ? "; the same value, origin and all" : "; only the signs agree";
}

static void describe_head(const Job *job, Text *text) {
    const MineResult *result = &job->result;
    size_t proved = 0;
    for (size_t i = 0; i < result->list.count; i++)
        proved += result->list.at[i].is_proved;
    text_printf(text, "// %s: %zu proved and %zu only observed, of %zu candidates on %zu signals\n",
                job->scenario.circuit->name, proved, result->list.count - proved, result->proposed,
                result->signals);
    text_printf(text, "// from %d runs of %" PRId64 " cycles, filtered on %d more\n", MINING_RUNS,
                job->scenario.cycles, 2 * MINING_RUNS);
    Text options = {0};
    scenario_describe_options(&job->scenario, &options);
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

static void describe_all(const Job *job, Text *text, json_t *list) {
    unsigned numbers[MINED_KINDS] = {0};
    describe_head(job, text);
    for (size_t i = 0; i < job->result.list.count; i++) {
        const Mined *mined = &job->result.list.at[i];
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

static bool report(Job *job) {
    if (2 * job->result.cycles < MINING_RUNS * (size_t)job->scenario.cycles)
        diag_warn(job->diags, NOWHERE,
                  "only %zu cycles could be used; 'mvlseq run' tells if a constraint breaks early",
                  job->result.cycles);
    json_t *json = json_report("mine", job->scenario.circuit);
    Text text = {0};
    json_put(json, "mined", json_array());
    describe_all(job, &text, json_object_get(json, "mined"));
    if (job->files.outputs[OPTION_JSON])
        json_write(json_incref(json), job->files.outputs[OPTION_JSON]);
    json_decref(json);
    job->files.is_report_a_file = true; /* for --assert */
    return files_conclude(&job->files, job->options, &text, job->diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = {.options = options, .diags = diags};
    bool ok = prepare(&job);
    const MineRequest request = {&job.scenario.stimulus, &job.signals, job.scenario.cycles,
                                 !option_given(options, OPTION_NO_SAT),
                                 clock_seconds() + option_seconds(options, OPTION_TIMEOUT)};
    ok = ok && mine(&request, &job.result, diags) && report(&job);
    files_close(&job.files);
    mine_result_free(&job.result);
    vec_free(&job.signals);
    scenario_free(&job.scenario);
    return ok ? EXIT_WELL : EXIT_TROUBLE;
}

const Command mine_command = {"mine", "DESIGN",
                              "propose assertions from random runs, and prove what it can",
                              FOR_MINE, execute};

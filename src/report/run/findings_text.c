#include "circuit/bus.h"
#include "circuit/select.h"
#include "circuit/source/signals.h"
#include "report/run/findings.h"
#include "report/run/flow.h"
#include "report/run/hints.h"
#include "report/run/mismatch.h"
#include "report/run/verdicts.h"
#include "report/words.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_GROUPS_SHOWN = 5,
    SOURCE_LIST_BYTES = 30,
    SIGNAL_LIST_BYTES = 50,
};

void findings_describe_run(const Findings *findings, Text *text) {
    const Scenario *scenario = findings->scenario;
    const Stimulus *stimulus = &scenario->stimulus;
    text_printf(text, "%s: ", scenario->circuit->name);
    if (findings->cycles < scenario->cycles) {
        add_toned(text, stdout, TONE_WARNING, "interrupted");
        text_add(text, " after ");
    }
    add_counted(text, (uint64_t)findings->cycles, "cycle", "cycles");
    if (stimulus->rows.count >= (uint64_t)findings->cycles)
        text_add(text, scenario->has_witness ? " from the witness\n" : " from the stimulus\n");
    else if (stimulus->rows.count)
        text_printf(text, ", random from cycle %" PRIu64 " with seed %" PRIu64 "\n",
                    stimulus->rows.count, stimulus->seed);
    else
        text_printf(text, ", seed %" PRIu64 "\n", stimulus->seed);
}

void findings_describe_state(const Findings *findings, Text *text) {
    const InitTracker *init = &findings->init;
    add_label(text, "state");
    if (init->known_at == NEVER) {
        add_toned(text, stdout, TONE_WARNING, "never fully known");
        text_add_char(text, '\n');
        return;
    }
    text_printf(text, "known in cycle %" PRId64, init->known_at);
    if (!init->has_windows)
        text_add_char(text, '\n');
    else if (init->independent_at == NEVER)
        text_add(text, ", but never independent of power-up\n");
    else
        text_printf(text, ", independent of power-up in cycle %" PRId64 "\n", init->independent_at);
}

static void describe_window(const Findings *findings, Text *text) {
    const InitTracker *init = &findings->init;
    const Window window = init->shortest;
    add_label(text, "init window");
    if (findings->scenario->policy.raises_selects)
        text_add(text, "not measured here; 'mvlseq init' measures it\n");
    else if (!init->has_windows)
        text_add(text, "not measured under --control, --data, --blame or --rank\n");
    else if (window.length == NEVER)
        text_add(text, "none seen\n");
    else if (window.length == 1)
        text_printf(text, "1 cycle: the inputs of cycle %" PRId64 " set every latch\n",
                    window.start);
    else
        text_printf(text,
                    "%" PRId64 " cycles at the shortest: the inputs of cycles %" PRId64
                    " to %" PRId64 " set every latch\n",
                    window.length, window.start, window.start + window.length - 1);
}

static void describe_written_x(const Circuit *circuit, const UnknownGroup *group, Text *text) {
    const char *place = strchr(signal_name(circuit, group->sources.at[0]), '(') + 1;
    text_printf(text, "%.*s in cycle%s ", (int)strlen(place) - 1, place,
                group->latest > group->earliest ? "s" : "");
    add_cycles(text, group->earliest, group->latest);
    text_add(text, " (an x constant or an index out of range)");
}

void findings_describe_sources(const Findings *findings, const UnknownGroup *group, Text *text) {
    const Scenario *scenario = findings->scenario;
    if (signal_is_written_x(scenario->circuit, group->sources.at[0])) {
        describe_written_x(scenario->circuit, group, text);
        return;
    }
    if (signal_memory(scenario->circuit, group->sources.at[0])) {
        describe_signals(scenario->circuit, &group->sources, SIGNAL_LIST_BYTES, text);
        text_add(text, " (never written)");
        return;
    }
    describe_signals(scenario->circuit, &group->sources, SOURCE_LIST_BYTES, text);
    const SignalKind kind = signal_kind(scenario->circuit, group->sources.at[0]);
    if (kind == SIGNAL_LATCH) {
        text_add(text, scenario->stimulus.power_up_x ? "@init" : "@init (no reset value)");
        return;
    }
    text_printf(text, "@%" PRId64, group->earliest);
    if (group->latest > group->earliest)
        text_printf(text, "..%" PRId64, group->latest);
    text_add(text, kind == SIGNAL_INPUT ? " (x input)" : " (undriven)");
}

static void describe_group(const Findings *findings, const UnknownGroup *group, Text *text) {
    const Scenario *scenario = findings->scenario;
    SignalList signals = {0};
    for (size_t i = 0; i < group->signals.count; i++)
        vec_push(&signals, group->signals.at[i]);
    drop_twins(scenario->circuit, &signals);
    add_label(text, "");
    text_add(text, "from ");
    findings_describe_sources(findings, group, text);
    /* Names in a hierarchy are long, so an x that went nowhere is named once. */
    const bool has_stayed =
        scenario->circuit->source && signals.count == group->sources.count &&
        memcmp(signals.at, group->sources.at, signals.count * sizeof *signals.at) == 0;
    if (!has_stayed) {
        text_add(text, ": ");
        describe_signals(scenario->circuit, &signals, SIGNAL_LIST_BYTES, text);
    }

    text_add_char(text, '\n');
    vec_free(&signals);
}

static void add_share(Text *text, size_t count, const Circuit *circuit, SignalKind kind) {
    add_count(text, count);
    text_add(text, " of ");
    add_counted(text, circuit_count(circuit, kind), kind_words(kind)->one, kind_words(kind)->many);
}

static void describe_unknowns(const Findings *findings, Text *text) {
    const Scenario *scenario = findings->scenario;
    const Unknowns *unknowns = &findings->unknowns;
    add_label(text, "x at the end");
    if (unknowns->latches.count)
        add_share(text, unknowns->latches.count, scenario->circuit, SIGNAL_LATCH);
    text_add(text, unknowns->latches.count && unknowns->output_count ? ", " : "");
    if (unknowns->output_count)
        add_share(text, unknowns->output_count, scenario->circuit, SIGNAL_OUTPUT);
    text_add(text, unknowns->groups.count ? "\n" : "none\n");
    for (size_t i = 0; i < unknowns->groups.count && i < MAX_GROUPS_SHOWN; i++)
        describe_group(findings, &unknowns->groups.at[i], text);
    if (unknowns->groups.count > MAX_GROUPS_SHOWN) {
        add_label(text, "");
        text_add(text, "and from ");
        add_counted(text, unknowns->groups.count - MAX_GROUPS_SHOWN, "more source", "more sources");
        text_add(text, ", which --json lists\n");
    }
}

static SignalId unwritten_read(const Findings *findings) {
    const AssertionTracker *assertions = &findings->assertions;
    for (size_t i = 0; i < assertions->verdicts.count; i++) {
        const Verdict *verdict = &assertions->verdicts.at[i];
        if (verdict->status == STATUS_UNKNOWN &&
            signal_could_be_loaded(findings->scenario->circuit, verdict->origin.source))
            return verdict->origin.source;
    }
    return findings->unknowns.unwritten;
}

void findings_describe(const Findings *findings, Text *text) {
    const Circuit *circuit = findings->scenario->circuit;
    findings_describe_run(findings, text);
    mismatch_describe(findings->scenario, text);
    verdicts_describe(&(VerdictReport){findings->scenario, &findings->assertions}, text);
    if (circuit_count(circuit, SIGNAL_LATCH)) {
        findings_describe_state(findings, text);
        describe_window(findings, text);
    }
    describe_unknowns(findings, text);
    hint_at_owner(circuit, &findings->owner, &findings->suggestion, text);
    if (findings->coverage.covered)
        flow_describe(&findings->flow, &findings->coverage, circuit, text);
    hint_at_random_reset(&findings->scenario->stimulus, text);
    if (findings->unknowns.latches.count)
        hint_at_lost_resets(circuit, text);
    hint_at_load(circuit, unwritten_read(findings), text);
    hint_at_old_properties(circuit, text);
}

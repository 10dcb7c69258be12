#include "circuit/bus.h"
#include "job/dump_time.h"
#include "report/command_line.h"
#include "report/run/checks.h"
#include "report/run/verdicts.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    MAX_VERDICTS_SHOWN = 10,
    MAX_EXPLAINED = 3,
    MAX_VALUES_SHOWN = 8,
    NAME_LIST_BYTES = 60,
};

void verdict_describe(const Circuit *circuit, const Verdict *verdict, Text *text) {
    text_printf(text, "%s in cycle %" PRId64, verdict->status == STATUS_FAIL ? "fails" : "is x",
                verdict->cycle);
    if (signal_is_sensor(circuit, verdict->origin.source))
        return;
    text_add(text, ", from ");
    origin_describe(circuit, verdict->origin, text);
}

static Value value_of(const Verdict *verdict, Match bit) {
    size_t i = 0;
    while (verdict->monitor->involved.at[i].name != bit.name)
        i++;
    return verdict->values[i];
}

void verdict_describe_values(const Scenario *scenario, const Verdict *verdict, Text *rows) {
    if (!verdict->monitor)
        return;
    Buses buses = buses_group_named(scenario->circuit, &verdict->monitor->involved);
    for (size_t b = 0; b < buses.list.count && b < MAX_VALUES_SHOWN; b++) {
        const Bus *bus = &buses.list.at[b];
        Strength weakest = STRONGEST;
        text_add(rows, "  ");
        bus_describe(scenario->circuit, &buses, bus, rows);
        text_add_char(rows, '\t');
        for (uint32_t bit = bus->first; bit < bus->first + bus->width; bit++) {
            const Value value = value_of(verdict, buses.bits.at[bit]);
            text_add_char(rows, level_char(value_level(value)));
            weakest = value_and(weakest, value_strength(value));
        }
        text_add(rows, "\tfrom ");
        origin_describe(scenario->circuit, policy_origin(&scenario->policy, weakest), rows);
        text_add_char(rows, '\n');
    }
    buses_free(&buses);
}

/* A path ends at a sensor, so for a monitor that has any, the bit to ask about
 * is the weakest that the monitor's sensors look at. */
static const Match *sensor_subject(const Circuit *circuit, const Verdict *verdict) {
    const Match *subject = NULL;
    Strength weakest = STRONGEST;
    for (size_t s = 0; verdict->monitor && s < circuit->sensors.count; s++) {
        const Sensor *sensor = &circuit->sensors.at[s];
        if (s < verdict->monitor->first_sensor || s >= verdict->monitor->end_sensor)
            continue;
        for (size_t t = 0; t < sensor->terms.count; t++)
            for (size_t b = 0;
                 sensor->terms.at[t].kind != TERM_NUMBER && b < sensor->terms.at[t].bits.count; b++)
                for (size_t i = 0; i < verdict->monitor->involved.count; i++) {
                    const Match *bit = &verdict->monitor->involved.at[i];
                    if (signal_lit(circuit, bit->signal) == sensor->terms.at[t].bits.at[b] &&
                        value_strength(verdict->values[i]) < weakest) {
                        weakest = value_strength(verdict->values[i]);
                        subject = bit;
                    }
                }
    }
    return subject;
}

void verdict_command(const Scenario *scenario, const Verdict *verdict, Text *text) {
    const Circuit *circuit = scenario->circuit;
    const Match *subject = sensor_subject(circuit, verdict);
    const char *name =
        subject ? names_get(&circuit->names, subject->name) : signal_name(circuit, verdict->signal);
    /* Its name is not used where another signal, or a pattern, could answer to it. */
    char *position = check_name_to_ask(circuit, verdict->signal);
    add_why_command(text, scenario,
                    subject || (verdict->monitor && !strpbrk(name, "*?,")) ? name : position,
                    verdict->cycle, NULL);
    free(position);
}

static void describe_tally(const AssertionTracker *assertions, Text *text) {
    static const Tone tones[] = {
        [STATUS_PASS] = TONE_GOOD, [STATUS_UNKNOWN] = TONE_WARNING, [STATUS_FAIL] = TONE_BAD};
    static const char *const words[] = {
        [STATUS_PASS] = " passed", [STATUS_UNKNOWN] = " unknown", [STATUS_FAIL] = " FAILED"};
    add_label(text, "assertions");
    const size_t start = text->count;
    for (Status status = STATUSES; status-- > 0;) {
        if (!assertions_with(assertions, status))
            continue;
        text_add(text, text->count > start ? ", " : "");
        add_count(text, assertions_with(assertions, status));
        if (status == STATUS_PASS && assertions->broken_at != NEVER)
            add_toned(text, stdout, TONE_WARNING, " did not fail before a constraint broke");
        else
            add_toned(text, stdout, tones[status], words[status]);
    }
    text_add_char(text, '\n');
}

static void describe_worst(const VerdictReport *report, Text *text) {
    const Circuit *circuit = report->scenario->circuit;
    Verdicts worst = assertions_worst_first(report->assertions);
    for (size_t i = 0; i < worst.count && i < MAX_VERDICTS_SHOWN; i++) {
        Text rows = {0};
        text_printf(&rows, "%s ", signal_name(circuit, worst.at[i].signal));
        verdict_describe(circuit, &worst.at[i], &rows);
        add_time_of_cycle(&rows, report->scenario, worst.at[i].cycle);
        text_add_char(&rows, '\n');
        check_describe(circuit, worst.at[i].signal, "  ", "\n", &rows);
        if (i < MAX_EXPLAINED) {
            verdict_describe_values(report->scenario, &worst.at[i], &rows);
            text_add(&rows, "  ");
            verdict_command(report->scenario, &worst.at[i], &rows);
            text_add_char(&rows, '\n');
        }
        add_table(text, "", &rows);
    }
    if (worst.count > MAX_VERDICTS_SHOWN) {
        add_label(text, "");
        text_printf(text, "and %zu more, which --json lists\n", worst.count - MAX_VERDICTS_SHOWN);
    }
    vec_free(&worst);
}

/* Frees the list. */
static void describe_list(const Circuit *circuit, const char *label, const char *words,
                          SignalList *signals, Text *text) {
    if (signals->count) {
        add_label(text, label);
        text_add(text, words);
        describe_signals(circuit, signals, NAME_LIST_BYTES, text);
        text_add_char(text, '\n');
    }
    vec_free(signals);
}

static void describe_passes(const Circuit *circuit, const AssertionTracker *assertions,
                            Text *text) {
    SignalList vacuous = {0};
    SignalList pending = {0};
    uint64_t attempts = 0;
    for (size_t i = 0; i < assertions->verdicts.count; i++) {
        const Verdict *verdict = &assertions->verdicts.at[i];
        if (verdict->is_vacuous && verdict->status == STATUS_PASS)
            vec_push(&vacuous, verdict->signal);
        if (verdict->pending)
            vec_push(&pending, verdict->signal);
        attempts += verdict->pending;
    }
    char *words = string_printf("%" PRIu64 " obligation%s still open at the end: ", attempts,
                                plural(attempts));
    describe_list(circuit, "vacuous", "never triggered: ", &vacuous, text);
    describe_list(circuit, "pending", words, &pending, text);
    free(words);
}

static void describe_covers(const Circuit *circuit, const AssertionTracker *assertions,
                            Text *text) {
    Text rows = {0};
    for (size_t i = 0; i < assertions->covers.count; i++) {
        const CoverCount *cover = &assertions->covers.at[i];
        text_printf(&rows, "%s\t%s", signal_name(circuit, cover->signal),
                    cover->hits ? "hit " : "never hit");
        if (cover->hits) {
            add_counted(&rows, cover->hits, "time", "times");
            text_printf(&rows, ", first in cycle %" PRId64, cover->first);
        }
        check_describe(circuit, cover->signal, "\t", "", &rows);
        text_add_char(&rows, '\n');
    }
    keep_ends_of_table(&rows, 2 * MAX_VERDICTS_SHOWN, "... --json lists all");
    add_table(text, "covers", &rows);
}

static void describe_constraint(const Scenario *scenario, const AssertionTracker *assertions,
                                Text *text) {
    const Stimulus *stimulus = &scenario->stimulus;
    const bool was_random =
        stimulus->redraws && (uint64_t)assertions->broken_at >= stimulus->rows.count;
    add_label(text, "constraints");
    text_printf(text, "%s broke in cycle %" PRId64 "%s%s\n",
                signal_name(scenario->circuit, assertions->broken), assertions->broken_at,
                was_random ? ", where redrawing could not satisfy it" : "",
                assertions->verdicts.count ? "; nothing is checked from then on" : "");
    Text rows = {0};
    check_describe(scenario->circuit, assertions->broken, "  ", "\n", &rows);
    add_table(text, "", &rows);
}

void verdicts_describe(const VerdictReport *report, Text *text) {
    const Circuit *circuit = report->scenario->circuit;
    const AssertionTracker *assertions = report->assertions;
    if (assertions->verdicts.count)
        describe_tally(assertions, text);
    describe_worst(report, text);
    describe_passes(circuit, assertions, text);
    describe_covers(circuit, assertions, text);
    if (assertions->broken_at != NEVER)
        describe_constraint(report->scenario, assertions, text);
    if (circuit->justice.count) {
        add_label(text, "justice");
        add_counted(text, circuit->justice.count, "property", "properties");
        text_add(text, ", which only 'mvlseq check' judges, on a witness\n");
    }
}

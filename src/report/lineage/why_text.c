#include "circuit/bus.h"
#include "job/dump_time.h"
#include "report/cause.h"
#include "report/lineage/why.h"
#include "report/story/story.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    MAX_HOPS_SHOWN = 40,
    NAME_LIST_BYTES = 50,
    SOURCE_LIST_BYTES = 120,
};

static Cycle age_of(const Why *why, size_t bit) {
    return why->target.cycle - why->origins[bit].birth;
}

void why_headline(const Why *why, Text *text) {
    text_printf(text, "%s@%" PRId64 " is %s, from ", why->target.name, why->target.cycle,
                why->levels.at);
    origin_describe(why->scenario->circuit, why->origins[why->weakest], text);
    text_printf(text, ", age %" PRId64, age_of(why, why->weakest));
}

/* Neighbours with one origin share a line. */
static void describe_bits(const Why *why, Text *text) {
    const Circuit *circuit = why->scenario->circuit;
    const SignalList *bits = &why->target.signals;
    Text rows = {0};
    for (size_t first = 0, end = 1; first < bits->count; first = end++) {
        while (end < bits->count && origin_equals(why->origins[end], why->origins[first]))
            end++;
        describe_signals(circuit, &(SignalList){bits->at + first, end - first, 0}, NAME_LIST_BYTES,
                         &rows);
        text_printf(&rows, "\t%.*s\tfrom ", (int)(end - first), why->levels.at + first);
        origin_describe(circuit, why->origins[first], &rows);
        text_printf(&rows, "\tage %" PRId64 "\n", age_of(why, first));
    }
    add_table(text, "bits", &rows);
}

static const char *kind_of(const Circuit *circuit, SignalId signal) {
    if (signal == CONSTANT_SOURCE)
        return "constant";
    if (signal >= first_face(circuit))
        return "latch, as logic reads it";
    return signal_is_sensor(circuit, signal) ? "test of origins or x"
                                             : kind_words(signal_kind(circuit, signal))->one;
}

static void describe_hop(const Circuit *circuit, const Hop *hop, Text *rows) {
    add_cycles(rows, hop->cycle, hop->until);
    text_printf(rows, "\t%s\t%c\t%s", hop_name(circuit, hop), level_char(hop->level),
                kind_of(circuit, hop->signal));
    if (hop->until > hop->cycle && hop->until > 0)
        text_add(rows, hop->changes ? ", feeds itself and flips" : ", holds");
    text_add_char(rows, '\n');
}

static void describe_skipped(const Why *why, size_t first, size_t end, Text *rows) {
    const Circuit *circuit = why->scenario->circuit;
    bool *seen = NEW(bool, circuit->signals.count);
    SignalList signals = {0};
    for (size_t i = first; i < end; i++) {
        if (!seen[why->path.at[i].signal])
            vec_push(&signals, why->path.at[i].signal);
        seen[why->path.at[i].signal] = true;
    }
    text_add(rows, "... ");
    add_counted(rows, end - first, "hop through ", "hops through ");
    describe_signals(circuit, &signals, NAME_LIST_BYTES, rows);
    text_add_char(rows, '\n');
    vec_free(&signals);
    free(seen);
}

static void describe_path(const Why *why, Text *text) {
    HopList outline = path_outline(&why->path, MAX_HOPS_SHOWN);
    Text rows = {0};
    text_add(&rows, "cycle\tsignal\tis\t\n");
    for (size_t i = 0; i < outline.count; i++) {
        if (i && outline.at[i] > outline.at[i - 1] + 1)
            describe_skipped(why, outline.at[i - 1] + 1, outline.at[i], &rows);
        describe_hop(why->scenario->circuit, &why->path.at[outline.at[i]], &rows);
    }
    add_table(text, "path", &rows);
    vec_free(&outline);
}

static void describe_x_kind(const Why *why, SignalKind kind, Text *rows) {
    const Circuit *circuit = why->scenario->circuit;
    SignalList signals = {0};
    Cycle first = NEVER;
    Cycle last = POWER_UP;
    for (size_t i = 0; i < why->x_sources.count; i++) {
        const XSource *source = &why->x_sources.at[i];
        if (signal_kind(circuit, source->source) != kind)
            continue;
        vec_push(&signals, source->source);
        first = source->first < first ? source->first : first;
        last = source->last > last ? source->last : last;
    }
    if (signals.count) {
        text_printf(rows, "%s\t@", x_source_kind(kind));
        add_cycles(rows, first, last);
        text_add_char(rows, '\t');
        describe_signals(circuit, &signals, SOURCE_LIST_BYTES, rows);
        text_add_char(rows, '\n');
    }
    vec_free(&signals);
}

static void describe_times(const Why *why, Text *text) {
    const Cycle birth = why->origins[why->weakest].birth;
    if (!dump_time_of(why->scenario, why->target.cycle, &(uint64_t){0}))
        return;
    add_label(text, "in the dump");
    text_printf(text, "cycle %" PRId64, why->target.cycle);
    add_time_of_cycle(text, why->scenario, why->target.cycle);
    if (birth != POWER_UP && birth != why->target.cycle) {
        text_printf(text, ", from cycle %" PRId64, birth);
        add_time_of_cycle(text, why->scenario, birth);
    }
    text_add_char(text, '\n');
}

static void describe_bit_level(const Why *why, Text *text) {
    why_headline(why, text);
    text_add_char(text, '\n');
    describe_times(why, text);
    if (why->target.signals.count > 1)
        describe_bits(why, text);
    describe_path(why, text);
    Text rows = {0};
    describe_x_kind(why, SIGNAL_LATCH, &rows);
    describe_x_kind(why, SIGNAL_INPUT, &rows);
    describe_x_kind(why, SIGNAL_UNDRIVEN, &rows);
    add_table(text, "x sources", &rows);
    if (why->has_cause)
        cause_describe(&why->cause, why->scenario->circuit, text);
}

/* A bad literal is 1 when its assertion is not, which a designer would read the other way round. */
static const char *meaning_of_check(const Why *why) {
    const char level = *why->telling.story.steps.at[0].value;
    if (why->target.slice.variable->role != ROLE_CHECK || level == 'x')
        return "";
    const SignalKind kind = signal_kind(why->scenario->circuit, why->target.signals.at[0]);
    return kind == SIGNAL_COVER ? (level == '1' ? ": it is hit" : ": it is not hit")
           : (level == '1') == (kind == SIGNAL_BAD) ? ": it fails"
                                                    : ": it holds";
}

void why_describe(const Why *why, Text *text) {
    if (why->target.slice.variable) {
        story_headline(&why->telling.story, text);
        text_add(text, meaning_of_check(why));
        add_time_of_cycle(text, why->scenario, why->target.cycle);
        text_add_char(text, '\n');
        story_describe(&why->telling, why->scenario, text);
        text_add(text, why->tells_bits ? "\n" : "");
    }
    if (why->tells_bits)
        describe_bit_level(why, text);
    if (!why->target.slice.variable && why->telling.outline.count) {
        add_label(text, "story");
        story_headline(&why->telling.story, text);
        text_add_char(text, '\n');
        story_describe(&why->telling, why->scenario, text);
    }
}

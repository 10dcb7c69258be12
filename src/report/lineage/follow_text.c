#include "circuit/bus.h"
#include "report/json.h"
#include "report/lineage/follow.h"
#include "report/story/journey.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    MAX_PERIODS_SHOWN = 30,
    MAX_ARRIVALS_SHOWN = 8,
    NAME_LIST_BYTES = 60,
};

void life_headline(const Life *life, const Circuit *circuit, Text *text) {
    origin_describe(circuit, life->origin, text);
    text_printf(text, " is %c; it ", level_char(value_level(life->value)));
    if (life->arrivals.count)
        text_printf(text, "reaches %s in cycle %" PRId64,
                    signal_name(circuit, life->arrivals.at[0].signal), life->arrivals.at[0].cycle);
    else
        text_add(text, "reaches no output");
    if (life->died_at == NEVER)
        text_printf(text, ", and is still alive after cycle %" PRId64,
                    vec_last(&life->periods).until);
    else
        text_printf(text, ", and is gone in cycle %" PRId64, life->died_at);
}

static void describe_periods(const Life *life, const Circuit *circuit, Text *text) {
    Text rows = {0};
    for (size_t i = 0; i < life->periods.count; i++) {
        const SignalList carriers = life_carriers(life, &life->periods.at[i]);
        add_cycles(&rows, life->periods.at[i].cycle, life->periods.at[i].until);
        text_add(&rows, carriers.count ? "\t" : "\tno watched signal");
        describe_signals(circuit, &carriers, NAME_LIST_BYTES, &rows);
        text_add_char(&rows, '\n');
    }
    keep_ends_of_table(&rows, MAX_PERIODS_SHOWN, "... --json lists the cycles between");
    add_table(text, "alive", &rows);
}

static void describe_arrivals(const Life *life, const Circuit *circuit, Text *text) {
    Text rows = {0};
    size_t i = 0;
    for (int lines = 0; i < life->arrivals.count && lines < MAX_ARRIVALS_SHOWN; lines++) {
        const Cycle cycle = life->arrivals.at[i].cycle;
        SignalList signals = {0};
        for (; i < life->arrivals.count && life->arrivals.at[i].cycle == cycle; i++)
            vec_push(&signals, life->arrivals.at[i].signal);
        text_printf(&rows, "%" PRId64 "\t", cycle);
        describe_signals(circuit, &signals, NAME_LIST_BYTES, &rows);
        text_printf(&rows, "\tage %" PRId64 "\n", cycle - life->origin.birth);
        vec_free(&signals);
    }
    if (i < life->arrivals.count)
        text_printf(&rows, "... and %zu more, which --json lists\n", life->arrivals.count - i);
    add_table(text, "reaches", &rows);
}

void life_describe(const Life *life, const Circuit *circuit, Text *text) {
    life_headline(life, circuit, text);
    text_add_char(text, '\n');
    describe_periods(life, circuit, text);
    describe_arrivals(life, circuit, text);
}

typedef struct {
    const Life *life;
    const Circuit *circuit;
} LifeListing;

static json_t *cycle_json(const void *self, size_t index) {
    const LifeListing *subject = self;
    const Life *life = subject->life;
    const Cycle cycle = life->periods.at[0].cycle + (Cycle)index;
    size_t low = 0;
    for (size_t high = life->periods.count; low + 1 < high;)
        *(life->periods.at[(low + high) / 2].cycle <= cycle ? &low : &high) = (low + high) / 2;
    const SignalList carriers = life_carriers(life, &life->periods.at[low]);
    return json_pack("{s:o, s:o}", "cycle", json_cycle(cycle), "signals",
                     json_names(subject->circuit, &carriers));
}

static json_t *arrival_json(const void *self, size_t index) {
    const LifeListing *subject = self;
    const Arrival arrival = subject->life->arrivals.at[index];
    return json_pack("{s:s, s:o}", "signal", signal_name(subject->circuit, arrival.signal), "cycle",
                     json_cycle(arrival.cycle));
}

void follow_write_json(const Following *following, const Circuit *circuit, Output *output) {
    const Life *life = &following->life;
    const LifeListing subject = {life, circuit};
    json_t *report = json_report("follow", circuit);
    JsonList lists[3];
    size_t count = 0;
    if (following->has_life) {
        const char level = level_char(value_level(life->value));
        const Cycle cycles = vec_last(&life->periods).until - life->periods.at[0].cycle + 1;
        json_put_origin(report, circuit, &life->origin);
        json_put(report, "value", json_stringn(&level, 1));
        json_put(report, "died_at", json_cycle(life->died_at));
        lists[count++] = (JsonList){"reaches", life->arrivals.count, arrival_json, &subject};
        lists[count++] = (JsonList){"alive", (size_t)cycles, cycle_json, &subject};
    }
    if (following->target.slice.variable) {
        journey_put_json(following, report);
        lists[count++] = journey_json(following);
    }
    json_write_with_lists(report, lists, count, output);
}

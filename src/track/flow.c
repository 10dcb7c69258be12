#include "track/flow.h"

#include "base/match.h"

static void note(FlowTable *table, SignalId input, NameId sink, Cycle latency) {
    const NameId source = table->source_of[input];
    if (source == NO_NAME)
        return;
    uint32_t *number = intmap_at(&table->numbers[sink], source);
    if (!*number) {
        vec_push(&table->reaches, (Reach){source, sink, latency, latency, 0});
        *number = (uint32_t)table->reaches.count;
    }
    Reach *reach = &table->reaches.at[*number - 1];
    reach->least = latency < reach->least ? latency : reach->least;
    reach->greatest = latency > reach->greatest ? latency : reach->greatest;
    reach->count++;
}

static uint32_t sink_count(const Circuit *circuit) {
    return circuit->first[SIGNAL_CONSTRAINT] - circuit->first[SIGNAL_OUTPUT];
}

static bool observe(void *self, const Run *run) {
    Flow *flow = self;
    for (uint32_t i = 0; i < sink_count(run->circuit); i++) {
        const Value value = run_value(run, run->circuit->first[SIGNAL_OUTPUT] + i);
        const Origin origin = run_origin(run, value);
        if (value_band(value) != BAND_DATED ||
            origin.source >= circuit_count(run->circuit, SIGNAL_INPUT))
            continue;
        note(&flow->by_bus, origin.source, flow->sink_of[i], run->cycle - origin.birth);
        note(&flow->by_block, origin.source, flow->sink_of[i], run->cycle - origin.birth);
    }
    return true;
}

static NameId add_bus_name(Names *names, const Circuit *circuit, SignalId signal) {
    const char *name = signal_name(circuit, signal);
    return names_add_bytes(names, name, split_bit_name(name).bus_length);
}

Tracker flow_start(Flow *flow, const Blocks *blocks, const Policy *policy) {
    const Circuit *circuit = blocks->circuit;
    const uint32_t inputs = circuit_count(circuit, SIGNAL_INPUT);
    *flow = (Flow){.sink_of = NEW(NameId, sink_count(circuit))};
    for (uint32_t i = 0; i < sink_count(circuit); i++)
        flow->sink_of[i] = add_bus_name(&flow->sinks, circuit, circuit->first[SIGNAL_OUTPUT] + i);
    const size_t sinks = names_count(&flow->sinks);
    flow->by_bus = (FlowTable){.source_of = NEW(NameId, inputs), .numbers = NEW(IntMap, sinks)};
    flow->by_block = (FlowTable){.source_of = NEW(NameId, inputs), .numbers = NEW(IntMap, sinks)};
    for (SignalId input = 0; input < inputs; input++) {
        const NameId block = blocks->of[input];
        if (policy->timeless && policy->timeless[input])
            continue;
        flow->by_bus.source_of[input] = add_bus_name(&flow->by_bus.sources, circuit, input);
        flow->by_block.source_of[input] =
            block < blocks->declared
                ? names_add(&flow->by_block.sources, names_get(&blocks->names, block))
                : NO_NAME;
    }
    return (Tracker){flow, observe};
}

static int compare_reaches(const void *first, const void *second) {
    const Reach *a = first;
    const Reach *b = second;
    return a->from != b->from ? ORDER(a->from, b->from) : ORDER(a->to, b->to);
}

void flow_finish(Flow *flow) {
    vec_sort(&flow->by_bus.reaches, compare_reaches);
    vec_sort(&flow->by_block.reaches, compare_reaches);
}

static void free_table(FlowTable *table, size_t sinks) {
    for (size_t i = 0; i < sinks; i++)
        intmap_free(&table->numbers[i]);
    free(table->numbers);
    free(table->source_of);
    names_free(&table->sources);
    vec_free(&table->reaches);
}

void flow_free(Flow *flow) {
    free_table(&flow->by_bus, names_count(&flow->sinks));
    free_table(&flow->by_block, names_count(&flow->sinks));
    names_free(&flow->sinks);
    free(flow->sink_of);
}

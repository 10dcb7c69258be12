#include "track/unknowns.h"

#include "base/match.h"
#include "circuit/source/signals.h"

static void note_unwritten(Unknowns *unknowns, const Run *run) {
    const Circuit *circuit = run->circuit;
    for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_OUTPUT); i++) {
        const Value value = run_value(run, circuit_signal(circuit, SIGNAL_OUTPUT, i));
        if (value_known(value) || value == unknowns->outputs[i])
            continue;
        const Origin origin = run_origin(run, value);
        if (signal_could_be_loaded(circuit, origin.source)) {
            unknowns->unwritten = origin.source;
            return;
        }
    }
}

/* An output that is a latch changes when the latches step, so it has to be seen before. */
static bool observe(void *self, const Run *run) {
    Unknowns *unknowns = self;
    if (run->circuit->source && unknowns->unwritten == NO_SIGNAL)
        note_unwritten(unknowns, run);
    for (uint32_t i = 0; i < circuit_count(run->circuit, SIGNAL_OUTPUT); i++)
        unknowns->outputs[i] = run_value(run, circuit_signal(run->circuit, SIGNAL_OUTPUT, i));
    return true;
}

Tracker unknowns_start(Unknowns *unknowns, const Circuit *circuit) {
    *unknowns = (Unknowns){.outputs = NEW(Value, circuit_count(circuit, SIGNAL_OUTPUT)),
                           .unwritten = NO_SIGNAL};
    return (Tracker){unknowns, observe};
}

typedef struct {
    Unknowns *unknowns;
    const Run *run;
    Names keys;   /* numbered as the groups are */
    bool *listed; /* for each source, whether its group has it */
} Grouping;

static void add_to_group(Grouping *grouping, SignalId signal, Value value) {
    const Circuit *circuit = grouping->run->circuit;
    const Origin origin = run_origin(grouping->run, value);
    Slice bit;
    const char *name = signal_slice(circuit, origin.source, &bit)
                           ? bit.variable->name
                           : signal_name(circuit, origin.source);
    char *key = string_printf("%c%.*s", kind_words(signal_kind(circuit, origin.source))->letter,
                              (int)split_bit_name(name).bus_length, name);
    const NameId id = names_add(&grouping->keys, key);
    free(key);
    if (id >= grouping->unknowns->groups.count)
        vec_push(&grouping->unknowns->groups,
                 (UnknownGroup){.earliest = origin.birth, .latest = origin.birth});
    UnknownGroup *group = &grouping->unknowns->groups.at[id];
    if (!grouping->listed[origin.source])
        vec_push(&group->sources, origin.source);
    grouping->listed[origin.source] = true;
    group->earliest = origin.birth < group->earliest ? origin.birth : group->earliest;
    group->latest = origin.birth > group->latest ? origin.birth : group->latest;
    vec_push(&group->signals, signal);
}

static int compare_groups(const void *first, const void *second) {
    const SignalList *a = &((const UnknownGroup *)first)->signals;
    const SignalList *b = &((const UnknownGroup *)second)->signals;
    return a->count != b->count ? ORDER(b->count, a->count) : ORDER(a->at[0], b->at[0]);
}

void unknowns_finish(Unknowns *unknowns, const Run *run) {
    const Circuit *circuit = run->circuit;
    Grouping grouping = {unknowns, run, .listed = NEW(bool, circuit->first[SIGNAL_OUTPUT])};
    for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_OUTPUT); i++) {
        if (value_known(unknowns->outputs[i]))
            continue;
        unknowns->output_count++;
        add_to_group(&grouping, circuit_signal(circuit, SIGNAL_OUTPUT, i), unknowns->outputs[i]);
    }
    for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_LATCH); i++) {
        if (value_known(engine_state(run->engine, i)))
            continue;
        vec_push(&unknowns->latches, circuit_signal(circuit, SIGNAL_LATCH, i));
        add_to_group(&grouping, vec_last(&unknowns->latches), engine_state(run->engine, i));
    }
    vec_sort(&unknowns->groups, compare_groups);
    names_free(&grouping.keys);
    free(grouping.listed);
}

void unknowns_free(Unknowns *unknowns) {
    for (size_t i = 0; i < unknowns->groups.count; i++) {
        vec_free(&unknowns->groups.at[i].sources);
        vec_free(&unknowns->groups.at[i].signals);
    }
    vec_free(&unknowns->groups);
    vec_free(&unknowns->latches);
    free(unknowns->outputs);
}

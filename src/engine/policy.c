#include "engine/policy.h"

#include "base/random.h"

enum {
    STREAM_RANKS = 2 /* the stimulus has the others */
};

void policy_free(Policy *policy) {
    free(policy->timeless);
    free(policy->places);
    free(policy->order);
    vec_free(&policy->raised);
    vec_free(&policy->keys);
}

bool policy_is_default(const Policy *policy) {
    return !policy->blames_newest && !policy->timeless && !policy->shuffles && !policy->places;
}

void policy_start_timeless(Policy *policy) {
    const Circuit *circuit = policy->circuit;
    policy->timeless = NEW(bool, circuit->first[SIGNAL_OUTPUT]);
    for (SignalId s = circuit->first[SIGNAL_LATCH]; s < circuit->first[SIGNAL_OUTPUT]; s++)
        policy->timeless[s] = true;
}

void policy_start_data(Policy *policy) {
    const Circuit *circuit = policy->circuit;
    policy_start_timeless(policy);
    policy->raises_selects = true;
    for (size_t i = 0; i < circuit->data_latches.count; i++)
        policy->timeless[circuit_signal(circuit, SIGNAL_LATCH, circuit->data_latches.at[i])] =
            false;
}

void policy_rank_first(Policy *policy, const SignalList *weakest_first) {
    const Circuit *circuit = policy->circuit;
    const uint32_t sources = circuit->first[SIGNAL_OUTPUT];
    policy->places = NEW(uint32_t, sources);
    policy->order = NEW(SignalId, sources);
    bool *is_placed = NEW(bool, sources);
    uint32_t counts[SIGNAL_KINDS] = {0};
    for (size_t i = 0; i < weakest_first->count + sources; i++) {
        const SignalId source =
            i < weakest_first->count ? weakest_first->at[i] : (SignalId)(i - weakest_first->count);
        const SignalKind kind = signal_kind(circuit, source);
        if (is_placed[source])
            continue;
        is_placed[source] = true;
        policy->places[source] = counts[kind];
        policy->order[circuit_signal(circuit, kind, counts[kind]++)] = source;
    }
    free(is_placed);
}

uint64_t policy_key(const Policy *policy, Cycle birth) {
    const uint64_t index = (uint64_t)(birth - POWER_UP);
    return index < policy->keys.count ? policy->keys.at[index]
                                      : random_at(random_at(policy->seed, STREAM_RANKS), index);
}

/* From a position among the sources of one birth to its place, or back. */
static uint32_t reorder(const Policy *policy, Cycle birth, uint32_t number, bool backwards) {
    const SignalKind kind = birth == POWER_UP ? SIGNAL_LATCH : SIGNAL_INPUT;
    const uint32_t first = policy->circuit->first[kind];
    const uint32_t count = circuit_count(policy->circuit, kind);
    if (number >= count) /* undriven nets keep their places */
        return number;
    const uint32_t *ranks =
        policy->rows && birth != POWER_UP ? rows_ranks(policy->rows, (uint64_t)birth) : NULL;
    if (ranks)
        return ranks[backwards ? count + number : number];
    if (policy->shuffles)
        return (backwards ? random_unshuffle : random_shuffle)(policy_key(policy, birth), count,
                                                               number);
    if (policy->places)
        return backwards ? policy->order[first + number] - first : policy->places[first + number];
    return number;
}

uint32_t policy_reordered_place(const Policy *policy, Origin origin) {
    const uint32_t first = origin.birth == POWER_UP ? policy->circuit->first[SIGNAL_LATCH] : 0;
    return reorder(policy, origin.birth, origin.source - first, false);
}

Origin policy_origin(const Policy *policy, Value value) {
    const uint32_t first_latch = policy->circuit->first[SIGNAL_LATCH];
    const int64_t date = value_date(value);
    const Cycle birth = (policy->blames_newest ? MAX_DATE - date : date) + POWER_UP;
    const uint32_t position = reorder(policy, birth, value_rank(value) - 1, true);
    if (birth == POWER_UP)
        return (Origin){first_latch + position, birth};
    return (Origin){position == first_latch ? CONSTANT_SOURCE : position, birth};
}

const char *origin_name(const Circuit *circuit, Origin origin) {
    return origin.source == CONSTANT_SOURCE ? "const" : signal_name(circuit, origin.source);
}

void origin_describe(const Circuit *circuit, Origin origin, Text *text) {
    text_add(text, origin_name(circuit, origin));
    if (origin.source == CONSTANT_SOURCE)
        return;
    text_add_char(text, '@');
    if (origin.birth == POWER_UP)
        text_add(text, "init");
    else
        text_add_number(text, (uint64_t)origin.birth);
}

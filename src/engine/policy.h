/* Gives each source its strength, and reads a strength back as an origin.
 *
 * By default later births are stronger, and within one cycle later positions: the inputs, then the
 * undriven nets, then the constant. An origin is then the oldest fact that a value needs. A policy
 * may change all of that but the band of the unknown, so none changes a 0, 1 or x. */
#ifndef ENGINE_POLICY_H
#define ENGINE_POLICY_H

#include "engine/rows.h"
#include "engine/value.h"

/* A source is an input or undriven net in some cycle, a latch at POWER_UP, or the constant. */
#define CONSTANT_SOURCE UINT32_MAX

typedef struct {
    SignalId source;
    Cycle birth;
} Origin;

static inline bool origin_equals(Origin a, Origin b) {
    return a.source == b.source && a.birth == b.birth;
}

/* With only the circuit set, it is the default. It owns its arrays. */
typedef struct {
    const Circuit *circuit; /* borrowed */
    bool blames_newest;
    bool raises_selects; /* the select gates are timeless while known; it needs `timeless` */
    bool *timeless;      /* for each source, or NULL; if given, the constant is timeless too */
    SignalList raised;   /* latches that are made timeless in each cycle in which they are known */

    /* Ranks reorder the inputs among themselves, and the latches. The first of these that applies
     * to a cycle counts. */
    Rows *rows; /* borrowed, or NULL: its signed permutations rank their cycles */
    bool shuffles;
    uint64_t seed;
    VEC(uint64_t) keys; /* replace the seed's own for the first shuffles, from power-up on */
    uint32_t *places;   /* for each source, or NULL */
    SignalId *order;    /* its inverse, each kind from its first signal on */
} Policy;

void policy_free(Policy *policy);

/* Whether initialisation windows may be read off its values. */
bool policy_is_default(const Policy *policy);

/* Makes the constant and the latches' power-up values timeless, ready for inputs to be added. */
void policy_start_timeless(Policy *policy);

/* The same, but it looks past control: selects are raised, and what memories start with is dated.
 */
void policy_start_data(Policy *policy);

/* The listed inputs and latches become the weakest of their kinds, in that order. */
void policy_rank_first(Policy *policy, const SignalList *weakest_first);

/* The key that shuffles the sources born in a cycle. */
uint64_t policy_key(const Policy *policy, Cycle birth);

/* From 0, among the sources of the same birth. */
uint32_t policy_reordered_place(const Policy *policy, Origin origin);

static inline Strength policy_strength(const Policy *policy, Origin origin, bool known) {
    const uint32_t first_latch = policy->circuit->first[SIGNAL_LATCH];
    const bool is_constant = origin.source == CONSTANT_SOURCE;
    uint32_t place = origin.birth == POWER_UP ? origin.source - first_latch : origin.source;
    if (is_constant)
        place = first_latch;
    else if (policy->rows || policy->shuffles || policy->places)
        place = policy_reordered_place(policy, origin);
    /* A monitor's own start is never to blame for what it finds. */
    const bool is_timeless = is_constant
                                 ? policy->timeless != NULL
                                 : origin.source >= policy->circuit->first[SIGNAL_MONITOR] ||
                                       (policy->timeless && policy->timeless[origin.source]);
    const int64_t date = origin.birth - POWER_UP;
    return strength_of(!known        ? BAND_UNKNOWN
                       : is_timeless ? BAND_TIMELESS
                                     : BAND_DATED,
                       policy->blames_newest ? MAX_DATE - date : date, place + 1);
}

Origin policy_origin(const Policy *policy, Value value);

/* The source's name, or "const". */
const char *origin_name(const Circuit *circuit, Origin origin);

/* Appends `din[3]@17`, `q@init` or `const`. */
void origin_describe(const Circuit *circuit, Origin origin, Text *text);

#endif

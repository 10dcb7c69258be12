/* Gives each source its strength, and reads a strength back as an origin.
 *
 * Later births are stronger, and within one cycle later positions: the inputs, then the undriven
 * nets, then the constant. An origin is therefore the oldest fact that a value needs. */
#ifndef ENGINE_POLICY_H
#define ENGINE_POLICY_H

#include "engine/value.h"

/* A source is an input or undriven net in some cycle, a latch at POWER_UP, or the constant. */
#define CONSTANT_SOURCE UINT32_MAX

typedef struct {
    SignalId source;
    Cycle birth;
} Origin;

typedef struct {
    const Circuit *circuit; /* borrowed */
} Policy;

static inline Strength policy_strength(const Policy *policy, Origin origin, bool known) {
    const uint32_t first_latch = policy->circuit->first[SIGNAL_LATCH];
    const uint32_t place = origin.source == CONSTANT_SOURCE ? first_latch
                           : origin.birth == POWER_UP       ? origin.source - first_latch
                                                            : origin.source;
    return strength_of(known ? BAND_DATED : BAND_UNKNOWN, origin.birth - POWER_UP, place + 1);
}

Origin policy_origin(const Policy *policy, Value value);

/* The source's name, or "const". */
const char *origin_name(const Circuit *circuit, Origin origin);

/* Appends `din[3]@17`, `q@init` or `const`. */
void origin_describe(const Circuit *circuit, Origin origin, Text *text);

#endif

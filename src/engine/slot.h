/* How the engine stores a value: as the double with the same sign whose bits are the strength.
 *
 * Positive doubles are ordered as their bits are, so minimum, maximum and negation give exactly
 * the integer results; and x86-64 has one instruction that loads a double and takes a minimum,
 * where integers need three. No arithmetic is ever done on a slot. */
#ifndef ENGINE_SLOT_H
#define ENGINE_SLOT_H

#include "engine/value.h"

#include <float.h>
#include <string.h>

typedef double Slot;

_Static_assert(sizeof(Slot) == sizeof(Value) && DBL_MANT_DIG == 53, "doubles must be IEEE 754");

#define SLOT_SIGN ((uint64_t)1 << 63)

/* Lifts small strengths out of the subnormal range, which a processor may treat as zero. Up to
 * STRONGEST, none reaches the infinities. */
#define SLOT_BIAS ((uint64_t)1 << 52)

static inline Slot slot_from_value(Value value) {
    const uint64_t sign = (uint64_t)value & SLOT_SIGN;
    const uint64_t bits = ((uint64_t)value_strength(value) + SLOT_BIAS) | sign;
    Slot slot;
    memcpy(&slot, &bits, sizeof slot);
    return slot;
}

static inline Value slot_value(Slot slot) {
    uint64_t bits;
    memcpy(&bits, &slot, sizeof bits);
    return value_not_if((Value)((bits & ~SLOT_SIGN) - SLOT_BIAS), bits & SLOT_SIGN);
}

/* value_raise on a slot's bits, which doubling rids of the sign: add `step` if twice the bits plus
 * `shift` are below `span`. With no span, nothing is raised. */
typedef struct {
    uint64_t shift, span, step;
} Raising;

static inline Raising slot_raising(bool raises) {
    const uint64_t band = (uint64_t)strength_of(BAND_DATED, 0, 0);
    return (Raising){0 - 2 * (band + SLOT_BIAS), raises ? 2 * band : 0, band};
}

/* Where a literal's value is: twice a slot's index, plus 1 when the slot holds its negation. */
typedef uint32_t Probe;

#endif

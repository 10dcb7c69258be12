/* A value: a non-zero signed integer whose sign is a Boolean and whose magnitude is its strength.
 *
 * AND is minimum and NOT is negation, so no gate makes a new strength, and every signal carries
 * that of exactly one source, or that strength raised to the timeless band. A strength packs three
 * fields, compared in this order:
 *
 *     band (2 bits) | date (34 bits) | rank (26 bits)
 *
 * The policy says what date and rank a source gets, and so also reads them back. */
#ifndef ENGINE_VALUE_H
#define ENGINE_VALUE_H

#include "circuit/circuit.h"

typedef int64_t Value;
typedef int64_t Strength;

typedef enum {
    BAND_UNKNOWN, /* shown as x; the sign is only a guess */
    BAND_DATED,
    BAND_TIMELESS,
} Band;

enum {
    RANK_BITS = 26,
    DATE_BITS = 34
};

#define MAX_DATE (((int64_t)1 << DATE_BITS) - 1)
#define MAX_CYCLES MAX_DATE

/* Above the strength of every source: the neutral operand of an AND. */
#define STRONGEST ((Strength)1 << (RANK_BITS + DATE_BITS + 2))

static inline Value value_not(Value a) {
    return -a;
}

static inline Value value_not_if(Value a, bool negate) {
    return negate ? -a : a;
}

static inline Value value_and(Value a, Value b) {
    return a < b ? a : b;
}

static inline Value value_or(Value a, Value b) {
    return a > b ? a : b;
}

static inline Strength value_strength(Value a) {
    return a < 0 ? -a : a;
}

/* Ranks count from 1, so that no strength is 0. */
static inline Strength strength_of(Band band, int64_t date, uint32_t rank) {
    return ((int64_t)band << DATE_BITS | date) << RANK_BITS | rank;
}

static inline Band value_band(Value a) {
    return (Band)(value_strength(a) >> (RANK_BITS + DATE_BITS));
}

static inline int64_t value_date(Value a) {
    return value_strength(a) >> RANK_BITS & MAX_DATE;
}

static inline uint32_t value_rank(Value a) {
    return (uint32_t)(value_strength(a) & ((1 << RANK_BITS) - 1));
}

static inline bool value_known(Value a) {
    return value_band(a) != BAND_UNKNOWN;
}

/* A known value becomes timeless, and keeps its birth and rank. */
static inline Value value_raise(Value a) {
    const Strength step = strength_of(BAND_TIMELESS, 0, 0) - strength_of(BAND_DATED, 0, 0);
    return value_band(a) == BAND_DATED ? a + value_not_if(step, a < 0) : a;
}

static inline Level value_level(Value a) {
    return value_known(a) ? (Level)(a > 0) : LEVEL_X;
}

#endif

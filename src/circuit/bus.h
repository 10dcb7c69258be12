/* Puts buses together from signals named like `din[3]`. */
#ifndef CIRCUIT_BUS_H
#define CIRCUIT_BUS_H

#include "circuit/select.h"
#include "circuit/source/source.h"

/* Bits with consecutive indices, or one signal that is no bit of anything. */
typedef struct {
    uint32_t first, width; /* its stretch of Buses.bits */
    int32_t high;          /* the index of its first bit, which is the highest of a number */
    size_t name_length;    /* how much of each bit's name is the bus's */
    bool is_indexed;
    uint32_t family; /* shared by the stretches of one name, which are neighbours */
    bool ascends;    /* the indices count up from `high`, and not down */
} Bus;

/* The index of the bit that is so many places after the first. */
static inline int32_t bus_index(const Bus *bus, uint32_t place) {
    return (int32_t)(bus->ascends ? (int64_t)bus->high + place : (int64_t)bus->high - place);
}

/* Whether this is the name of a bit of a bus that was declared like [0:7]. */
bool bit_name_ascends(const Circuit *circuit, const char *name);

/* Orders the bits of a bus as those of a number: the index, or its negative in such a bus. */
int64_t bit_name_weight(const Circuit *circuit, const char *name);

typedef struct {
    VEC(Bus) list; /* in the order in which their names first appeared */
    Matches bits;  /* every signal given, once, bus by bus */
} Buses;

Buses buses_group(const Circuit *circuit, const SignalList *signals);

/* The same, by the names given with the signals. */
Buses buses_group_named(const Circuit *circuit, const Matches *signals);

/* Lists the signals by their names, and again by those of their aliases that make a wider bus. A
 * register then stays whole though a slice of it has a name that comes first. */
Matches buses_with_wider_aliases(const Circuit *circuit, const SignalList *signals);

void buses_free(Buses *buses);

/* The name of its first bit. */
static inline const char *bus_bit_name(const Circuit *circuit, const Buses *buses, const Bus *bus) {
    return names_get(&circuit->names, buses->bits.at[bus->first].name);
}

/* Its bits in the source; all zero if it has none. */
Slice bus_slice(const Circuit *circuit, const Buses *buses, const Bus *bus);

/* Appends `din[7:0]`, `din[3]` or `valid`. */
void bus_describe(const Circuit *circuit, const Buses *buses, const Bus *bus, Text *text);

/* Appends "a[7:0], b, l4..l9 and 12 more", in about `room` bytes. */
void describe_signals(const Circuit *circuit, const SignalList *signals, size_t room, Text *text);

/* As select_matches, for a pattern that must find one signal or one bus, highest bit first.
 * Whatever the source has a name for is one bus. */
bool select_bus(const Circuit *circuit, const char *pattern, Kinds kinds, const char *context,
                Matches *bits, Diags *diags);

#endif

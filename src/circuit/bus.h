/* Puts buses together from signals named like `din[3]`. */
#ifndef CIRCUIT_BUS_H
#define CIRCUIT_BUS_H

#include "circuit/circuit.h"

/* Bits with consecutive indices, or one signal that is no bit of anything. */
typedef struct {
    uint32_t first, width; /* its stretch of Buses.bits */
    uint32_t high;         /* the index of its first bit; the others count down */
    size_t name_length;    /* how much of each bit's name is the bus's */
    bool is_indexed;
} Bus;

typedef struct {
    VEC(Bus) list;   /* in the order in which their names first appeared */
    SignalList bits; /* every signal given, once, bus by bus */
} Buses;

Buses buses_group(const Circuit *circuit, const SignalList *signals);
void buses_free(Buses *buses);

/* Appends `din[7:0]`, `din[3]` or `valid`. */
void bus_describe(const Circuit *circuit, const Buses *buses, const Bus *bus, Text *text);

/* Appends "a[7:0], b, c and 12 more", in about `room` bytes. */
void describe_signals(const Circuit *circuit, const SignalList *signals, size_t room, Text *text);

#endif

/* The parcels of one cycle. One that an edge has just stored still has its giver as its carrier. */
#ifndef TRACK_SPREAD_LOAD_H
#define TRACK_SPREAD_LOAD_H

#include "base/intmap.h"
#include "track/spread/parcels.h"

typedef struct {
    uint32_t parcel;
    CarrierId source;
} Join;

/* All zero is empty. */
typedef struct {
    VEC(Parcel) parcels;
    IntMap latest;   /* from the number of an assignment to 1 + its last parcel */
    VEC(Join) joins; /* further givers */
    Arena masks;
} Load;

void load_free(Load *load);

/* Cuts it to its first and last carrying bits; false if there are none. */
bool parcel_tighten(Parcel *parcel);

/* Bits that the assignment has already taken from another parcel stay in the parcel they are in. */
void load_yield_to_fellows(Load *load, Journey *journey, const Parcel *parcel);

#endif

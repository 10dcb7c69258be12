/* For each variable of a source, the assignments that may read it. */
#ifndef TRACK_SPREAD_READERS_H
#define TRACK_SPREAD_READERS_H

#include "circuit/source/source.h"

typedef struct {
    const Variable *variable;
    const Variable *target;
    const Write *write;
    uint32_t number; /* of the assignment, among all */
    bool in_value;   /* and not only in the tests around it, or in its target's index */
} VariableReader;

typedef VEC(VariableReader) VariableReaders;

VariableReaders readers_index(const Source *source);

/* A part of the index, which is not to be freed or grown. */
VariableReaders readers_of(const VariableReaders *index, const Variable *variable);

#endif

/* What the two halves of the AIGER reader share: aiger.c reads the circuit, and aiger_names.c its
 * symbols and map. */
#ifndef DESIGN_AIGER_H
#define DESIGN_AIGER_H

#include "base/intmap.h"
#include "design/reader.h"

/* The numbers of the header, in their order. */
enum {
    MAX_VAR,
    INPUTS,
    LATCHES,
    OUTPUTS,
    ANDS,
    BADS,
    CONSTRAINTS,
    JUSTICES,
    FAIRNESSES,
    HEADER_FIELDS
};

typedef struct {
    const Reading *reading;
    Builder *builder;
    bool is_binary;
    uint32_t header[HEADER_FIELDS];
    IntMap nets;   /* from the file's variables to the builder's literals */
    IntMap mapped; /* the signals that a map has named */
} Aiger;

/* Reads the map, if one is given, and the rest of the file after the gates. */
bool aiger_read_names(Aiger *aiger);

#endif

/* AIGER witnesses: an initial state and inputs that are claimed to reach a property.
 *
 * It reads the form of AIGER 1.9 (status, properties, state, vectors, dot; several may follow each
 * other), that of AIGER 1.0 (status, vectors), and the headerless one of ABC and Yosys (state,
 * vectors). */
#ifndef STIMULUS_WITNESS_H
#define STIMULUS_WITNESS_H

#include "engine/rows.h"

/* Before the first line of a headerless witness, this keeps it from being read as a status. */
#define WITNESS_STATE_COMMENT "c initial state"

typedef enum {
    CLAIM_HOLDS,
    CLAIM_FAILS, /* only this one comes with a trace */
    CLAIM_UNKNOWN,
} Claim;

typedef struct {
    bool is_justice;
    uint32_t position;
} Property;

typedef struct {
    Claim claim;
    VEC(Property) properties; /* none in the older forms */
    uint8_t *state;           /* a Level for each latch; NULL in the 1.0 form */
    Rows rows;
    uint64_t line, state_line;
} Witness;

typedef struct {
    VEC(Witness) list; /* at least one, after success */
    /* The file is well formed, but its widths or properties are not the design's. */
    bool misfits;
} Witnesses;

/* Whether or not it succeeds, the caller frees the witnesses. */
bool witnesses_load(Witnesses *witnesses, const char *path, const Circuit *circuit, Diags *diags);
void witnesses_free(Witnesses *witnesses);

#endif

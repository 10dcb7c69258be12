/* Compares a run's outputs with those that its stimulus file recorded.
 *
 * Only a 0 against a 1 is a mismatch. An x in the file says nothing, and an x in the run may be
 * where a two-valued simulator just picked a value. */
#ifndef TRACK_MISMATCH_H
#define TRACK_MISMATCH_H

#include "engine/run.h"

typedef struct {
    uint64_t agreed, unknown; /* values of the file before the mismatch, by what the run has */
    Cycle cycle;              /* of the first mismatch, or NEVER */
    SignalId output;
    Level level; /* the run's */
    Origin origin;
} Mismatch;

/* Takes a new run up to the first mismatch, or through `cycles` cycles or all the rows. */
bool mismatch_find(Run *run, Rows *outputs, Cycle cycles, Mismatch *mismatch, Diags *diags);

#endif

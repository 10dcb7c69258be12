/* Compares a run's outputs with those that its stimulus file recorded.
 *
 * Only a 0 against a 1 is a mismatch. An x in the file says nothing, and an x in the run may be
 * where a two-valued simulator just picked a value. */
#ifndef TRACK_MISMATCH_H
#define TRACK_MISMATCH_H

#include "circuit/source/source.h"
#include "engine/run.h"

enum {
    MOST_MISMATCH_BITS = 512
};

typedef struct {
    uint64_t agreed, unknown; /* values of the file before the mismatch, by what the run has */
    Cycle cycle;              /* of the first mismatch, or NEVER */
    SignalId output;
    Level level; /* the run's */
    Origin origin;

    /* In a design from source, the word that the output is in, or as much of it as has room; and
     * its bits, highest first. */
    Slice word;
    char value[MOST_MISMATCH_BITS + 1], expected[MOST_MISMATCH_BITS + 1];
} Mismatch;

/* Takes a new run up to the first mismatch, or through `cycles` cycles or all the rows. */
bool mismatch_find(Run *run, Rows *outputs, Cycle cycles, Mismatch *mismatch, Diags *diags);

#endif

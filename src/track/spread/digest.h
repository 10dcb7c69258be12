/* The part of a journey that fits one screen, as an outline in which each row is below the one
 * that gave it the word.
 *
 * Copies come before what was computed from them, and ways to outputs and registers before wires
 * that lead nowhere. Plain renamings are folded, and so are the wires by which a register holds. */
#ifndef TRACK_SPREAD_DIGEST_H
#define TRACK_SPREAD_DIGEST_H

#include "track/spread/journey.h"
#include "track/story/outline.h"

typedef struct {
    Outline outline;
    VarList carriers; /* of each row */
    size_t left_out;  /* carriers that would have had rows */
} Digest;

Digest digest_make(const Journey *journey, size_t most_rows);
void digest_free(Digest *digest);

#endif

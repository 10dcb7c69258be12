/* A stimulus file: one row a cycle, with a 0, 1 or x for each input.
 *
 * The whole file is checked before the run starts, so a bad row costs no half-written waveform.
 * The rows are spooled: any can be had again, and a long file takes no more memory than a short. */
#ifndef FORMATS_ROWS_H
#define FORMATS_ROWS_H

#include "base/spool.h"
#include "circuit/circuit.h"

/* All zero is no rows. */
typedef struct {
    uint32_t width;
    uint64_t count;
    Spool levels;
} Rows;

/* Whether or not it succeeds, the caller frees the rows. */
bool rows_load(Rows *rows, const char *path, uint32_t width, Diags *diags);

/* A Level in each of `width` bytes. */
bool rows_append(Rows *rows, const uint8_t *levels, Diags *diags);

/* Valid until the next call; NULL on failure. */
const uint8_t *rows_get(Rows *rows, uint64_t cycle, Diags *diags);

void rows_free(Rows *rows);

#endif

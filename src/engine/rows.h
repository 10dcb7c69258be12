/* Rows of Levels, one a cycle. A row may also rank its inputs, as a signed permutation does.
 *
 * The rows are spooled: any can be had again, and a long run takes no more memory than a short. */
#ifndef ENGINE_ROWS_H
#define ENGINE_ROWS_H

#include "base/spool.h"
#include "circuit/circuit.h"

#define UNRANKED UINT32_MAX

/* All zero is no rows. */
typedef struct {
    uint32_t width;
    uint64_t count;
    Spool levels;
    Spool ranks; /* for the rows from `first_ranked` to the last permutation */
    uint64_t first_ranked, ranked_count;
    bool lost_ranks; /* they could not be read back, which the next rows_get reports */
} Rows;

/* A Level in each of `width` bytes. */
bool rows_append(Rows *rows, const uint8_t *levels, Diags *diags);

/* The same for a permutation, with `ranks` as rows_ranks gives them. */
bool rows_append_ranked(Rows *rows, const uint8_t *levels, const uint32_t *ranks, Diags *diags);

/* Valid until the next call; NULL on failure. */
const uint8_t *rows_get(Rows *rows, uint64_t cycle, Diags *diags);

/* For a row that is a permutation: each input's place from 0, and then the input at each place.
 * NULL for any other cycle. Valid until the next call. */
const uint32_t *rows_ranks(Rows *rows, uint64_t cycle);

void rows_free(Rows *rows);

#endif

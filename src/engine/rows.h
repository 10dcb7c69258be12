/* A stimulus file: one row a cycle, with a 0, 1 or x for each input. A row may instead be a signed
 * permutation, such as `-2 3 1`, whose signs are the levels and whose magnitudes are ranks.
 *
 * The whole file is checked before the run starts, so a bad row costs no half-written waveform.
 * The rows are spooled: any can be had again, and a long file takes no more memory than a short. */
#ifndef ENGINE_ROWS_H
#define ENGINE_ROWS_H

#include "base/input.h"
#include "base/spool.h"
#include "circuit/circuit.h"

/* All zero is no rows. */
typedef struct {
    uint32_t width;
    uint64_t count;
    Spool levels;
    Spool ranks; /* for the rows from `first_ranked` to the last permutation */
    uint64_t first_ranked, ranked_count;
    bool lost_ranks; /* they could not be read back, which the next rows_get reports */
} Rows;

/* Adds the rest of the file. */
bool rows_read(Rows *rows, Input *input, Diags *diags);

/* Whether a line is good as the first row. */
bool rows_would_take(const Rows *rows, const char *line);

/* Turns the characters `0 1 x` into Levels in place, and counts them. Blanks and underscores may
 * group them. */
bool parse_levels(char *text, size_t *count, Place place, Diags *diags);

/* Adds a row of those characters, which it overwrites. */
bool rows_parse(Rows *rows, char *row, Place place, Diags *diags);

/* A Level in each of `width` bytes. */
bool rows_append(Rows *rows, const uint8_t *levels, Diags *diags);

/* Valid until the next call; NULL on failure. */
const uint8_t *rows_get(Rows *rows, uint64_t cycle, Diags *diags);

/* For a row that is a permutation: each input's place from 0, and then the input at each place.
 * NULL for any other cycle. Valid until the next call. */
const uint32_t *rows_ranks(Rows *rows, uint64_t cycle);

void rows_free(Rows *rows);

#endif

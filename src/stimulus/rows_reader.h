/* A stimulus file: one row a cycle, with a 0, 1 or x for each input. A row may instead be a signed
 * permutation, such as `-2 3 1`, whose signs are the levels and whose magnitudes are ranks.
 *
 * The whole file is checked before the run starts, so a bad row costs no half-written waveform. */
#ifndef STIMULUS_ROWS_READER_H
#define STIMULUS_ROWS_READER_H

#include "base/input.h"
#include "engine/rows.h"

/* Adds the rest of the file. */
bool rows_read(Rows *rows, Input *input, Diags *diags);

/* Whether a line is good as the first row. */
bool rows_would_take(const Rows *rows, const char *line);

/* Turns the characters `0 1 x` into Levels in place, and counts them. Blanks and underscores may
 * group them. */
bool parse_levels(char *text, size_t *count, Place place, Diags *diags);

/* Adds a row of those characters, which it overwrites. */
bool rows_parse(Rows *rows, char *row, Place place, Diags *diags);

#endif

/* Lines up the columns of a report. */
#ifndef REPORT_TABLE_H
#define REPORT_TABLE_H

#include "base/text.h"

/* `rows` has a tab after each cell but the last, and a newline after each row; a row without a tab
 * sets no width. Appends them under `label`, if there is one, and frees them. */
void add_table(Text *text, const char *label, Text *rows);

/* Replaces the middle rows with a note, if there are more than `most`. */
void keep_ends_of_table(Text *rows, size_t most, const char *note);

#endif

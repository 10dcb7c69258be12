/* The cells of a CSV file, as spreadsheets write them: with commas, semicolons or tabs, and quotes.
 */
#ifndef STIMULUS_CSV_H
#define STIMULUS_CSV_H

#include "base/input.h"

/* With only the input and the diagnostics set, it is ready. */
typedef struct {
    Input *input; /* borrowed */
    Diags *diags;
    VEC(char *) cells; /* of the last record, without quotes or outer blanks */
    bool has_comments; /* the caller's to set: lines that start with `# ` are skipped */
    bool is_past_header;
    char separator;
    Text record;
} Csv;

/* Each fills the cells. The second is false at the end of the file, as well as on an error. */
bool csv_read_header(Csv *csv);
bool csv_read_row(Csv *csv, bool *is_empty);
void csv_free(Csv *csv);

#endif

#include "stimulus/csv.h"

#include <string.h>
#include <strings.h>

#define SEPARATORS ";,\t"

typedef enum {
    SCAN_START, /* of a cell, where alone a quote opens */
    SCAN_PLAIN,
    SCAN_QUOTED,
    SCAN_CLOSED, /* just after a quote that ends the quoting, unless another follows */
} Scan;

/* Until the header has shown it, any of the usual characters is the separator. */
static Scan scan(const Csv *csv, Scan state, char c) {
    if (state == SCAN_QUOTED)
        return c == '"' ? SCAN_CLOSED : SCAN_QUOTED;
    if (csv->separator ? c == csv->separator : strchr(SEPARATORS, c) != NULL)
        return SCAN_START;
    if (c == '"' && state != SCAN_PLAIN)
        return SCAN_QUOTED;
    return state == SCAN_START && is_blank(c) ? SCAN_START : SCAN_PLAIN;
}

/* A spreadsheet's errors, such as #REF!, start with the same character. */
static bool is_comment(const Csv *csv, const char *line) {
    line += strspn(line, " \t");
    return csv->has_comments && *line == '#' && (!line[1] || is_blank(line[1]));
}

/* A quoted cell may hold line ends. False at the end of the file, and on an error. */
static bool read_record(Csv *csv) {
    Input *input = csv->input;
    Place start = NOWHERE;
    Scan state = SCAN_START;
    text_cut(&csv->record, 0);
    for (const char *line; csv->record.count <= MAX_LINE_BYTES && (line = input_line(input));) {
        if (!start.line && is_comment(csv, line))
            continue;
        text_printf(&csv->record, "%s%s", start.line ? " " : "", line);
        start = start.line ? start : input_place(input);
        for (; *line; line++)
            state = scan(csv, state, *line);
        if (state != SCAN_QUOTED)
            return true;
    }
    return start.line && FAIL(csv->diags, start, "a quote is never closed");
}

/* Returns whether any cell has something in it. */
static bool split_record(Csv *csv) {
    Scan state = SCAN_START;
    char *to = csv->record.at;
    csv->cells.count = 0;
    vec_push(&csv->cells, to);
    for (const char *from = csv->record.at; *from; from++) {
        const Scan before = state;
        state = scan(csv, before, *from);
        if (state == SCAN_START && *from == csv->separator) {
            *to++ = '\0';
            vec_push(&csv->cells, to);
        } else if (*from != '"' || state == SCAN_PLAIN || before == SCAN_CLOSED) {
            *to++ = *from;
        }
    }
    *to = '\0';
    bool has_content = false;
    for (size_t i = 0; i < csv->cells.count; i++) {
        char *cell = trim(csv->cells.at[i]);
        /* A spreadsheet keeps a cell as text if it starts with an apostrophe. */
        const bool is_number =
            csv->is_past_header && *cell == '\'' && cell[1] && strchr("bohdBOHD", cell[1]);
        csv->cells.at[i] = cell + (*cell == '\'' && !is_number);
        has_content = has_content || *cell;
    }
    return has_content;
}

/* Of those that the header has outside quotes, the first in SEPARATORS. */
static char find_separator(const Csv *csv) {
    for (const char *separator = SEPARATORS; *separator; separator++) {
        Scan state = SCAN_START;
        for (const char *c = csv->record.at; *c; c++) {
            state = scan(csv, state, *c);
            if (*c == *separator && state == SCAN_START)
                return *c;
        }
    }
    return ',';
}

bool csv_read_header(Csv *csv) {
    if (!read_record(csv))
        return false;
    csv->separator = find_separator(csv);
    if (strncasecmp(csv->record.at, "sep=", 4) == 0 && csv->record.count == 5) {
        csv->separator = csv->record.at[4];
        if (!read_record(csv))
            return FAIL(csv->diags, input_place(csv->input), "the file ends before its header");
    }
    split_record(csv);
    csv->is_past_header = true;
    return true;
}

bool csv_read_row(Csv *csv, bool *is_empty) {
    const bool has_row = read_record(csv);
    *is_empty = has_row && !split_record(csv);
    return has_row;
}

void csv_free(Csv *csv) {
    vec_free(&csv->record);
    vec_free(&csv->cells);
}

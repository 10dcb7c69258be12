#include "formats/rows.h"

#include "base/input.h"

#include <inttypes.h>
#include <string.h>

bool rows_append(Rows *rows, const uint8_t *levels, Diags *diags) {
    rows->count++;
    return spool_append(&rows->levels, levels, rows->width, diags);
}

/* Turns the row's characters into levels, in place. Blanks and underscores may group them. */
static bool read_row(Rows *rows, char *row, Place place, Diags *diags) {
    uint8_t *levels = (uint8_t *)row;
    size_t count = 0;
    for (const char *c = row; *c; c++) {
        if (*c == '0' || *c == '1')
            levels[count++] = (uint8_t)(*c - '0');
        else if (*c == 'x' || *c == 'X')
            levels[count++] = LEVEL_X;
        else if (!is_blank(*c) && *c != '_')
            return FAIL(diags, place, "value %zu of the row: expected 0, 1 or x, found '%.20s'",
                        count + 1, c);
    }
    if (count != rows->width)
        return FAIL(diags, place, "the row has %zu value%s, but the design has %" PRIu32 " input%s",
                    count, plural(count), rows->width, plural(rows->width));
    return rows_append(rows, levels, diags);
}

static bool read_rows(Rows *rows, Input *input, Diags *diags) {
    bool ended = false;
    for (char *line; (line = input_line(input));) {
        char *row = trim(strsep(&line, "#"));
        const bool has_comment = line != NULL;
        /* Without inputs, an empty line is all that a cycle can be. */
        if (!*row && (rows->width || has_comment || ended))
            continue;
        if (ended)
            return FAIL(diags, input_place(input), "a row follows the closing '.'");
        ended = strcmp(row, ".") == 0;
        if (!ended && !read_row(rows, row, input_place(input), diags))
            return false;
    }
    return input_finish(input);
}

bool rows_load(Rows *rows, const char *path, uint32_t width, Diags *diags) {
    *rows = (Rows){.width = width};
    Input *input = input_open(path, diags);
    const bool ok = input && read_rows(rows, input, diags);
    input_close(input);
    return ok;
}

const uint8_t *rows_get(Rows *rows, uint64_t cycle, Diags *diags) {
    return spool_read(&rows->levels, cycle * rows->width, rows->width, diags);
}

void rows_free(Rows *rows) {
    spool_free(&rows->levels);
}

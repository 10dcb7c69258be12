#include "report/table.h"

#include "report/words.h"

#include <string.h>

enum {
    GAP = 2
};

typedef VEC(size_t) Widths;

static size_t characters(const char *bytes, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += (bytes[i] & 0xc0) != 0x80;
    return count;
}

static Widths measure(const char *rows) {
    Widths widths = {0};
    for (size_t column = 0; *rows;) {
        const size_t length = strcspn(rows, "\t\n");
        if (column >= widths.count)
            vec_push(&widths, 0);
        if (rows[length] == '\t' && characters(rows, length) > widths.at[column])
            widths.at[column] = characters(rows, length);
        column = rows[length] == '\t' ? column + 1 : 0;
        rows += length + (rows[length] != '\0');
    }
    return widths;
}

void add_table(Text *text, const char *label, Text *rows) {
    Widths widths = measure(text_string(rows));
    const bool has_label = label;
    size_t column = 0;
    for (const char *cell = text_string(rows); *cell && column < widths.count; label = "") {
        const size_t length = strcspn(cell, "\t\n");
        if (column == 0 && has_label)
            add_label(text, label);
        text_add_bytes(text, cell, length);
        if (cell[length] == '\t') {
            text_printf(text, "%*s", (int)(widths.at[column++] + GAP - characters(cell, length)),
                        "");
        } else {
            while (vec_last(text) == ' ')
                text_cut(text, text->count - 1);
            text_add_char(text, '\n');
            column = 0;
        }
        cell += length + (cell[length] != '\0');
    }
    vec_free(&widths);
    vec_free(rows);
}

void keep_ends_of_table(Text *rows, size_t most, const char *note) {
    VEC(size_t) ends = {0};
    for (size_t i = 0; i < rows->count; i++)
        if (rows->at[i] == '\n')
            vec_push(&ends, i + 1);
    if (ends.count > most + 1) {
        char *tail = mem_string(rows->at + ends.at[ends.count - most / 2 - 1]);
        text_cut(rows, ends.at[most / 2 - 1]);
        text_printf(rows, "%s\n%s", note, tail);
        free(tail);
    }
    vec_free(&ends);
}

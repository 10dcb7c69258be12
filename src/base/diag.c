#include "base/diag.h"

#include <string.h>

enum {
    EXCERPT_REACH = 120 /* bytes on either side of the caret */
};

PRINTF_LIKE(4, 0)
static void add(Diags *diags, bool is_error, Place place, const char *format, va_list args) {
    diags->dropped_last = diags->failed;
    if (diags->failed)
        return;
    Text message = {0};
    text_vprintf(&message, format, args);
    const Diag diag = {.is_error = is_error,
                       .file = place.file ? mem_string(place.file) : NULL,
                       .line = place.line,
                       .message = text_take(&message)};
    vec_push(&diags->list, diag);
    diags->failed = is_error;
}

void diag_error(Diags *diags, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    add(diags, true, place, format, args);
    va_end(args);
}

void diag_warn(Diags *diags, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    add(diags, false, place, format, args);
    va_end(args);
}

void diag_hint(Diags *diags, const char *format, ...) {
    if (diags->dropped_last || !diags->list.count)
        return;
    Text hint = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&hint, format, args);
    va_end(args);
    free(vec_last(&diags->list).hint);
    vec_last(&diags->list).hint = text_take(&hint);
}

void diag_point(Diags *diags, Place place, const char *line, size_t column) {
    if (diags->dropped_last || !diags->list.count)
        return;
    Diag *diag = &vec_last(&diags->list);
    const size_t length = strcspn(line, "\n");
    const size_t start = column > EXCERPT_REACH ? column - EXCERPT_REACH : 0;
    const size_t end = length > column + EXCERPT_REACH ? column + EXCERPT_REACH : length;
    free(diag->file);
    diag->file = mem_string(place.file);
    diag->line = place.line;
    diag->excerpt = string_printf("%.*s", (int)(end - start), line + start);
    diag->column = column - start;
}

void diags_clear(Diags *diags) {
    for (size_t i = 0; i < diags->list.count; i++) {
        free(diags->list.at[i].file);
        free(diags->list.at[i].message);
        free(diags->list.at[i].hint);
        free(diags->list.at[i].excerpt);
    }
    vec_free(&diags->list);
    *diags = (Diags){0};
}

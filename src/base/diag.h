/* Errors and warnings, as objects. The libraries collect them; the command line prints them.
 *
 * A function that takes a Diags and fails has left an error in it. Only the first error is kept,
 * because later ones are its consequences: a broken gzip stream also ends its file early. */
#ifndef BASE_DIAG_H
#define BASE_DIAG_H

#include "base/text.h"

typedef struct {
    const char *file; /* NULL when no file is at fault */
    uint64_t line;    /* from 1; 0 for the file as a whole */
} Place;

#define NOWHERE ((Place){NULL, 0})
#define IN_FILE(name) ((Place){(name), 0})

typedef struct {
    bool is_error;
    char *file;
    uint64_t line;
    char *message;
    char *hint;    /* what to do about it, or NULL */
    char *excerpt; /* the line at fault, or NULL */
    size_t column; /* the byte of it to point at */
} Diag;

/* All zero is empty. */
typedef struct {
    VEC(Diag) list;
    bool failed;
    bool dropped_last;
} Diags;

void diag_error(Diags *diags, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void diag_warn(Diags *diags, Place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds advice to the error or warning just given. */
void diag_hint(Diags *diags, const char *format, ...) PRINTF_LIKE(2, 3);

/* Gives the error just given a place, and the line there, which ends at a newline. */
void diag_point(Diags *diags, Place place, const char *line, size_t column);

/* For `return FAIL(diags, place, "...")`. */
#define FAIL(...) (diag_error(__VA_ARGS__), false)

/* Forgets everything collected so far. */
void diags_clear(Diags *diags);

#endif

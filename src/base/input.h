/* The one way in for files: a stream of lines or bytes, in constant memory.
 *
 * It undoes gzip, xz, byte-order marks, UTF-16, Latin-1 and every kind of line end, judging by
 * content alone, so that standard input ("-") works too. A reader sees clean UTF-8 lines.
 *
 * A read error looks like the end of the file and leaves an error in the Diags. A reader that was
 * content with that end learns of it from input_finish. */
#ifndef BASE_INPUT_H
#define BASE_INPUT_H

#include "base/diag.h"

enum {
    MAX_LINE_BYTES = 256 << 20
};

typedef struct Input Input;

/* NULL on failure. `path` and `diags` must outlive the input. */
Input *input_open(const char *path, Diags *diags);

/* Takes a descriptor that is open already. Messages call it `name`. */
Input *input_adopt(int fd, const char *name, Diags *diags);
void input_close(Input *input);

/* The next line without its end, or NULL after the last. The caller may write in it; it is valid
 * until the next read. */
char *input_line(Input *input);

/* Makes input_line give its last line again. */
void input_unread_line(Input *input);

/* Skips `#` comments, and lines of nothing but blanks and then `fillers`. Returns the next line
 * less its indentation, and leaves it unread; NULL if there is none. Adds the blank lines to
 * `*empty_lines`, unless that is NULL. */
const char *input_first_statement(Input *input, const char *fillers, uint64_t *empty_lines);

/* The next byte, or -1 after the last; with input_peek it stays unread. */
int input_byte(Input *input);
int input_peek(Input *input);

/* Whether the unread bytes start with `prefix`, which is short. */
bool input_starts_with(Input *input, const char *prefix, size_t length);

/* The next bytes, however many are at hand, or NULL after the last. */
const char *input_block(Input *input, size_t *length);

/* The file, and the line last read. */
Place input_place(const Input *input);

/* Skips the rest, so that a checksum is tested; false if any read has failed. */
bool input_finish(Input *input);

/* Adds all the remaining lines to `text`, each with '\n', and finishes. */
bool input_read_all(Input *input, Text *text);

#endif

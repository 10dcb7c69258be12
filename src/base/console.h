/* Text for people: reports on standard output, diagnostics on standard error. */
#ifndef BASE_CONSOLE_H
#define BASE_CONSOLE_H

#include "base/diag.h"

#include <stdio.h>

typedef enum {
    TONE_GOOD,
    TONE_WARNING,
    TONE_BAD,
} Tone;

/* Whether the stream is a terminal that can do more than print. */
bool console_is_smart(FILE *stream);

/* How wide a line of a report may be: as the terminal is, or 132 for a file. */
size_t console_columns(void);

/* Appends a word, in colour if it is bound for a terminal and NO_COLOR is not set. */
void add_toned(Text *text, FILE *stream, Tone tone, const char *word);

/* Appends `1,234,567`. */
void add_count(Text *text, uint64_t count);

/* Writes to standard output, and frees the text. */
bool console_print(Text *text, Diags *diags);

/* Prints the diagnostics collected so far, and forgets them. */
void console_diagnose(Diags *diags);

#endif

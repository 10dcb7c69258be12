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

/* Appends a word, in colour if it is bound for a terminal and NO_COLOR is not set. */
void add_toned(Text *text, FILE *stream, Tone tone, const char *word);

/* Appends `1,234,567`. */
void add_count(Text *text, uint64_t count);

/* Appends `1 latch` or `1,234 latches`. */
void add_counted(Text *text, uint64_t count, const char *one, const char *many);

/* Starts a line of a report: the label, then blanks up to the column of the answers. */
void add_label(Text *text, const char *label);

/* Appends a word so that a shell reads it back as it is. */
void add_shell_word(Text *text, const char *word);

/* Writes to standard output, and frees the text. */
bool console_print(Text *text, Diags *diags);

/* Prints the diagnostics collected so far, and forgets them. */
void console_diagnose(Diags *diags);

#endif

/* The phrases that reports for people share. */
#ifndef REPORT_WORDS_H
#define REPORT_WORDS_H

#include "base/console.h"
#include "engine/value.h"

/* Appends `1 latch` or `1,234 latches`. */
void add_counted(Text *text, uint64_t count, const char *one, const char *many);

/* Starts a line of a report: the label, then blanks up to the column of the answers. */
void add_label(Text *text, const char *label);

/* Appends a word so that a shell reads it back as it is. */
void add_shell_word(Text *text, const char *word);

/* Appends `17`, `3..17` or `init`. */
void add_cycles(Text *text, Cycle first, Cycle last);

/* Appends one of the paper's plain integers: `-2`, `inf` or `x`. */
void add_integer(Text *text, Value value);

#endif

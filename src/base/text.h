/* A growable string, and small jobs on plain strings. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/mem.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at, first) __attribute__((format(printf, format_at, first)))

/* All zero is empty; vec_free releases it. The terminating NUL is not counted. */
typedef VEC(char) Text;

/* Strings that belong to someone else. */
typedef VEC(const char *) Words;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char c);
void text_add_number(Text *text, uint64_t number);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list args) PRINTF_LIKE(2, 0);
void text_cut(Text *text, size_t length);

/* Valid until the text next changes. */
const char *text_string(const Text *text);

/* Hands the string to the caller, who frees it, and leaves the text empty. */
char *text_take(Text *text);

/* A new string, which the caller frees. */
char *string_printf(const char *format, ...) PRINTF_LIKE(1, 2);

bool is_blank(char c);
bool is_digit(char c);
bool starts_with(const char *string, const char *prefix);

/* Whether a word is in a list such as " + - ", which has a blank on both sides of each. */
bool is_listed(const char *list, const char *word);

/* Whether the first `length` bytes are one of the words, in any case. */
bool is_one_of(const char *bytes, size_t length, const char *const *words, size_t count);

/* Cuts blanks off both ends, in place. */
char *trim(char *string);

/* Cuts the next blank-separated word out of *cursor, in place; NULL when none is left. */
char *next_word(char **cursor);

/* Accepts only decimal digits, at least one, with a value that fits. */
bool parse_number(const char *bytes, size_t length, uint64_t *number);

/* The index of a bit: the same after an optional `-`, up to INT32_MAX. A failure sets nothing. */
bool parse_index(const char *bytes, size_t length, int64_t *index);

/* Reads a count as people type it: 1000, 1_000, 1,000 or 1e3. */
bool parse_count(const char *text, uint64_t *count);

/* "s", unless the count is 1. */
const char *plural(uint64_t count);

/* What follows the last slash, or all of it. */
const char *path_leaf(const char *path);

#endif

#include "base/text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    vec_reserve(text, text->count + length + 1);
    memcpy(text->at + text->count, bytes, length);
    text->count += length;
    text->at[text->count] = '\0';
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char c) {
    text_add_bytes(text, &c, 1);
}

/* printf would be most of the cost of writing a trace. */
void text_add_number(Text *text, uint64_t number) {
    char digits[20];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    text_add_bytes(text, digits + first, sizeof digits - first);
}

void text_vprintf(Text *text, const char *format, va_list args) {
    char *formatted = NULL;
    if (vasprintf(&formatted, format, args) < 0)
        mem_exhausted();
    text_add(text, formatted);
    free(formatted);
}

void text_printf(Text *text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    text_vprintf(text, format, args);
    va_end(args);
}

void text_cut(Text *text, size_t length) {
    if (length < text->count) {
        text->count = length;
        text->at[length] = '\0';
    }
}

const char *text_string(const Text *text) {
    return text->at ? text->at : "";
}

char *text_take(Text *text) {
    char *string = text->at ? text->at : mem_string("");
    *text = (Text){0};
    return string;
}

char *string_printf(const char *format, ...) {
    Text text = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&text, format, args);
    va_end(args);
    return text_take(&text);
}

bool is_blank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

char *trim(char *string) {
    while (is_blank(*string))
        string++;
    size_t length = strlen(string);
    while (length && is_blank(string[length - 1]))
        string[--length] = '\0';
    return string;
}

char *next_word(char **cursor) {
    char *word = *cursor;
    while (is_blank(*word))
        word++;
    char *end = word;
    while (*end && !is_blank(*end))
        end++;
    *cursor = *end ? end + 1 : end;
    *end = '\0';
    return *word ? word : NULL;
}

bool parse_number(const char *bytes, size_t length, uint64_t *number) {
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        if (!is_digit(bytes[i]) || __builtin_mul_overflow(sum, 10U, &sum) ||
            __builtin_add_overflow(sum, (unsigned)(bytes[i] - '0'), &sum))
            return false;
    }
    *number = sum;
    return length > 0;
}

bool parse_index(const char *bytes, size_t length, int64_t *index) {
    const bool is_negative = length && *bytes == '-';
    uint64_t magnitude = 0;
    if (!parse_number(bytes + is_negative, length - is_negative, &magnitude) ||
        magnitude > INT32_MAX)
        return false;
    *index = is_negative ? -(int64_t)magnitude : (int64_t)magnitude;
    return true;
}

const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

bool is_listed(const char *list, const char *word) {
    const size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at + 1, word));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

bool is_one_of(const char *bytes, size_t length, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (length == strlen(words[i]) && strncasecmp(bytes, words[i], length) == 0)
            return true;
    return false;
}

bool parse_count(const char *text, uint64_t *count) {
    const size_t length = strcspn(text, "eE");
    Text digits = {0};
    for (size_t i = 0; i < length; i++) {
        /* A comma groups thousands only, so that 1,5 is not read as 15. */
        const bool groups = text[i] == '_' || (text[i] == ',' && (length - i) % 4 == 0);
        if (!groups || i == 0)
            text_add_char(&digits, text[i]);
    }
    uint64_t exponent = 0;
    bool ok =
        parse_number(text_string(&digits), digits.count, count) &&
        (!text[length] || parse_number(text + length + 1, strlen(text + length + 1), &exponent));
    while (ok && *count && exponent--)
        ok = !__builtin_mul_overflow(*count, 10U, count);
    vec_free(&digits);
    return ok;
}

const char *path_leaf(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

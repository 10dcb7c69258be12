#include "base/match.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

bool glob_matches(const char *pattern, const char *name, size_t length) {
    const char *after_star = NULL;
    size_t star_reach = 0;
    for (size_t i = 0; i < length;) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_reach = i;
        } else if (*pattern == '?' || *pattern == name[i]) {
            pattern++;
            i++;
        } else if (after_star) {
            pattern = after_star;
            i = ++star_reach;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

bool has_wildcard(const char *pattern) {
    return strpbrk(pattern, "*?") != NULL;
}

BitName split_bit_name(const char *name) {
    const size_t length = strlen(name);
    const BitName scalar = {.bus_length = length};
    const char *open = strrchr(name, '[');
    if (!open || open == name || name[length - 1] != ']')
        return scalar;
    const size_t bus_length = (size_t)(open - name);
    const bool is_negative = open[1] == '-';
    const char *digits = open + 1 + is_negative;
    const size_t count = (size_t)(name + length - 1 - digits);
    uint64_t index = 0;
    /* With a leading zero, `a[01]` and `a[1]` would be one bit; so would `a[-0]` and `a[0]`. */
    if (!parse_number(digits, count, &index) || index > INT32_MAX ||
        (*digits == '0' && (count > 1 || is_negative)))
        return scalar;
    return (BitName){bus_length, is_negative ? -(int32_t)index : (int32_t)index, true};
}

static bool parse_bound(const char *start, const char *end, int64_t *bound) {
    const bool is_negative = *start == '-';
    uint64_t size = 0;
    if (!parse_number(start + is_negative, (size_t)(end - start) - is_negative, &size))
        return false;
    const int64_t capped = size < INT64_MAX / 4 ? (int64_t)size : INT64_MAX / 4; /* widths fit */
    *bound = is_negative ? -capped : capped;
    return true;
}

bool split_range(const char *name, int64_t *left, int64_t *right) {
    const char *open = strrchr(name, '[');
    const char *colon = open ? strchr(open, ':') : NULL;
    const char *close = colon ? strchr(colon, ']') : NULL;
    return close && !close[1] && parse_bound(open + 1, colon, left) &&
           parse_bound(colon + 1, close, right);
}

/* Yosys's `$` names hold file names, and a dot before a digit is part of a name in the ISCAS
 * circuits. */
char *add_name_suffix(const char *name, const char *suffix) {
    const size_t length = split_bit_name(name).bus_length;
    return string_printf("%.*s%s%s", (int)length, name, suffix, name + length);
}

size_t scope_length(const char *name) {
    const size_t length = strcspn(name, "./");
    const bool has_more = name[length] && name[length + 1] && !is_digit(name[length + 1]);
    return *name != '$' && has_more ? length : 0;
}

enum {
    MAX_COMPARED = 64
};

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Levenshtein distance, blind to case. Both lengths are at most MAX_COMPARED. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t row[MAX_COMPARED + 1];
    for (size_t j = 0; j <= b_length; j++)
        row[j] = j;
    for (size_t i = 0; i < a_length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < b_length; j++) {
            const bool differ = tolower((unsigned char)a[i]) != tolower((unsigned char)b[j]);
            const size_t cost = least(diagonal + differ, least(row[j], row[j + 1]) + 1);
            diagonal = row[j + 1];
            row[j + 1] = cost;
        }
    }
    return row[b_length];
}

/* SIZE_MAX when the name is no likely meaning of the word. */
static size_t remoteness(const char *word, const char *name, size_t length) {
    const size_t word_length = strlen(word);
    const size_t tolerance = word_length < 3 ? 1 : 2 + word_length / 8;
    if (word_length <= MAX_COMPARED && length <= MAX_COMPARED) {
        const size_t distance = edit_distance(word, word_length, name, length);
        if (distance <= tolerance && distance < word_length)
            return distance;
    }
    /* People often leave out the scopes before a name. */
    if (word_length > 1 && memmem(name, length, word, word_length))
        return tolerance + length - word_length;
    return SIZE_MAX;
}

void guesses_offer(Guesses *guesses, const char *name, size_t length) {
    for (size_t i = 0; i < guesses->count; i++)
        if (guesses->best[i].length == length && memcmp(guesses->best[i].name, name, length) == 0)
            return;
    const size_t distance = remoteness(guesses->word, name, length);
    size_t place = guesses->count;
    while (place && guesses->best[place - 1].distance > distance)
        place--;
    if (distance == SIZE_MAX || place == MAX_GUESSES)
        return;
    guesses->count = least(guesses->count + 1, MAX_GUESSES);
    for (size_t i = guesses->count - 1; i > place; i--)
        guesses->best[i] = guesses->best[i - 1];
    guesses->best[place].name = name;
    guesses->best[place].length = length;
    guesses->best[place].distance = distance;
}

char *guesses_list(const Guesses *guesses) {
    Text list = {0};
    for (size_t i = 0; i < guesses->count; i++) {
        if (i)
            text_add(&list, i + 1 == guesses->count ? " or " : ", ");
        text_printf(&list, "'%.*s'", (int)guesses->best[i].length, guesses->best[i].name);
    }
    return list.at;
}

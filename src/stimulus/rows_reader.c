#include "stimulus/rows_reader.h"

#include <inttypes.h>
#include <string.h>

enum {
    /* The paper writes rank 4 of cycle 17 as 17004. */
    PAPER_RANKS = 1000
};

bool parse_levels(char *text, size_t *count, Place place, Diags *diags) {
    uint8_t *levels = (uint8_t *)text;
    *count = 0;
    for (const char *c = text; *c; c++) {
        if (*c == '0' || *c == '1')
            levels[(*count)++] = (uint8_t)(*c - '0');
        else if (*c == 'x' || *c == 'X')
            levels[(*count)++] = LEVEL_X;
        else if (!is_blank(*c) && *c != '_')
            return FAIL(diags, place, "value %zu of the row: expected 0, 1 or x, found '%.20s'",
                        *count + 1, c);
    }
    return true;
}

static bool check_width(const Rows *rows, size_t count, Place place, Diags *diags) {
    return count == rows->width ||
           FAIL(diags, place, "the row has %zu value%s, but the design has %" PRIu32 " input%s",
                count, plural(count), rows->width, plural(rows->width));
}

bool rows_parse(Rows *rows, char *row, Place place, Diags *diags) {
    size_t count = 0;
    return parse_levels(row, &count, place, diags) && check_width(rows, count, place, diags) &&
           rows_append(rows, (const uint8_t *)row, diags);
}

/* Any permutation of two or more has a 2 in it, and blanks or commas. */
static bool is_permutation(const char *row) {
    const bool has_sign = *row == '-' || *row == '+';
    return !row[strspn(row, "0123456789+-, \t")] && strpbrk(row, "23456789+-") &&
           (strpbrk(row, ", \t") || (has_sign && is_digit(row[1])));
}

static bool place_input(const Rows *rows, const char *word, uint32_t input, uint32_t *ranks,
                        Place place, Diags *diags) {
    const char *digits = word + (*word == '-' || *word == '+');
    uint64_t rank = 0;
    if (parse_number(digits, strlen(digits), &rank) && rows->width < PAPER_RANKS &&
        rank / PAPER_RANKS == rows->count)
        rank %= PAPER_RANKS;
    if (rank < 1 || rank > rows->width)
        return FAIL(diags, place,
                    "a signed permutation has the magnitudes 1 to %" PRIu32 ", found '%.20s'",
                    rows->width, word);
    if (ranks[rows->width + rank - 1] != UNRANKED)
        return FAIL(diags, place, "the signed permutation has magnitude %" PRIu64 " twice", rank);
    ranks[input] = (uint32_t)rank - 1;
    ranks[rows->width + rank - 1] = input;
    return true;
}

static bool read_permutation(Rows *rows, char *row, Place place, Diags *diags) {
    VEC(const char *) words = {0};
    for (char *comma = row; (comma = strchr(comma, ','));)
        *comma = ' ';
    for (const char *word; (word = next_word(&row));)
        vec_push(&words, word);
    uint32_t *ranks = NEW(uint32_t, 2 * (size_t)rows->width);
    for (size_t i = 0; i < 2 * (size_t)rows->width; i++)
        ranks[i] = UNRANKED;
    uint8_t *levels = NEW(uint8_t, rows->width);
    bool ok = check_width(rows, words.count, place, diags);
    for (uint32_t i = 0; ok && i < words.count; i++) {
        ok = place_input(rows, words.at[i], i, ranks, place, diags);
        levels[i] = *words.at[i] != '-';
    }
    ok = ok && rows_append_ranked(rows, levels, ranks, diags);
    free(levels);
    free(ranks);
    vec_free(&words);
    return ok;
}

bool rows_would_take(const Rows *rows, const char *line) {
    char *copy = mem_string(line);
    char *rest = copy;
    char *row = trim(strsep(&rest, "#"));
    Rows trial = {.width = rows->width};
    Diags ignored = {0};
    const bool fits =
        (is_permutation(row) ? read_permutation : rows_parse)(&trial, row, NOWHERE, &ignored);
    diags_clear(&ignored);
    rows_free(&trial);
    free(copy);
    return fits;
}

bool rows_read(Rows *rows, Input *input, Diags *diags) {
    bool ended = false;
    for (char *line; (line = input_line(input));) {
        char *row = trim(strsep(&line, "#"));
        const bool has_comment = line != NULL;
        /* Without inputs, an empty line is all that a cycle can be. */
        if (!*row && (rows->width || has_comment || ended))
            continue;
        if (ended)
            return FAIL(diags, input_place(input), "a row follows the closing '.'");
        ended = strcmp(row, ".") == 0;
        if (!ended && !(is_permutation(row) ? read_permutation
                                            : rows_parse)(rows, row, input_place(input), diags))
            return false;
    }
    return input_finish(input);
}

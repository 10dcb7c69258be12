/* Matching names: by wildcard, by bus index, and by resemblance. */
#ifndef BASE_MATCH_H
#define BASE_MATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Whether `pattern` covers the first `length` bytes of `name`. `*` is any run and `?` any one
 * byte. Unlike in fnmatch, brackets and backslashes are literal, as they abound in net names. */
bool glob_matches(const char *pattern, const char *name, size_t length);

bool has_wildcard(const char *pattern);

/* `din[3]` is bit 3 of the bus named by its first 3 bytes. */
typedef struct {
    size_t bus_length; /* the whole name's length when it is no bit of a bus */
    int32_t index;     /* never INT32_MIN */
    bool is_bit;
} BitName;

BitName split_bit_name(const char *name);

/* Reads the indices of a name that ends like `[7:4]` or `[1:-2]`. */
bool split_range(const char *name, int64_t *left, int64_t *right);

/* `q[3]` and `$d` give `q$d[3]`, so that buses stay buses. The caller frees it. */
char *add_name_suffix(const char *name, const char *suffix);

/* The length of the scope that a name starts with, up to a dot or a slash; or 0. */
size_t scope_length(const char *name);

/* Keeps the few candidates that a mistyped word most resembles. */
enum {
    MAX_GUESSES = 3
};

typedef struct {
    const char *word;
    size_t count;
    struct {
        const char *name; /* borrowed */
        size_t length, distance;
    } best[MAX_GUESSES];
} Guesses;

void guesses_offer(Guesses *guesses, const char *name, size_t length);

/* "'a', 'b' or 'c'", which the caller frees; NULL when nothing came near. */
char *guesses_list(const Guesses *guesses);

#endif

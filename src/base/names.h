/* A set of strings, each numbered from 0 in the order of its arrival.
 *
 * The numbers are dense, so a plain array indexed by them serves as a map from strings. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/text.h"

typedef uint32_t NameId;
#define NO_NAME UINT32_MAX

/* All zero is empty. */
typedef struct {
    Text bytes;
    VEC(size_t) starts;
    NameId *buckets; /* id + 1, or 0 when free */
    size_t bucket_count;
} Names;

/* The name's number, old or new. `name` must not point into this set. */
NameId names_add(Names *names, const char *name);
NameId names_add_bytes(Names *names, const char *bytes, size_t length);

/* NO_NAME when it is absent. */
NameId names_find(const Names *names, const char *name);

/* Valid until the next name is added. */
static inline const char *names_get(const Names *names, NameId id) {
    return names->bytes.at + names->starts.at[id];
}

static inline size_t names_count(const Names *names) {
    return names->starts.count;
}

void names_free(Names *names);

#endif

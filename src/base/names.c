#include "base/names.h"

#include "base/random.h"

#include <string.h>

static size_t hash(const char *bytes, size_t length) {
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++)
        sum = (sum ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001b3);
    return (size_t)random_mix(sum);
}

/* The bucket that holds the name, or the free one where it belongs. */
static NameId *bucket_for(const Names *names, const char *bytes, size_t length) {
    const size_t mask = names->bucket_count - 1;
    for (size_t i = hash(bytes, length) & mask;; i = (i + 1) & mask) {
        NameId *bucket = &names->buckets[i];
        if (!*bucket)
            return bucket;
        const char *held = names_get(names, *bucket - 1);
        if (strncmp(held, bytes, length) == 0 && held[length] == '\0')
            return bucket;
    }
}

static void double_buckets(Names *names) {
    free(names->buckets);
    names->bucket_count = names->bucket_count ? 2 * names->bucket_count : 16;
    names->buckets = NEW(NameId, names->bucket_count);
    for (NameId id = 0; id < names_count(names); id++) {
        const char *name = names_get(names, id);
        *bucket_for(names, name, strlen(name)) = id + 1;
    }
}

NameId names_add_bytes(Names *names, const char *bytes, size_t length) {
    if (2 * names_count(names) >= names->bucket_count)
        double_buckets(names);
    NameId *bucket = bucket_for(names, bytes, length);
    if (!*bucket) {
        vec_push(&names->starts, names->bytes.count);
        text_add_bytes(&names->bytes, bytes, length);
        text_add_char(&names->bytes, '\0');
        *bucket = (NameId)names_count(names);
    }
    return *bucket - 1;
}

NameId names_add(Names *names, const char *name) {
    return names_add_bytes(names, name, strlen(name));
}

NameId names_find(const Names *names, const char *name) {
    const NameId held = names->bucket_count ? *bucket_for(names, name, strlen(name)) : 0;
    return held ? held - 1 : NO_NAME;
}

void names_free(Names *names) {
    vec_free(&names->bytes);
    vec_free(&names->starts);
    free(names->buckets);
    *names = (Names){0};
}

#include "base/mem.h"

#include <stdint.h>
#include <string.h>

void *mem_alloc(size_t count, size_t size) {
    void *items = calloc(count ? count : 1, size);
    if (!items)
        mem_exhausted();
    return items;
}

void *mem_resize(void *items, size_t count, size_t size) {
    if (count > SIZE_MAX / size)
        mem_exhausted();
    void *moved = realloc(items, count ? count * size : size);
    if (!moved)
        mem_exhausted();
    return moved;
}

char *mem_string(const char *text) {
    const size_t size = strlen(text) + 1;
    return memcpy(mem_alloc(size, 1), text, size);
}

void *vec_grow(void *items, size_t *room, size_t needed, size_t size) {
    const size_t roomier = *room + *room / 2 + 8;
    *room = needed > roomier ? needed : roomier;
    return mem_resize(items, *room, size);
}

int compare_uint64(const void *a, const void *b) {
    return ORDER(*(const uint64_t *)a, *(const uint64_t *)b);
}

/* A map between 32-bit numbers, for keys too sparse to index an array. */
#ifndef BASE_INTMAP_H
#define BASE_INTMAP_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t key; /* the key + 1, or 0 when free */
    uint32_t value;
} IntMapEntry;

/* All zero is empty. */
typedef struct {
    IntMapEntry *entries;
    size_t count, room;
} IntMap;

/* The place of a key's value, which is 0 when the key is new. Valid until the next call.
 * The key is below UINT32_MAX. */
uint32_t *intmap_at(IntMap *map, uint32_t key);

/* The same value, without making a place for it. */
uint32_t intmap_get(const IntMap *map, uint32_t key);

void intmap_free(IntMap *map);

#endif

#include "base/intmap.h"

#include "base/mem.h"
#include "base/random.h"

static IntMapEntry *entry_for(const IntMap *map, uint32_t stored_key) {
    /* Neighbouring keys share a cache line, since most files number their gates densely. */
    const size_t home = (size_t)(random_mix(stored_key >> 3) << 3 | (stored_key & 7));
    const size_t mask = map->room - 1;
    size_t i = home & mask;
    while (map->entries[i].key && map->entries[i].key != stored_key)
        i = (i + 1) & mask;
    return &map->entries[i];
}

static void double_room(IntMap *map) {
    const IntMap old = *map;
    map->room = old.room ? 2 * old.room : 64;
    map->entries = NEW(IntMapEntry, map->room);
    for (size_t i = 0; i < old.room; i++)
        if (old.entries[i].key)
            *entry_for(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

uint32_t *intmap_at(IntMap *map, uint32_t key) {
    if (3 * map->count >= 2 * map->room)
        double_room(map);
    IntMapEntry *entry = entry_for(map, key + 1);
    if (!entry->key) {
        entry->key = key + 1;
        map->count++;
    }
    return &entry->value;
}

uint32_t intmap_get(const IntMap *map, uint32_t key) {
    return map->room ? entry_for(map, key + 1)->value : 0;
}

void intmap_free(IntMap *map) {
    free(map->entries);
    *map = (IntMap){0};
}

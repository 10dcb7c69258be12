#include "base/arena.h"

#include <string.h>

enum {
    BLOCK_BYTES = 1 << 16,
    ALIGNMENT = 8
};

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > BLOCK_BYTES / 4) {
        void *own = mem_alloc(count, size);
        vec_push(&arena->blocks, own);
        return own;
    }
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!arena->free || bytes > arena->left) {
        arena->free = NEW(char, BLOCK_BYTES);
        arena->left = BLOCK_BYTES;
        vec_push(&arena->blocks, arena->free);
    }
    arena->left -= bytes;
    arena->free += bytes;
    return arena->free - bytes;
}

char *arena_string(Arena *arena, const char *string) {
    const size_t size = strlen(string) + 1;
    return memcpy(arena_alloc(arena, size, 1), string, size);
}

void arena_release(Arena *arena, ArenaMark mark) {
    while (arena->blocks.count > mark.blocks)
        free(arena->blocks.at[--arena->blocks.count]);
    if (mark.free) {
        const bool is_same_block = arena->free + arena->left == mark.free + mark.left;
        memset(mark.free, 0, is_same_block ? mark.left - arena->left : mark.left);
    }
    arena->free = mark.free;
    arena->left = mark.left;
}

void arena_free(Arena *arena) {
    for (size_t i = 0; i < arena->blocks.count; i++)
        free(arena->blocks.at[i]);
    vec_free(&arena->blocks);
    *arena = (Arena){0};
}

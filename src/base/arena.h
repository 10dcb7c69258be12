/* Memory for many small things that point at each other and are all freed together. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/text.h"

/* All zero is empty. Nothing in it ever moves. */
typedef struct {
    VEC(void *) blocks;
    char *free;
    size_t left;
} Arena;

/* Zeroed room for `count` items; never NULL. */
void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
char *arena_string(Arena *arena, const char *string) __attribute__((returns_nonnull));
void arena_free(Arena *arena);

#define ARENA_NEW(arena, type, count) ((type *)arena_alloc((arena), (count), sizeof(type)))

/* Frees all that came after a mark, like a stack. */
typedef struct {
    size_t blocks, left;
    char *free;
} ArenaMark;

static inline ArenaMark arena_mark(const Arena *arena) {
    return (ArenaMark){arena->blocks.count, arena->left, arena->free};
}

void arena_release(Arena *arena, ArenaMark mark);

#endif

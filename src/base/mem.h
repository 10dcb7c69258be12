/* Allocation that cannot fail, and growable arrays.
 *
 * Nothing useful can be done with half a circuit, so no caller checks for exhausted memory.
 * Everything returned here is released with free(). */
#ifndef BASE_MEM_H
#define BASE_MEM_H

#include <stddef.h>
#include <stdlib.h>

/* Defined by each program, not by this library: only a program may print and exit. */
_Noreturn void mem_exhausted(void);

/* Zeroed room for `count` items; never NULL, even for none. */
void *mem_alloc(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
void *mem_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *mem_string(const char *text) __attribute__((returns_nonnull));

#define NEW(type, count) ((type *)mem_alloc((count), sizeof(type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A growable array. All zero is empty. Growth moves the items, so keep indices, not pointers. */
#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses): a type takes none */                      \
        size_t count, room;                                                                        \
    }

void *vec_grow(void *items, size_t *room, size_t needed, size_t size)
    __attribute__((returns_nonnull));

/* Makes room for `needed` items in all. */
#define vec_reserve(vec, needed)                                                                   \
    ((vec)->at = (needed) <= (vec)->room && (vec)->at                                              \
                     ? (vec)->at                                                                   \
                     : vec_grow((vec)->at, &(vec)->room, (needed), sizeof *(vec)->at))

/* The item is evaluated once, and must not itself read or change the array. */
#define vec_push(vec, ...)                                                                         \
    (vec_reserve((vec), (vec)->count + 1), (vec)->at[(vec)->count++] = (__VA_ARGS__))

#define vec_last(vec) ((vec)->at[(vec)->count - 1])
#define vec_free(vec) (free((vec)->at), (vec)->at = NULL, (vec)->count = (vec)->room = 0)

/* qsort needs a valid pointer even for no items. */
#define vec_sort(vec, compare)                                                                     \
    ((vec)->count > 1 ? qsort((vec)->at, (vec)->count, sizeof *(vec)->at, (compare)) : (void)0)

/* -1, 0 or 1, for comparison functions. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* For sorting. */
int compare_uint64(const void *a, const void *b);

#endif

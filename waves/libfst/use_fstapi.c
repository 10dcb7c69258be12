/* Compiles libfst from where configure found its sources. It leaves most of its allocations
 * unchecked, so it gets ours, which cannot fail. */
#include <config.h>

#include "base/mem.h"

#include <string.h>

#undef strdup
#define malloc(size) mem_resize(NULL, (size), 1)
#define calloc(count, size) mem_alloc((count), (size))
#define realloc(items, size) mem_resize((items), (size), 1)
#define strdup(text) mem_string(text)

#include <fstapi.c>

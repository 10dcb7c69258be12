/* Machine code that is made at run time. Its memory is never writable and executable at once. */
#ifndef ENGINE_CODE_H
#define ENGINE_CODE_H

#include "base/text.h"

#if defined(__x86_64__) && defined(__LP64__) && !defined(__CYGWIN__)
#define HAS_SYSTEM_V_X86_64 true
#else
#define HAS_SYSTEM_V_X86_64 false
#endif

typedef struct {
    void *memory;
    size_t size;
    void (*entry)(void); /* to be cast to the function's own type */
} Code;

/* Marks a caller of such code, which has none of the type information that this sanitizer looks
 * for before a function. */
#ifdef __clang__
#define CALLS_CODE __attribute__((no_sanitize("function")))
#else
#define CALLS_CODE
#endif

static inline void code_add(Text *bytes, const uint8_t *instruction, size_t length) {
    text_add_bytes(bytes, (const char *)instruction, length);
}

/* What a function must start with, where indirect calls are checked. */
void code_start(Text *bytes);

/* Ends the function, and frees the bytes. The entry is NULL where a security policy forbids making
 * memory executable. */
Code code_install(Text *bytes);
void code_free(Code *code);

#endif

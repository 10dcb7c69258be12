#include "engine/code.h"

#include <string.h>
#include <sys/mman.h>

void code_start(Text *bytes) {
    code_add(bytes, (uint8_t[]){0xf3, 0x0f, 0x1e, 0xfa}, 4); /* endbr64 */
}

static Code copy_to_executable(const Text *bytes) {
    Code code = {.size = bytes->count};
    code.memory = mmap(NULL, code.size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (code.memory == MAP_FAILED)
        return (Code){0};

    memcpy(code.memory, text_string(bytes), code.size);
    if (mprotect(code.memory, code.size, PROT_READ | PROT_EXEC) == 0)
        memcpy(&code.entry, &code.memory, sizeof code.memory); /* ISO C has no cast for this */
    else
        code_free(&code);
    return code;
}

Code code_install(Text *bytes) {
    code_add(bytes, (uint8_t[]){0xc3}, 1); /* ret */
    const Code code = copy_to_executable(bytes);
    vec_free(bytes);
    return code;
}

void code_free(Code *code) {
    if (code->memory)
        munmap(code->memory, code->size);
    *code = (Code){0};
}

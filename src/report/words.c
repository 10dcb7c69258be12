#include "report/words.h"

#include "base/encoding.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum {
    LABEL_WIDTH = 12
};

void add_counted(Text *text, uint64_t count, const char *one, const char *many) {
    add_count(text, count);
    text_printf(text, " %s", count == 1 ? one : many);
}

void add_label(Text *text, const char *label) {
    text_printf(text, "%-*s ", LABEL_WIDTH, label);
}

void add_shell_word(Text *text, const char *word) {
    bool is_plain = *word != '\0';
    for (const char *c = word; *c; c++)
        is_plain = is_plain && (isalnum((unsigned char)*c) || strchr("_-+=/.,:@%", *c));
    char *harmless = mem_string(word);
    mask_controls(harmless);
    text_add(text, is_plain ? "" : "'");
    for (const char *c = harmless; *c; c++)
        text_add_bytes(text, *c == '\'' ? "'\\''" : c, *c == '\'' ? 4 : 1);
    text_add(text, is_plain ? "" : "'");
    free(harmless);
}

void add_cycles(Text *text, Cycle first, Cycle last) {
    if (first == POWER_UP)
        text_add(text, "init");
    else
        text_add_number(text, (uint64_t)first);
    if (last > first && last > 0)
        text_printf(text, "..%" PRId64, last);
}

void add_integer(Text *text, Value value) {
    if (value_strength(value) == STRONGEST)
        text_add(text, value < 0 ? "-inf" : "inf");
    else if (value)
        text_printf(text, "%" PRId64, value);
    else
        text_add(text, "x");
}

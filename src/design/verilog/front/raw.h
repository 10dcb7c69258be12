/* Verilator's tree as it was written out, with nothing yet made of it. */
#ifndef DESIGN_VERILOG_FRONT_RAW_H
#define DESIGN_VERILOG_FRONT_RAW_H

#include "base/arena.h"
#include "base/diag.h"
#include "design/verilog/front/text/tokens.h"

#include <string.h>

enum {
    MOST_RAW_DEPTH = 6000
};

typedef struct Raw Raw;

struct Raw {
    const char *kind, *name;       /* never NULL */
    const char *const *attributes; /* the others: names and values by turns, and then NULL */
    TokenId token;                 /* of the rewritten text, or NO_TOKEN */
    uint32_t type;                 /* the number of its data type, or 0 */
    Raw *first, *next;
};

/* The netlist, in the arena. On failure NULL, and `*too_deep` is the token at which the tree
 * passes MOST_RAW_DEPTH, or else there is an error. */
const Raw *raw_from_xml(const Text *xml, Arena *arena, TokenId *too_deep, Diags *diags);

static inline bool raw_is(const Raw *raw, const char *kind) {
    return raw && strcmp(raw->kind, kind) == 0;
}

/* Empty if it has none. */
static inline const char *raw_attribute(const Raw *raw, const char *name) {
    for (const char *const *pair = raw->attributes; *pair; pair += 2)
        if (strcmp(pair[0], name) == 0)
            return pair[1];
    return "";
}

/* NULL if it has fewer. */
static inline const Raw *raw_child(const Raw *raw, unsigned index) {
    const Raw *child = raw ? raw->first : NULL;
    for (; child && index; index--)
        child = child->next;
    return child;
}

#endif

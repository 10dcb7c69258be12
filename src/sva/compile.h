/* What the parts of the assertion compiler share. Errors are sticky: after one, functions return
 * harmless values, and the caller looks at the diagnostics when the statement is done. */
#ifndef SVA_COMPILE_H
#define SVA_COMPILE_H

#include "base/intmap.h"
#include "circuit/extend.h"
#include "sva/syntax.h"

typedef struct {
    const Syntax *syntax;
    const Circuit *design;
    Extension *extension;
    LitList *signals; /* by word: the bits of the signal of that name, once it has been looked up */
    Matches *matches; /* likewise, from the highest bit down */
    Lit *booleans;    /* by node: its truth once compiled, or else NO_LIT */
    uint64_t work;    /* spent on sequences, which can take long while adding nothing */

    uint32_t first_clock; /* its token, or 0 */

    /* Of the statement in hand. */
    Lit active, tick; /* as extension_set_clock takes and gives them */
    SignalKind kind;
    Lit enabled;
    Monitor monitor;
    IntMap involved;
} Compiler;

static inline const SvaNode *sva_node(const Compiler *compiler, NodeId id) {
    return &compiler->syntax->nodes.at[id];
}

static inline bool sva_failed(const Compiler *compiler) {
    return compiler->syntax->diags->failed || extension_is_full(compiler->extension);
}

/* Whether a node is of that kind, with one of the words, which are each between blanks. */
bool sva_node_is(const Compiler *compiler, NodeId id, SvaKind kind, const char *words);

#define NODE_FAIL(compiler, id, ...)                                                               \
    ((void)SVA_FAIL((compiler)->syntax, sva_node((compiler), (id))->token, __VA_ARGS__))

/* An expression's bits, lowest first, at its own width; the caller frees them. And its truth. */
LitList sva_bits(Compiler *compiler, NodeId id);
Lit sva_boolean(Compiler *compiler, NodeId id);

/* The bits of an expression that names inputs or latches themselves. */
LitList sva_sources(Compiler *compiler, NodeId id);

/* A literal small enough to count with. */
bool sva_constant(Compiler *compiler, NodeId id, uint64_t most, uint64_t *value);

/* Whether a node asks about origins, ages or x; and if so, its truth. */
bool sva_is_sensor(const Compiler *compiler, NodeId id);
Lit sva_sensor(Compiler *compiler, NodeId id);

/* 1 in each cycle in which an attempt has failed; for a cover, in which one has matched. */
Lit sva_property(Compiler *compiler, NodeId id);

/* Operations on bits of equal width, as gates. */
Lit bits_any(Extension *extension, const LitList *bits);
Lit bits_equal(Extension *extension, const LitList *a, const LitList *b);
Lit bits_less(Extension *extension, const LitList *a, const LitList *b);
Lit bits_several(Extension *extension, const LitList *bits);
void bits_add(Extension *extension, const LitList *sum, const LitList *addend, bool subtracts);
void bits_resize(LitList *bits, size_t width);

#endif

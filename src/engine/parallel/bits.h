/* Many two-valued runs at once, one in each bit of a 512-bit word, as fast as they can go.
 *
 * Set the sources, settle, read, step. Every vector width gives the same bits. */
#ifndef ENGINE_PARALLEL_BITS_H
#define ENGINE_PARALLEL_BITS_H

#include "engine/parallel/bits_native.h"

enum {
    BIT_WORDS = 8,
    BIT_LANES = 64 * BIT_WORDS
};

typedef uint64_t Bits __attribute__((vector_size(8 * BIT_WORDS), aligned(8)));

/* A wish: one that the processor lacks gives way to the next. */
typedef enum {
    WIDTH_512,
    WIDTH_256,
    WIDTH_PORTABLE,
} VectorWidth;

/* Each field counts words of 64 bits from the first slot, so that an address needs no shift. */
typedef struct {
    uint32_t to, left, right;
} BitOp;

/* Neighbours of one kind, which one loop does without a branch. */
typedef struct {
    uint32_t count;
    uint32_t negations; /* none, the right operand, or both */
} BitStretch;

typedef struct {
    VEC(BitOp) list;
    VEC(BitStretch) stretches;
} BitOps;

typedef struct {
    Cone cone;         /* what is simulated */
    Bits *slots;       /* a source's is that of its variable; all 0 at first */
    uint32_t *slot_of; /* by variable */
    void *memory;

    /* Either native code, which writes the next state to slots that then take the others' place; */
    Code code;
    Bits *next, *scratch;
    uint32_t first_latch;

    /* or loops. */
    BitOps gates, steps;
    void (*execute)(Bits *slots, const BitOps *ops);
} BitEngine;

/* Simulates what `roots` depend on. Unless it `keeps_all`, they are the only gates that can be
 * read, as the others share slots to stay in the cache. */
BitEngine bits_make(const Circuit *circuit, const LitList *roots, bool keeps_all,
                    VectorWidth width);
void bits_free(BitEngine *engine);

void bits_settle(const BitEngine *engine);

/* Comes after settling, and may move the slots. The inputs stay as they are. */
void bits_step(BitEngine *engine);

static inline uint64_t bits_word(const BitEngine *engine, Lit lit, unsigned word) {
    return engine->slots[engine->slot_of[lit_var(lit)]][word] ^ -(uint64_t)lit_negated(lit);
}

static inline bool bits_lane(const BitEngine *engine, Lit lit, unsigned lane) {
    return bits_word(engine, lit, lane / 64) >> lane % 64 & 1;
}

/* Gives a source one value in all lanes. */
static inline void bits_fill(const BitEngine *engine, uint32_t var, bool value) {
    engine->slots[var] = (Bits){0} - (uint64_t)value;
}

#endif

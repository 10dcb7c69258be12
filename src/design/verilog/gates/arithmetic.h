/* Arithmetic as gates, on rows of bits, lowest first. Operands are of one width unless a comment
 * says otherwise. These give what gates give for an x; word_spoil makes the whole result x, as
 * Verilog does. */
#ifndef DESIGN_VERILOG_GATES_ARITHMETIC_H
#define DESIGN_VERILOG_GATES_ARITHMETIC_H

#include "base/arena.h"
#include "design/verilog/gates/logic.h"

typedef struct {
    Lit *at;
    uint32_t width;
} Word;

/* Results are made in the arena. */
typedef struct {
    Logic *logic;
    Arena *arena;
} Workshop;

Word word_fill(Workshop shop, uint32_t width, Lit lit);
Word word_number(Workshop shop, uint32_t width, int64_t number);
Word word_resize(Workshop shop, Word a, uint32_t width, bool is_signed);
Word word_not(Workshop shop, Word a);
Word word_mux(Workshop shop, Lit select, Word if_1, Word if_0);

static inline Lit word_sign(Word a) {
    return a.at[a.width - 1];
}

/* False unless every bit is constant. A number too large for any index is made less large. */
bool word_constant(Word a, bool is_signed, int64_t *number);

Lit word_any(Workshop shop, Word a);
Lit word_parity(Workshop shop, Word a);
Lit word_several(Workshop shop, Word a); /* more than one bit is 1 */
Lit word_equal(Workshop shop, Word a, Word b);
Lit word_less(Workshop shop, Word a, Word b, bool is_signed);

/* x if any bit is, and else 0; and a word that is all x when that is. */
Lit word_doubt(Workshop shop, Word a);
Word word_spoil(Workshop shop, Word a, Lit doubt);

Word word_add(Workshop shop, Word a, Word b, Lit carry);
Word word_subtract(Workshop shop, Word a, Word b);
Word word_negate(Workshop shop, Word a);
Word word_multiply(Workshop shop, Word a, Word b);

/* The result for a divisor of 0 is of no use. */
Word word_divide(Workshop shop, Word a, Word b, bool is_signed, bool wants_remainder);

/* The second operand is unsigned, and of any width. */
Word word_power(Workshop shop, Word a, Word exponent);
Word word_shift(Workshop shop, Word a, Word amount, bool is_left, Lit fill);

/* The result has `width` bits. */
Word word_count_ones(Workshop shop, Word a, uint32_t width);
Word word_clog2(Workshop shop, Word a, uint32_t width);

#endif

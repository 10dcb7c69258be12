#include "design/verilog/gates/arithmetic.h"

enum {
    INDEX_BITS = 34
};

Word word_fill(Workshop shop, uint32_t width, Lit lit) {
    const Word word = {ARENA_NEW(shop.arena, Lit, width), width};
    for (uint32_t i = 0; lit && i < width; i++)
        word.at[i] = lit;
    return word;
}

Word word_number(Workshop shop, uint32_t width, int64_t number) {
    const Word word = word_fill(shop, width, LIT_FALSE);
    for (uint32_t i = 0; i < width; i++)
        word.at[i] = (Lit)((uint64_t)number >> (i < 63 ? i : 63) & 1);
    return word;
}

Word word_resize(Workshop shop, Word a, uint32_t width, bool is_signed) {
    const Word word = word_fill(shop, width, is_signed ? word_sign(a) : LIT_FALSE);
    for (uint32_t i = 0; i < width && i < a.width; i++)
        word.at[i] = a.at[i];
    return word;
}

Word word_not(Workshop shop, Word a) {
    const Word word = word_fill(shop, a.width, LIT_FALSE);
    for (uint32_t i = 0; i < a.width; i++)
        word.at[i] = lit_not(a.at[i]);
    return word;
}

Word word_mux(Workshop shop, Lit select, Word if_1, Word if_0) {
    const Word word = word_fill(shop, if_1.width, LIT_FALSE);
    for (uint32_t i = 0; i < word.width; i++)
        word.at[i] = logic_mux(shop.logic, select, if_1.at[i], if_0.at[i]);
    return word;
}

static Word word_pick(Workshop shop, Lit select, Word if_1, Word if_0) {
    const Word word = word_fill(shop, if_1.width, LIT_FALSE);
    for (uint32_t i = 0; i < word.width; i++)
        word.at[i] = logic_pick(shop.logic, select, if_1.at[i], if_0.at[i]);
    return word;
}

bool word_constant(Word a, bool is_signed, int64_t *number) {
    const int64_t most = (int64_t)1 << INDEX_BITS;
    *number = is_signed && word_sign(a) == LIT_TRUE ? -1 : 0;
    for (uint32_t i = a.width; i-- > 0;) {
        if (!lit_is_constant(a.at[i]))
            return false;
        if (*number > -most && *number < most)
            *number = 2 * *number + a.at[i];
    }
    return true;
}

/* A balanced tree is shallow. It overwrites the bits. */
static Lit reduce(Workshop shop, Word bits, Lit (*join)(Logic *, Lit, Lit)) {
    for (uint32_t count = bits.width; count > 1; count = (count + 1) / 2)
        for (uint32_t i = 0; i < count; i += 2)
            bits.at[i / 2] =
                i + 1 < count ? join(shop.logic, bits.at[i], bits.at[i + 1]) : bits.at[i];
    return bits.width ? bits.at[0] : LIT_FALSE;
}

Lit word_any(Workshop shop, Word a) {
    return reduce(shop, word_resize(shop, a, a.width, false), logic_or);
}

Lit word_parity(Workshop shop, Word a) {
    return reduce(shop, word_resize(shop, a, a.width, false), logic_xor);
}

Lit word_several(Workshop shop, Word a) {
    Lit some = LIT_FALSE;
    Lit several = LIT_FALSE;
    for (uint32_t i = 0; i < a.width; i++) {
        several = logic_or(shop.logic, several, logic_and(shop.logic, some, a.at[i]));
        some = logic_or(shop.logic, some, a.at[i]);
    }
    return several;
}

Lit word_equal(Workshop shop, Word a, Word b) {
    const Word differs = word_fill(shop, a.width, LIT_FALSE);
    for (uint32_t i = 0; i < a.width; i++)
        differs.at[i] = logic_xor(shop.logic, a.at[i], b.at[i]);
    return lit_not(reduce(shop, differs, logic_or));
}

Lit word_less(Workshop shop, Word a, Word b, bool is_signed) {
    Lit less = LIT_FALSE;
    for (uint32_t i = 0; i < a.width; i++) {
        const bool is_sign = is_signed && i + 1 == a.width;
        const Lit low = lit_not_if(a.at[i], !is_sign);
        const Lit high = lit_not_if(b.at[i], is_sign);
        const Lit either = logic_or(shop.logic, low, high);
        const Lit both = logic_and(shop.logic, low, high);
        less =
            both == either ? both : logic_or(shop.logic, both, logic_and(shop.logic, either, less));
    }
    return less;
}

/* It is a select so that under a policy for data it is never an origin. */
Lit word_doubt(Workshop shop, Word a) {
    const Word doubts = word_fill(shop, a.width, LIT_FALSE);
    for (uint32_t i = 0; i < a.width; i++)
        doubts.at[i] = logic_doubt(shop.logic, a.at[i]);
    return logic_select(shop.logic, reduce(shop, doubts, logic_or));
}

Word word_spoil(Workshop shop, Word a, Lit doubt) {
    const Word word = word_fill(shop, a.width, LIT_FALSE);
    for (uint32_t i = 0; i < a.width; i++)
        word.at[i] = logic_or(shop.logic, logic_and(shop.logic, a.at[i], lit_not(doubt)), doubt);
    return word;
}

/* The XOR shares its AND with the carry. */
static Lit half_add(Logic *logic, Lit a, Lit b, Lit *carry) {
    *carry = logic_and(logic, a, b);
    return logic_and(logic, lit_not(*carry), logic_or(logic, a, b));
}

Word word_add(Workshop shop, Word a, Word b, Lit carry) {
    const Word sum = word_fill(shop, a.width, LIT_FALSE);
    for (uint32_t i = 0; i < a.width; i++) {
        Lit made = LIT_FALSE;
        Lit passed = LIT_FALSE;
        const Lit half = half_add(shop.logic, a.at[i], b.at[i], &made);
        sum.at[i] = half_add(shop.logic, half, carry, &passed);
        carry = b.at[i] == LIT_TRUE ? logic_or(shop.logic, a.at[i], carry)
                                    : logic_or(shop.logic, made, passed);
    }
    return sum;
}

Word word_subtract(Workshop shop, Word a, Word b) {
    return word_add(shop, a, word_not(shop, b), LIT_TRUE);
}

Word word_negate(Workshop shop, Word a) {
    return word_subtract(shop, word_fill(shop, a.width, LIT_FALSE), a);
}

Word word_multiply(Workshop shop, Word a, Word b) {
    Word product = word_fill(shop, a.width, LIT_FALSE);
    for (uint32_t k = 0; k < b.width; k++) {
        if (b.at[k] == LIT_FALSE)
            continue;
        const Word row = word_fill(shop, a.width, LIT_FALSE);
        for (uint32_t i = k; i < a.width; i++)
            row.at[i] = logic_and(shop.logic, a.at[i - k], b.at[k]);
        product = word_add(shop, product, row, LIT_FALSE);
    }
    return product;
}

/* The remainder is never wider than the divisor, which keeps division by a small constant small. */
static Word divide_unsigned(Workshop shop, Word a, Word b, bool wants_remainder) {
    while (b.width > 1 && word_sign(b) == LIT_FALSE)
        b.width--;
    const Word divisor = word_resize(shop, b, b.width + 2, false);
    const Word quotient = word_fill(shop, a.width, LIT_FALSE);
    Word rest = word_fill(shop, b.width, LIT_FALSE);
    for (uint32_t i = a.width; i-- > 0;) {
        const Word longer = word_fill(shop, divisor.width, LIT_FALSE);
        for (uint32_t k = 0; k <= b.width; k++)
            longer.at[k] = k ? rest.at[k - 1] : a.at[i];
        const Word less = word_subtract(shop, longer, divisor);
        quotient.at[i] = lit_not(word_sign(less));
        rest = word_pick(shop, quotient.at[i], (Word){less.at, b.width}, longer);
    }
    return wants_remainder ? word_resize(shop, rest, a.width, false) : quotient;
}

static Word negate_if(Workshop shop, Lit condition, Word a) {
    return condition == LIT_FALSE ? a : word_pick(shop, condition, word_negate(shop, a), a);
}

Word word_divide(Workshop shop, Word a, Word b, bool is_signed, bool wants_remainder) {
    const Lit a_sign = is_signed ? word_sign(a) : LIT_FALSE;
    const Lit b_sign = is_signed ? word_sign(b) : LIT_FALSE;
    const Word result = divide_unsigned(shop, negate_if(shop, a_sign, a),
                                        negate_if(shop, b_sign, b), wants_remainder);
    return negate_if(shop, wants_remainder ? a_sign : logic_xor(shop.logic, a_sign, b_sign),
                     result);
}

Word word_power(Workshop shop, Word a, Word exponent) {
    while (exponent.width && word_sign(exponent) == LIT_FALSE)
        exponent.width--;
    Word power = word_number(shop, a.width, 1);
    for (uint32_t i = 0; i < exponent.width; i++) {
        if (i)
            a = word_multiply(shop, a, a);
        if (exponent.at[i] != LIT_FALSE)
            power = word_pick(shop, exponent.at[i], word_multiply(shop, power, a), power);
    }
    return power;
}

Word word_shift(Workshop shop, Word a, Word amount, bool is_left, Lit fill) {
    Lit is_far = LIT_FALSE;
    for (uint32_t k = 0; k < amount.width; k++) {
        if (k >= 32 || (uint32_t)1 << k >= a.width) {
            is_far = logic_or(shop.logic, is_far, amount.at[k]);
            continue;
        }
        const uint32_t step = (uint32_t)1 << k;
        const Word moved = word_fill(shop, a.width, fill);
        for (uint32_t i = step; i < a.width; i++)
            moved.at[is_left ? i : i - step] = a.at[is_left ? i - step : i];
        a = word_pick(shop, amount.at[k], moved, a);
    }
    return word_pick(shop, is_far, word_fill(shop, a.width, fill), a);
}

Word word_count_ones(Workshop shop, Word a, uint32_t width) {
    const Word zero = word_fill(shop, width, LIT_FALSE);
    Word count = zero;
    for (uint32_t i = 0; i < a.width; i++)
        count = word_add(shop, count, zero, a.at[i]);
    return count;
}

Word word_clog2(Workshop shop, Word a, uint32_t width) {
    const Word less = word_subtract(shop, a, word_number(shop, a.width, 1));
    const Word zero = word_fill(shop, width, LIT_FALSE);
    Word log = zero;
    for (uint32_t i = 0; i < a.width; i++)
        log = word_pick(shop, less.at[i], word_number(shop, width, (int64_t)i + 1), log);
    return word_pick(shop, word_any(shop, a), log, zero);
}

#include "sva/compile.h"

Lit bits_any(Extension *extension, const LitList *bits) {
    Lit any = LIT_FALSE;
    for (size_t i = 0; i < bits->count; i++)
        any = extension_or(extension, any, bits->at[i]);
    return any;
}

Lit bits_equal(Extension *extension, const LitList *a, const LitList *b) {
    Lit equal = LIT_TRUE;
    for (size_t i = 0; i < a->count && i < b->count; i++)
        equal =
            extension_and(extension, equal, lit_not(extension_xor(extension, a->at[i], b->at[i])));
    return equal;
}

/* With all three products it is known whenever two operands agree. */
static Lit majority(Extension *extension, Lit a, Lit b, Lit c) {
    const Lit both = extension_and(extension, a, b);
    return extension_or(extension, both,
                        extension_and(extension, c, extension_or(extension, a, b)));
}

/* The borrow of a - b. */
Lit bits_less(Extension *extension, const LitList *a, const LitList *b) {
    Lit less = LIT_FALSE;
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        const Lit not_a = lit_not(a->at[i]);
        if (b->at[i] <= LIT_TRUE) /* a constant needs no more than this */
            less = (b->at[i] == LIT_TRUE ? extension_or : extension_and)(extension, not_a, less);
        else
            less = majority(extension, b->at[i], less, not_a);
    }
    return less;
}

Lit bits_several(Extension *extension, const LitList *bits) {
    Lit any = LIT_FALSE;
    Lit several = LIT_FALSE;
    for (size_t i = 0; i < bits->count; i++) {
        several = extension_or(extension, several, extension_and(extension, any, bits->at[i]));
        any = extension_or(extension, any, bits->at[i]);
    }
    return several;
}

void bits_add(Extension *extension, const LitList *sum, const LitList *addend, bool subtracts) {
    Lit carry = subtracts ? LIT_TRUE : LIT_FALSE;
    for (size_t i = 0; i < sum->count; i++) {
        const Lit a = sum->at[i];
        const Lit b = lit_not_if(i < addend->count ? addend->at[i] : LIT_FALSE, subtracts);
        sum->at[i] = extension_xor(extension, extension_xor(extension, a, b), carry);
        carry = majority(extension, a, b, carry);
    }
}

void bits_resize(LitList *bits, size_t width) {
    while (bits->count < width)
        vec_push(bits, LIT_FALSE);
    bits->count = width;
}

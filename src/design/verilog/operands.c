/* Makes operands, and moves their bits about. What floats stays z. */
#include "design/verilog/lowering.h"

#include <string.h>

Operand operand_plain(Word bits) {
    return (Operand){bits, .doubt = NO_LIT};
}

Operand operand_single(Lowering *lowering, Lit lit) {
    return operand_plain(word_fill(shop_of(lowering), 1, lit));
}

Operand operand_noted(Lowering *lowering, Operand result, Expr expr) {
    expr.width = result.bits.width;
    result.expr = note_expr(lowering, expr);
    return result;
}

Lit doubt_of(Lowering *lowering, Operand operand) {
    return operand.doubt != NO_LIT ? operand.doubt : word_doubt(shop_of(lowering), operand.bits);
}

Lit doubt_of_both(Lowering *lowering, Operand a, Operand b) {
    const Lit first = doubt_of(lowering, a);
    return logic_or(&lowering->logic, first, doubt_of(lowering, b));
}

Word floats_of(Lowering *lowering, Operand operand) {
    return operand.floats ? (Word){operand.floats, operand.bits.width}
                          : word_fill(shop_of(lowering), operand.bits.width, LIT_FALSE);
}

Operand operand_constant(Lowering *lowering, const Node *node) {
    const uint32_t width = (uint32_t)strlen(node->name);
    const bool is_unknown = strpbrk(node->name, "xz") != NULL;
    const Lit unknown = is_unknown ? unknown_at(lowering, node->place) : LIT_FALSE;
    Operand value = operand_plain(word_fill(shop_of(lowering), width, unknown));
    value.floats = strchr(node->name, 'z') ? ARENA_NEW(&lowering->scratch, Lit, width) : NULL;
    for (uint32_t i = 0; i < width; i++) {
        const char digit = node->name[width - 1 - i];
        if (digit == '0' || digit == '1')
            value.bits.at[i] = digit == '1';
        else if (value.floats)
            value.floats[i] = digit == 'z';
    }
    Label *label = *node->detail && process_in_hand(lowering)->kind != PROCESS_INITIAL
                       ? ARENA_NEW(&lowering->source->arena, Label, 1)
                       : NULL;
    if (label)
        *label = (Label){node->detail, node->name, NULL};
    return operand_noted(lowering, value,
                         (Expr){EXPR_CONSTANT, .label = label, .is_unknown = is_unknown});
}

/* Bit i of the result is bit place(i) of the operand. */
static Operand rearranged(Lowering *lowering, Operand from, uint32_t width, uint32_t size,
                          uint32_t (*place)(uint32_t bit, uint32_t width, uint32_t size)) {
    Operand result = operand_plain(word_fill(shop_of(lowering), width, LIT_FALSE));
    result.floats = from.floats ? ARENA_NEW(&lowering->scratch, Lit, width) : NULL;
    for (uint32_t i = 0; i < width; i++) {
        result.bits.at[i] = from.bits.at[place(i, from.bits.width, size)];
        if (from.floats)
            result.floats[i] = from.floats[place(i, from.bits.width, size)];
    }
    return result;
}

static uint32_t place_in_repeat(uint32_t bit, uint32_t width, uint32_t size) {
    (void)size;
    return bit % width;
}

/* The lowest slice comes out highest, so a short one comes out lowest. */
static uint32_t place_in_reverse(uint32_t bit, uint32_t width, uint32_t size) {
    const uint32_t from_top = width - 1 - bit;
    const uint32_t start = from_top - from_top % size;
    return start + (width - start < size ? width - start : size) - 1 - from_top % size;
}

Operand operand_joined(Lowering *lowering, Operand high, Operand low) {
    const Workshop shop = shop_of(lowering);
    const uint32_t width = high.bits.width + low.bits.width;
    Operand result = operand_plain(word_resize(shop, low.bits, width, false));
    memcpy(result.bits.at + low.bits.width, high.bits.at, high.bits.width * sizeof(Lit));
    if (high.floats || low.floats)
        result.floats = word_resize(shop, floats_of(lowering, low), width, false).at;
    if (high.floats)
        memcpy(result.floats + low.bits.width, high.floats, high.bits.width * sizeof(Lit));
    return operand_noted(
        lowering, result,
        (Expr){EXPR_CONCAT, .operands = {high.expr, low.expr}, .offset = low.bits.width});
}

Operand operand_extended(Lowering *lowering, Operand operand, uint32_t width, bool is_signed) {
    const Workshop shop = shop_of(lowering);
    Operand result = {word_resize(shop, operand.bits, width, is_signed), .doubt = operand.doubt};
    if (operand.floats)
        result.floats = word_resize(shop, floats_of(lowering, operand), width, is_signed).at;
    return operand_noted(lowering, result,
                         (Expr){EXPR_EXTEND, .operands = {operand.expr}, .offset = is_signed});
}

Operand operand_repeated(Lowering *lowering, Operand from, uint32_t width) {
    return rearranged(lowering, from, width, 1, place_in_repeat);
}

Operand operand_reversed(Lowering *lowering, Operand from, uint32_t size) {
    return rearranged(lowering, from, from.bits.width, size, place_in_reverse);
}

Operand operand_settled(Lowering *lowering, Operand operand) {
    if (operand.doubt != NO_LIT && operand.doubt != LIT_FALSE)
        operand.bits = word_spoil(shop_of(lowering), operand.bits, operand.doubt);
    operand.doubt = NO_LIT;
    return operand;
}

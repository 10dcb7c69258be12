/* What comparisons, arithmetic and reductions give, with Verilog's rules for x and z. */
#include "design/verilog/lowering.h"

static bool is_unknown_constant(const Lowering *lowering, Lit lit) {
    return !lit_is_constant(lit) && logic_vertex(&lowering->logic, lit)->kind == VERTEX_UNKNOWN;
}

/* No gate can tell that a bit is x. So a test for x is 0 if the bit is known, and x if not. */
static Lit compare_bit(Lowering *lowering, Cell a, Cell b, Wildcards wildcards) {
    Logic *logic = &lowering->logic;
    const bool a_is_x = is_unknown_constant(lowering, a.data);
    const bool b_is_x = is_unknown_constant(lowering, b.data);
    if ((wildcards == WILD_Z && (a.floats == LIT_TRUE || b.floats == LIT_TRUE)) ||
        (wildcards == WILD_X && a_is_x) || (wildcards >= WILD_X && b_is_x))
        return LIT_TRUE;
    if (wildcards != WILD_RIGHT && (a.floats == LIT_TRUE || b.floats == LIT_TRUE))
        return logic_and(logic, a.floats, b.floats);
    if (wildcards != WILD_RIGHT && (a_is_x || b_is_x))
        return a_is_x && b_is_x ? LIT_TRUE : logic_doubt(logic, a_is_x ? b.data : a.data);
    return lit_not(logic_xor(logic, a.data, b.data));
}

Lit compare_exactly(Lowering *lowering, Operand a, Operand b, Wildcards wildcards) {
    const uint32_t width = a.bits.width > b.bits.width ? a.bits.width : b.bits.width;
    a = a.bits.width < width ? operand_extended(lowering, a, width, false) : a;
    b = b.bits.width < width ? operand_extended(lowering, b, width, false) : b;
    const Word differs = word_fill(shop_of(lowering), width, LIT_FALSE);
    for (uint32_t i = 0; i < width; i++)
        differs.at[i] = lit_not(compare_bit(
            lowering, (Cell){LIT_TRUE, a.bits.at[i], a.floats ? a.floats[i] : LIT_FALSE},
            (Cell){LIT_TRUE, b.bits.at[i], b.floats ? b.floats[i] : LIT_FALSE}, wildcards));
    return lit_not(word_any(shop_of(lowering), differs));
}

Lit compare_order(Lowering *lowering, Operand a, Operand b, bool is_signed) {
    const Workshop shop = shop_of(lowering);
    const uint32_t width = a.bits.width > b.bits.width ? a.bits.width : b.bits.width;
    const Word left = word_resize(shop, a.bits, width, is_signed);
    Lit less = word_less(shop, left, word_resize(shop, b.bits, width, is_signed), is_signed);
    return word_spoil(shop, (Word){&less, 1}, doubt_of_both(lowering, a, b)).at[0];
}

static Word unless_zero(Lowering *lowering, Lit is_zero, Word result, Place place) {
    const Workshop shop = shop_of(lowering);
    return is_zero == LIT_FALSE
               ? result
               : word_mux(shop, logic_select(shop.logic, is_zero),
                          word_fill(shop, result.width, unknown_at(lowering, place)), result);
}

/* To a negative power, only 1 and -1 give anything but 0. */
static Word power(Lowering *lowering, const Node *node, Word base, Word exponent) {
    const Workshop shop = shop_of(lowering);
    const Node *right = node_child(node, 1);
    const Word result = word_power(shop, base, exponent);
    if (!right->shape || !right->shape->is_signed || word_sign(exponent) == LIT_FALSE)
        return result;
    const Lit is_one = word_equal(shop, base, word_number(shop, base.width, 1));
    const Lit is_minus_one =
        node->is_signed ? word_equal(shop, base, word_number(shop, base.width, -1)) : LIT_FALSE;
    const Word small = word_mux(shop, logic_or(shop.logic, is_one, is_minus_one), result,
                                word_fill(shop, base.width, LIT_FALSE));
    return word_mux(shop, word_sign(exponent),
                    unless_zero(lowering, lit_not(word_any(shop, base)), small, node->place),
                    result);
}

Word calculate_word(Lowering *lowering, const Node *node, Word a, Word right) {
    const Workshop shop = shop_of(lowering);
    const Word b = word_resize(shop, right, a.width, node->is_signed);
    switch (node->tag) {
    case TAG_ADD:
        return word_add(shop, a, b, LIT_FALSE);
    case TAG_SUBTRACT:
        return word_subtract(shop, a, b);
    case TAG_MULTIPLY:
        return word_constant(a, false, &(int64_t){0}) ? word_multiply(shop, b, a)
                                                      : word_multiply(shop, a, b);
    case TAG_POWER:
        return power(lowering, node, a, right);
    default:
        return unless_zero(lowering, lit_not(word_any(shop, b)),
                           word_divide(shop, a, b, node->is_signed, node->tag == TAG_MODULO),
                           node->place);
    }
}

Lit calculate_bit(Lowering *lowering, Tag tag, Word bits) {
    const Workshop shop = shop_of(lowering);
    switch (tag) {
    case TAG_ALL:
        return lit_not(word_any(shop, word_not(shop, bits)));
    case TAG_ANY:
        return word_any(shop, bits);
    case TAG_PARITY:
        return word_parity(shop, bits);
    case TAG_IS_UNKNOWN:
        return word_doubt(shop, bits);
    default: {
        const Lit some = tag == TAG_ONE_HOT ? word_any(shop, bits) : LIT_TRUE;
        return logic_and(shop.logic, some, lit_not(word_several(shop, bits)));
    }
    }
}

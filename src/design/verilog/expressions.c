/* Evaluates an expression to gates. */
#include "design/verilog/lowering.h"

#include <string.h>

static Operand plain(Word bits) {
    return (Operand){bits, .doubt = NO_LIT};
}

static Operand single(Lowering *lowering, Lit lit) {
    return plain(word_fill(shop_of(lowering), 1, lit));
}

static Operand noted(Lowering *lowering, Operand result, Expr expr) {
    expr.width = result.bits.width;
    result.expr = note_expr(lowering, expr);
    return result;
}

Lit doubt_of(Lowering *lowering, Operand operand) {
    return operand.doubt != NO_LIT ? operand.doubt : word_doubt(shop_of(lowering), operand.bits);
}

static Word floats_of(Lowering *lowering, Operand operand) {
    return operand.floats ? (Word){operand.floats, operand.bits.width}
                          : word_fill(shop_of(lowering), operand.bits.width, LIT_FALSE);
}

static Operand constant(Lowering *lowering, const Node *node) {
    const uint32_t width = (uint32_t)strlen(node->name);
    const bool is_unknown = strpbrk(node->name, "xz") != NULL;
    const Lit unknown = is_unknown ? unknown_at(lowering, node->place) : LIT_FALSE;
    Operand value = plain(word_fill(shop_of(lowering), width, unknown));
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
    return noted(lowering, value, (Expr){EXPR_CONSTANT, .label = label, .is_unknown = is_unknown});
}

/* Bit i of the result is bit place(i) of the operand. */
static Operand rearranged(Lowering *lowering, Operand from, uint32_t width, uint32_t size,
                          uint32_t (*place)(uint32_t bit, uint32_t width, uint32_t size)) {
    Operand result = plain(word_fill(shop_of(lowering), width, LIT_FALSE));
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

static Operand joined(Lowering *lowering, Operand high, Operand low) {
    const Workshop shop = shop_of(lowering);
    const uint32_t width = high.bits.width + low.bits.width;
    Operand result = plain(word_resize(shop, low.bits, width, false));
    memcpy(result.bits.at + low.bits.width, high.bits.at, high.bits.width * sizeof(Lit));
    if (high.floats || low.floats)
        result.floats = word_resize(shop, floats_of(lowering, low), width, false).at;
    if (high.floats)
        memcpy(result.floats + low.bits.width, high.floats, high.bits.width * sizeof(Lit));
    return noted(lowering, result,
                 (Expr){EXPR_CONCAT, .operands = {high.expr, low.expr}, .offset = low.bits.width});
}

static Operand extended(Lowering *lowering, Operand operand, uint32_t width, bool is_signed) {
    const Workshop shop = shop_of(lowering);
    Operand result = {word_resize(shop, operand.bits, width, is_signed), .doubt = operand.doubt};
    if (operand.floats)
        result.floats = word_resize(shop, floats_of(lowering, operand), width, is_signed).at;
    return noted(lowering, result,
                 (Expr){EXPR_EXTEND, .operands = {operand.expr}, .offset = is_signed});
}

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
    a = a.bits.width < width ? extended(lowering, a, width, false) : a;
    b = b.bits.width < width ? extended(lowering, b, width, false) : b;
    const Word differs = word_fill(shop_of(lowering), width, LIT_FALSE);
    for (uint32_t i = 0; i < width; i++)
        differs.at[i] = lit_not(compare_bit(
            lowering, (Cell){LIT_TRUE, a.bits.at[i], a.floats ? a.floats[i] : LIT_FALSE},
            (Cell){LIT_TRUE, b.bits.at[i], b.floats ? b.floats[i] : LIT_FALSE}, wildcards));
    return lit_not(word_any(shop_of(lowering), differs));
}

static Lit doubt_of_both(Lowering *lowering, Operand a, Operand b) {
    const Lit first = doubt_of(lowering, a);
    return logic_or(&lowering->logic, first, doubt_of(lowering, b));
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

static Word calculate(Lowering *lowering, const Node *node, Word a, Word right) {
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

static Lit reduced(Lowering *lowering, Tag tag, Word bits) {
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

static Operand settled(Lowering *lowering, Operand operand) {
    if (operand.doubt != NO_LIT && operand.doubt != LIT_FALSE)
        operand.bits = word_spoil(shop_of(lowering), operand.bits, operand.doubt);
    operand.doubt = NO_LIT;
    return operand;
}

/* NOLINTBEGIN(misc-no-recursion): the depth of the tree, and of calls, is limited. */
static Operand evaluate_at(Lowering *lowering, const Node *node, uint32_t width) {
    const Operand operand = evaluate(lowering, node);
    return operand.bits.width == width ? operand : extended(lowering, operand, width, false);
}

Operand evaluate_condition(Lowering *lowering, const Node *node) {
    const Operand operand = evaluate(lowering, node);
    const Lit any = word_any(shop_of(lowering), operand.bits);
    Operand truth = single(lowering, logic_select(&lowering->logic, any));
    truth.expr = operand.expr;
    if (!lit_is_constant(any))
        vec_push(&lowering->conditions, any);
    return truth;
}

/* An arm that cannot be taken is not evaluated, so that a recursion ends. */
static Operand evaluate_arm(Lowering *lowering, const Node *node, Lit taken, uint32_t width) {
    if (taken == LIT_FALSE)
        return plain(word_fill(shop_of(lowering), width, LIT_FALSE));
    const Lit guard = lowering->guard;
    lowering->guard = logic_and(&lowering->logic, guard, taken);
    const Operand arm = evaluate_at(lowering, node, width);
    lowering->guard = guard;
    return arm;
}

static Operand choice(Lowering *lowering, const Node *node) {
    const Workshop shop = shop_of(lowering);
    const Operand condition = evaluate_condition(lowering, node->first);
    const Lit select = condition.bits.at[0];
    const Operand if_1 = evaluate_arm(lowering, node_child(node, 1), select, node_width(node));
    const Operand if_0 =
        evaluate_arm(lowering, node_child(node, 2), lit_not(select), node_width(node));
    Operand result = plain(word_mux(shop, select, if_1.bits, if_0.bits));
    if (if_1.floats || if_0.floats)
        result.floats =
            word_mux(shop, select, floats_of(lowering, if_1), floats_of(lowering, if_0)).at;
    return noted(
        lowering, result,
        (Expr){EXPR_CHOICE, .operands = {condition.expr, if_1.expr, if_0.expr},
               .marks = note_lits(lowering, &select, condition.expr || if_1.expr || if_0.expr)});
}

static Operand bitwise(Lowering *lowering, const Node *node) {
    const uint32_t width = node_width(node);
    const Operand a = evaluate_at(lowering, node->first, width);
    const Operand b = evaluate_at(lowering, node->first->next, width);
    Lit (*const join)(Logic *, Lit, Lit) = node->tag == TAG_AND  ? logic_and
                                           : node->tag == TAG_OR ? logic_or
                                                                 : logic_xor;
    const Operand result = plain(word_fill(shop_of(lowering), width, LIT_FALSE));
    for (uint32_t i = 0; i < width; i++)
        result.bits.at[i] = join(&lowering->logic, a.bits.at[i], b.bits.at[i]);
    Expr expr = {node->tag == TAG_AND  ? EXPR_AND
                 : node->tag == TAG_OR ? EXPR_OR
                                       : EXPR_BITWISE,
                 .operands = {a.expr, b.expr}};
    if (expr.kind != EXPR_BITWISE && (a.expr || b.expr)) {
        expr.marks = note_lits(lowering, a.bits.at, width);
        expr.marks.count += note_lits(lowering, b.bits.at, width).count;
    }
    return noted(lowering, result, expr);
}

static Operand arithmetic(Lowering *lowering, const Node *node) {
    const Workshop shop = shop_of(lowering);
    const Operand a = evaluate_number(lowering, node->first);
    const Word left = word_resize(shop, a.bits, node_width(node), node->is_signed);
    if (node->tag == TAG_NEGATE)
        return noted(lowering, (Operand){word_negate(shop, left), .doubt = doubt_of(lowering, a)},
                     (Expr){EXPR_OTHER, .operands = {a.expr}});
    const Operand b = evaluate_number(lowering, node->first->next);
    const Word bits = calculate(lowering, node, left, b.bits);
    return noted(lowering, (Operand){bits, .doubt = doubt_of_both(lowering, a, b)},
                 (Expr){EXPR_OTHER, .operands = {a.expr, b.expr}});
}

static Operand shift(Lowering *lowering, const Node *node) {
    const Workshop shop = shop_of(lowering);
    const Operand a = evaluate_at(lowering, node->first, node_width(node));
    const Operand amount = evaluate_number(lowering, node->first->next);
    const bool is_left = node->tag == TAG_SHIFT_LEFT;
    const Word bits = word_shift(shop, a.bits, amount.bits, is_left,
                                 node->is_signed && !is_left ? word_sign(a.bits) : LIT_FALSE);
    return noted(lowering, plain(word_spoil(shop, bits, doubt_of(lowering, amount))),
                 (Expr){EXPR_OTHER, .operands = {a.expr, amount.expr}});
}

static Operand comparison(Lowering *lowering, const Node *node) {
    const Tag tag = node->tag;
    Operand (*const get)(Lowering *, const Node *) = tag >= TAG_LESS ? evaluate_number : evaluate;
    const Operand a = get(lowering, node->first);
    const Operand b = get(lowering, node->first->next);
    Lit lit = LIT_FALSE;
    if (tag == TAG_EQUAL || tag == TAG_UNEQUAL)
        lit = word_equal(shop_of(lowering), a.bits,
                         word_resize(shop_of(lowering), b.bits, a.bits.width, false));
    else if (tag < TAG_LESS)
        lit = compare_exactly(lowering, a, b, tag >= TAG_MATCHES ? WILD_RIGHT : WILD_NONE);
    else if (tag == TAG_LESS || tag == TAG_AT_LEAST)
        lit = compare_order(lowering, a, b, node->is_signed);
    else
        lit = compare_order(lowering, b, a, node->is_signed);
    const bool is_negated = tag == TAG_UNEQUAL || tag == TAG_NOT_IDENTICAL ||
                            tag == TAG_NOT_MATCHES || tag == TAG_AT_MOST || tag == TAG_AT_LEAST;
    return noted(lowering, single(lowering, lit_not_if(lit, is_negated)),
                 (Expr){EXPR_OTHER, .operands = {a.expr, b.expr}});
}

static Operand unary(Lowering *lowering, const Node *node) {
    const Workshop shop = shop_of(lowering);
    const Operand a = evaluate(lowering, node->first);
    const uint32_t width = node_width(node);
    Expr expr = {EXPR_OTHER, .operands = {a.expr}};
    int64_t size = 0;
    switch (node->tag) {
    case TAG_NOT:
        expr.kind = EXPR_BITWISE;
        return noted(lowering, plain(word_not(shop, a.bits)), expr);
    case TAG_REPLICATE:
        expr.kind = EXPR_REPEAT;
        return noted(lowering, rearranged(lowering, a, width, 1, place_in_repeat), expr);
    case TAG_REVERSE:
        if (!word_constant(evaluate(lowering, node->first->next).bits, false, &size) || size < 1 ||
            size > INT32_MAX) {
            refuse_node(lowering, node);
            return a;
        }
        return noted(lowering,
                     rearranged(lowering, a, a.bits.width, (uint32_t)size, place_in_reverse), expr);
    case TAG_COUNT_ONES:
        return noted(lowering, plain(word_count_ones(shop, a.bits, width)), expr);
    case TAG_CLOG2:
        return noted(lowering,
                     (Operand){word_clog2(shop, a.bits, width), .doubt = doubt_of(lowering, a)},
                     expr);
    default:
        return noted(lowering, single(lowering, reduced(lowering, node->tag, a.bits)), expr);
    }
}

/* Halving keeps the work for a large table near linear. */
static Operand pattern(Lowering *lowering, const Node **next, uint32_t count, uint32_t width) {
    if (count > 1) {
        const Operand low = pattern(lowering, next, count / 2, width);
        return joined(lowering, pattern(lowering, next, count - count / 2, width), low);
    }
    const Node *element = *next;
    *next = element->next;
    return evaluate_at(lowering, element, width);
}

static Operand aggregate(Lowering *lowering, const Node *node) {
    if (node->tag == TAG_CONCAT) {
        const Operand high = evaluate(lowering, node->first);
        return joined(lowering, high, evaluate(lowering, node->first->next));
    }
    const Node *next = node->first;
    uint32_t count = 1;
    for (const Node *element = next->next; element; element = element->next)
        count++;
    return pattern(lowering, &next, count, node_width(node) / count);
}

static Operand operate(Lowering *lowering, const Node *node) {
    const Tag tag = node->tag;
    if (tag == TAG_CONSTANT)
        return constant(lowering, node);
    if (tag == TAG_NAME || tag == TAG_ELEMENT || tag == TAG_SELECT)
        return fetch(lowering, node, (Stretch){0, node_width(node)});
    if (tag == TAG_CALL)
        return execute_call(lowering, node);
    if (tag == TAG_CONCAT || (tag == TAG_PATTERN && node->first))
        return aggregate(lowering, node);
    if (tag == TAG_EXTEND || tag == TAG_EXTEND_SIGNED)
        return extended(lowering, evaluate(lowering, node->first), node_width(node),
                        tag == TAG_EXTEND_SIGNED);
    if (tag == TAG_CHOICE)
        return choice(lowering, node);
    if (tag == TAG_NEGATE || (tag >= TAG_ADD && tag <= TAG_POWER))
        return arithmetic(lowering, node);
    if (tag == TAG_REPLICATE || (tag >= TAG_REVERSE && tag <= TAG_CLOG2))
        return unary(lowering, node);
    if (tag >= TAG_AND && tag <= TAG_XOR)
        return bitwise(lowering, node);
    if (tag == TAG_SHIFT_LEFT || tag == TAG_SHIFT_RIGHT)
        return shift(lowering, node);
    if (tag >= TAG_EQUAL && tag <= TAG_AT_LEAST)
        return comparison(lowering, node);
    refuse_node(lowering, node);
    return single(lowering, LIT_FALSE);
}

Operand evaluate_number(Lowering *lowering, const Node *node) {
    if (lowering->logic.is_full)
        refuse(lowering, node->place, "the design grows past %d gates here", MAX_NETS / 2);
    if (has_failed(lowering))
        return plain(word_fill(shop_of(lowering), node_width(node), LIT_FALSE));
    const bool extends = node->tag == TAG_EXTEND || node->tag == TAG_EXTEND_SIGNED;
    const Operand result =
        extends ? evaluate_number(lowering, node->first) : operate(lowering, node);
    return extends || (node->shape && result.bits.width != node->shape->width)
               ? extended(lowering, result, node_width(node), node->tag == TAG_EXTEND_SIGNED)
               : result;
}

/* Extension comes after the doubt, since the zeros that it adds are known. */
Operand evaluate(Lowering *lowering, const Node *node) {
    const bool extends = node->tag == TAG_EXTEND || node->tag == TAG_EXTEND_SIGNED;
    return extends ? operate(lowering, node) : settled(lowering, evaluate_number(lowering, node));
}
/* NOLINTEND(misc-no-recursion) */

/* Evaluates an expression to gates. */
#include "design/verilog/lowering.h"

/* NOLINTBEGIN(misc-no-recursion): the depth of the tree, and of calls, is limited. */
static Operand evaluate_at(Lowering *lowering, const Node *node, uint32_t width) {
    const Operand operand = evaluate(lowering, node);
    return operand.bits.width == width ? operand
                                       : operand_extended(lowering, operand, width, false);
}

Operand evaluate_condition(Lowering *lowering, const Node *node) {
    const Operand operand = evaluate(lowering, node);
    const Lit any = word_any(shop_of(lowering), operand.bits);
    Operand truth = operand_single(lowering, logic_select(&lowering->logic, any));
    truth.expr = operand.expr;
    if (!lit_is_constant(any))
        vec_push(&lowering->conditions, any);
    return truth;
}

/* An arm that cannot be taken is not evaluated, so that a recursion ends. */
static Operand evaluate_arm(Lowering *lowering, const Node *node, Lit taken, uint32_t width) {
    if (taken == LIT_FALSE)
        return operand_plain(word_fill(shop_of(lowering), width, LIT_FALSE));
    const Lit guard = lowering->guard;
    lowering->guard = logic_and(&lowering->logic, guard, taken);
    const Operand arm = evaluate_at(lowering, node, width);
    lowering->guard = guard;
    return arm;
}

static const ChoiceArm *note_arms(Lowering *lowering, const Node *choice) {
    ChoiceArm *arms = ARENA_NEW(&lowering->source->arena, ChoiceArm, 2);
    for (unsigned i = 0; i < 2; i++)
        arms[i] =
            (ChoiceArm){node_child(choice, i + 1)->place.line, node_child(choice, i + 1)->text};
    return arms;
}

static Operand choice(Lowering *lowering, const Node *node) {
    const Workshop shop = shop_of(lowering);
    const Operand condition = evaluate_condition(lowering, node->first);
    const Lit select = condition.bits.at[0];
    const Operand if_1 = evaluate_arm(lowering, node_child(node, 1), select, node_width(node));
    const Operand if_0 =
        evaluate_arm(lowering, node_child(node, 2), lit_not(select), node_width(node));
    Operand result = operand_plain(word_mux(shop, select, if_1.bits, if_0.bits));
    if (if_1.floats || if_0.floats)
        result.floats =
            word_mux(shop, select, floats_of(lowering, if_1), floats_of(lowering, if_0)).at;
    const bool reads = condition.expr || if_1.expr || if_0.expr;
    return operand_noted(lowering, result,
                         (Expr){EXPR_CHOICE, .operands = {condition.expr, if_1.expr, if_0.expr},
                                .marks = note_lits(lowering, &select, reads),
                                .arms = reads ? note_arms(lowering, node) : NULL});
}

/* One bit that is repeated over a word, as in `{32{we}} & data`, is a condition. */
static Word as_mask(Lowering *lowering, Word bits) {
    for (uint32_t i = 1; i < bits.width; i++)
        if (bits.at[i] != bits.at[0])
            return bits;
    return bits.width < 2 ? bits
                          : word_fill(shop_of(lowering), bits.width,
                                      logic_select(&lowering->logic, bits.at[0]));
}

static Operand bitwise(Lowering *lowering, const Node *node) {
    const uint32_t width = node_width(node);
    const Operand a = evaluate_at(lowering, node->first, width);
    const Operand b = evaluate_at(lowering, node->first->next, width);
    Lit (*const join)(Logic *, Lit, Lit) = node->tag == TAG_AND  ? logic_and
                                           : node->tag == TAG_OR ? logic_or
                                                                 : logic_xor;
    const Operand result = operand_plain(word_fill(shop_of(lowering), width, LIT_FALSE));
    const Word left = node->tag == TAG_XOR ? a.bits : as_mask(lowering, a.bits);
    const Word right = node->tag == TAG_XOR ? b.bits : as_mask(lowering, b.bits);
    for (uint32_t i = 0; i < width; i++)
        result.bits.at[i] = join(&lowering->logic, left.at[i], right.at[i]);
    Expr expr = {node->tag == TAG_AND  ? EXPR_AND
                 : node->tag == TAG_OR ? EXPR_OR
                                       : EXPR_BITWISE,
                 .operands = {a.expr, b.expr}};
    if (expr.kind != EXPR_BITWISE && (a.expr || b.expr)) {
        expr.marks = note_lits(lowering, a.bits.at, width);
        expr.marks.count += note_lits(lowering, b.bits.at, width).count;
    }
    return operand_noted(lowering, result, expr);
}

/* The front end puts two signs before all arithmetic. They only let an x spoil the whole. */
static Operand negation(Lowering *lowering, const Node *node) {
    const Workshop shop = shop_of(lowering);
    const bool is_double =
        node->first->tag == TAG_NEGATE && node_width(node->first) == node_width(node);
    const Operand a = evaluate_number(lowering, is_double ? node->first->first : node->first);
    const Word bits = word_resize(shop, a.bits, node_width(node), node->is_signed);
    const Operand result = {is_double ? bits : word_negate(shop, bits), NULL, doubt_of(lowering, a),
                            a.expr};
    return is_double && a.doubt != NO_LIT
               ? result
               : operand_noted(lowering, result, (Expr){EXPR_OTHER, .operands = {a.expr}});
}

static Operand arithmetic(Lowering *lowering, const Node *node) {
    const Workshop shop = shop_of(lowering);
    const Operand a = evaluate_number(lowering, node->first);
    const Word left = word_resize(shop, a.bits, node_width(node), node->is_signed);
    const Operand b = evaluate_number(lowering, node->first->next);
    const Word bits = calculate_word(lowering, node, left, b.bits);
    Lit doubt = doubt_of_both(lowering, a, b);
    if (node->tag >= TAG_DIVIDE) /* known operands can give x too */
        doubt = logic_or(shop.logic, doubt, logic_doubt(shop.logic, bits.at[0]));
    return operand_noted(lowering, (Operand){bits, .doubt = doubt},
                         (Expr){EXPR_OTHER, .operands = {a.expr, b.expr}});
}

static Operand shift(Lowering *lowering, const Node *node) {
    const Workshop shop = shop_of(lowering);
    const Operand a = evaluate_at(lowering, node->first, node_width(node));
    const Operand amount = evaluate_number(lowering, node->first->next);
    const bool is_left = node->tag == TAG_SHIFT_LEFT;
    const Word bits = word_shift(shop, a.bits, amount.bits, is_left,
                                 node->is_signed && !is_left ? word_sign(a.bits) : LIT_FALSE);
    return operand_noted(lowering,
                         operand_plain(word_spoil(shop, bits, doubt_of(lowering, amount))),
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
    return operand_noted(lowering, operand_single(lowering, lit_not_if(lit, is_negated)),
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
        return operand_noted(lowering, operand_plain(word_not(shop, a.bits)), expr);
    case TAG_REPLICATE:
        expr.kind = EXPR_REPEAT;
        return operand_noted(lowering, operand_repeated(lowering, a, width), expr);
    case TAG_REVERSE:
        if (!word_constant(evaluate(lowering, node->first->next).bits, false, &size) || size < 1 ||
            size > INT32_MAX) {
            refuse_node(lowering, node);
            return a;
        }
        return operand_noted(lowering, operand_reversed(lowering, a, (uint32_t)size), expr);
    case TAG_COUNT_ONES:
        return operand_noted(lowering, operand_plain(word_count_ones(shop, a.bits, width)), expr);
    case TAG_CLOG2:
        return operand_noted(
            lowering, (Operand){word_clog2(shop, a.bits, width), .doubt = doubt_of(lowering, a)},
            expr);
    default:
        return operand_noted(
            lowering, operand_single(lowering, calculate_bit(lowering, node->tag, a.bits)), expr);
    }
}

/* Halving keeps the work for a large table near linear. */
static Operand pattern(Lowering *lowering, const Node **next, uint32_t count, uint32_t width) {
    if (count > 1) {
        const Operand low = pattern(lowering, next, count / 2, width);
        return operand_joined(lowering, pattern(lowering, next, count - count / 2, width), low);
    }
    const Node *element = *next;
    *next = element->next;
    return evaluate_at(lowering, element, width);
}

static Operand aggregate(Lowering *lowering, const Node *node) {
    if (node->tag == TAG_CONCAT) {
        const Operand high = evaluate(lowering, node->first);
        return operand_joined(lowering, high, evaluate(lowering, node->first->next));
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
        return operand_constant(lowering, node);
    if (tag == TAG_NAME || tag == TAG_ELEMENT || tag == TAG_SELECT)
        return fetch(lowering, node, (Stretch){0, node_width(node)});
    if (tag == TAG_CALL)
        return execute_call(lowering, node);
    if (tag == TAG_CONCAT || (tag == TAG_PATTERN && node->first))
        return aggregate(lowering, node);
    if (tag == TAG_EXTEND || tag == TAG_EXTEND_SIGNED)
        return operand_extended(lowering, evaluate(lowering, node->first), node_width(node),
                                tag == TAG_EXTEND_SIGNED);
    if (tag == TAG_CHOICE)
        return choice(lowering, node);
    if (tag == TAG_NEGATE)
        return negation(lowering, node);
    if (tag >= TAG_ADD && tag <= TAG_POWER)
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
    return operand_single(lowering, LIT_FALSE);
}

Operand evaluate_number(Lowering *lowering, const Node *node) {
    if (lowering->logic.is_full)
        refuse(lowering, node->place, "the design grows past %d gates here", MAX_NETS / 2);
    if (has_failed(lowering))
        return operand_plain(word_fill(shop_of(lowering), node_width(node), LIT_FALSE));
    const bool extends = node->tag == TAG_EXTEND || node->tag == TAG_EXTEND_SIGNED;
    const Operand result =
        extends ? evaluate_number(lowering, node->first) : operate(lowering, node);
    return extends || (node->shape && result.bits.width != node->shape->width)
               ? operand_extended(lowering, result, node_width(node),
                                  node->tag == TAG_EXTEND_SIGNED)
               : result;
}

/* Extension comes after the doubt, since the zeros that it adds are known. */
Operand evaluate(Lowering *lowering, const Node *node) {
    const bool extends = node->tag == TAG_EXTEND || node->tag == TAG_EXTEND_SIGNED;
    return extends ? operate(lowering, node)
                   : operand_settled(lowering, evaluate_number(lowering, node));
}
/* NOLINTEND(misc-no-recursion) */

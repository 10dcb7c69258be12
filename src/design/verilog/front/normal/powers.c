/* Verilator works out the base of a power at its own width, so `(a + b) ** 2` loses the carry.
 * Verilog gives it the width of the result, and so does this. */
#include "design/verilog/front/normal/normaliser.h"

/* Whether only plain parentheses lie between an operator and the power: no cast, call or braces. */
static bool is_exposed(const Tokens *tokens, TokenId id, TokenId power) {
    while (id < power) {
        id = tokens_find(tokens, id + 1, " ; ");
        const TokenId open = token_at(tokens, id)->partner;
        if (id < power &&
            (!token_is(tokens, id, ")") || token_is(tokens, open - 1, "'") ||
             (token_is_word(tokens, open - 1) && !token_is(tokens, open - 1, "return"))))
            return false;
    }
    return true;
}

/* Verilator also makes these nodes of logical operators and comparisons, which are one bit wide. */
static bool takes_context(const Normaliser *n, const Node *node, TokenId power) {
    const bool may = node->tag == TAG_NOT || node->tag == TAG_NEGATE || node->tag == TAG_CHOICE ||
                     (node->tag >= TAG_AND && node->tag <= TAG_SHIFT_RIGHT);
    return may && node->token < power &&
           token_in(n->tokens, node->token, " ~ ? & | ^ ~^ ^~ + - * / % ** << >> <<< >>> ") &&
           !(node->tag == TAG_NOT && node->first->tag == TAG_PARITY &&
             node->first->token == node->token) &&
           is_exposed(n->tokens, node->token, power);
}

/* NOLINTBEGIN(misc-no-recursion): to MOST_RAW_DEPTH */
Node *widen_base(Normaliser *n, Node *base, TokenId power, const Shape *shape) {
    const bool extends = base->tag == TAG_EXTEND || base->tag == TAG_EXTEND_SIGNED;
    Node *node = extends ? base->first : base;
    if (!takes_context(n, node, power))
        return resize(n, base, shape->width, shape->is_signed);
    Node **link = node->tag == TAG_CHOICE ? &node->first->next : &node->first;
    const bool has_amount = node->tag >= TAG_POWER;
    for (bool goes_on = true; goes_on && *link; goes_on = !has_amount, link = &(*link)->next) {
        Node *next = (*link)->next;
        *link = widen_base(n, *link, power, shape);
        (*link)->next = next;
    }
    node->shape = shape;
    return node;
}
/* NOLINTEND(misc-no-recursion) */

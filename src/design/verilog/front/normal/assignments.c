/* Assignments of every kind, with the place and the text of their statements. */
#include "design/verilog/front/normal/normaliser.h"

#define ASSIGNING " = <= += -= *= /= %= &= |= ^= <<= >>= <<<= >>>= "

/* The location is mostly the operator, but that of a declaration or a gate is further on. */
static TokenId statement_start(const Tokens *tokens, TokenId id) {
    if (token_in(tokens, id, " ++ -- "))
        return token_in(tokens, id + 1, " ; ) , ") ? tokens_operand_start(tokens, id - 1) : id;
    if (token_in(tokens, id, ASSIGNING) && !token_is(tokens, id, "<="))
        return tokens_operand_start(tokens, id - 1);
    for (TokenId k = id; k < tokens->count; k = tokens_before(tokens, k)) {
        if (token_is(tokens, k, "="))
            return tokens_operand_start(tokens, k - 1);
        if (token_in(tokens, k, " return repeat foreach "))
            return k;
        if (token_in(tokens, k, " ; begin end generate endgenerate endcase endfunction endtask "))
            return k + (token_is(tokens, k + 1, ":") ? 3 : 1);
    }
    return id;
}

/* Verilator splits an assignment to a concatenation, highest part first, even if the parts then
 * read what the earlier ones wrote. */
static bool continues(const Raw *raw) {
    return raw_is(raw->next, raw->kind) && raw->next->token == raw->token;
}

static Node *join(Normaliser *n, Node *high, Node *low) {
    const bool has_shape = high->shape && low->shape;
    return new_operation(n, TAG_CONCAT,
                         has_shape ? vector_shape(n, width_of(high) + width_of(low), false) : NULL,
                         high, low);
}

/* Verilator extends a stream like any other value, but it belongs at the left of its target. */
static Node *align_stream(Normaliser *n, Node *value, TokenId sign) {
    if (value->tag != TAG_EXTEND || !value->first->shape || !token_is(n->tokens, sign + 1, "{") ||
        !token_in(n->tokens, sign + 2, " << >> "))
        return value;
    const Shape *rest = vector_shape(n, width_of(value) - width_of(value->first), false);
    return join(n, value->first, new_number(n, 0, rest));
}

static bool has_strength(const Normaliser *n, const Raw *raw) {
    for (const Raw *child = raw->first; child; child = child->next)
        if (raw_is(child, "strengthspec"))
            return !token_in(n->tokens, type_token(n->tokens, raw->token), " supply0 supply1 ");
    return false;
}

Node *convert_assignment(Normaliser *n, const Raw **raw, Tag tag) {
    const TokenId token = (*raw)->token;
    if (has_strength(n, *raw))
        return new_other(n, token, "a drive strength");
    Node *value = NULL;
    Node *target = NULL;
    for (;; *raw = (*raw)->next) {
        Node *part = convert_expression(n, raw_child(*raw, 1));
        Node *part_value = convert_for(n, (*raw)->first, part->shape);
        target = target ? join(n, target, part) : part;
        value = value ? join(n, value, part_value) : part_value;
        if (!continues(*raw) || !token_is(n->tokens, token - 1, "}"))
            break;
    }
    Node *node = new_operation(n, tag, NULL, align_stream(n, value, token), target);
    const TokenId start = tag == TAG_NONBLOCKING ? tokens_operand_start(n->tokens, token - 1)
                                                 : statement_start(n->tokens, token);
    quote(n, node, start, " ; , ", ";");
    return node;
}

/* Makes nodes, and the strings in them. */
#include "design/verilog/front/normal/normaliser.h"

#include "design/verilog/front/verilator.h"

static Place place_of(const Normaliser *n, TokenId id) {
    const Token *token = token_at(n->tokens, id);
    return token->file == NO_NAME ? NOWHERE : (Place){n->files[token->file], token->line};
}

Node *new_node(Normaliser *n, Tag tag, TokenId token) {
    Node *node = ARENA_NEW(&n->tree->nodes, Node, 1);
    *node = (Node){.tag = tag,
                   .name = "",
                   .detail = "",
                   .text = "",
                   .place = place_of(n, token),
                   .token = token,
                   .id = n->tree->node_count++};
    return node;
}

Node *new_other(Normaliser *n, TokenId token, const char *what) {
    Node *node = new_node(n, TAG_OTHER, token);
    node->name = keep_string(n, what);
    return node;
}

Node *new_operation(Normaliser *n, Tag tag, const Shape *shape, Node *first, Node *second) {
    Node *node = new_node(n, tag, NO_TOKEN);
    node->shape = shape;
    node->place = first->place.file || !second ? first->place : second->place;
    node->first = first;
    first->next = second;
    return node;
}

Node *new_number(Normaliser *n, int64_t value, const Shape *shape) {
    char *digits = ARENA_NEW(&n->tree->lasting, char, (size_t)shape->width + 1);
    for (uint32_t bit = 0; bit < shape->width; bit++)
        digits[shape->width - 1 - bit] = (uint64_t)value >> (bit < 64 ? bit : 63) & 1 ? '1' : '0';
    Node *node = new_node(n, TAG_CONSTANT, NO_TOKEN);
    node->name = digits;
    node->shape = shape;
    return node;
}

void append(Nodes *nodes, Node *node) {
    if (!node)
        return;
    *(nodes->last ? &nodes->last->next : &nodes->first) = node;
    for (nodes->last = node; nodes->last->next;)
        nodes->last = nodes->last->next;
}

Node *adopt(Node *parent, Nodes children) {
    parent->first = children.first;
    for (const Node *child = children.first; child; child = child->next)
        parent->has_jump = parent->has_jump || child->has_jump;
    return parent;
}

const char *keep_string(Normaliser *n, const char *string) {
    return *string ? arena_string(&n->tree->lasting, string) : "";
}

const char *keep_token(Normaliser *n, TokenId token) {
    char *name = token_name(token_at(n->tokens, token));
    const char *kept = keep_string(n, name);
    free(name);
    return kept;
}

const char *keep_unmangled(Normaliser *n, const char *name) {
    Text text = {0};
    verilator_unmangle(name, &text);
    const char *kept = keep_string(n, text_string(&text));
    vec_free(&text);
    return kept;
}

void quote(Normaliser *n, Node *node, TokenId token, const char *closers, const char *ending) {
    Text text = {0};
    preprocessed_quote(n->source, token_at(n->tokens, token)->origin, closers, ending, &text);
    node->text = keep_string(n, text_string(&text));
    node->place = place_of(n, token);
    vec_free(&text);
}

uint32_t width_of(const Node *node) {
    return node->shape ? node->shape->width : 0;
}

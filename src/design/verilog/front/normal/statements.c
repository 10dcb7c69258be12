/* Statements, and the blocks that hold them or a module's items. */
#include "design/verilog/front/normal/normaliser.h"
#include "design/verilog/front/text/rewrite.h"

/* What changes no value. */
#define IGNORED                                                                                    \
    " comment jumplabel typedef typedeffwd modport packageimport packageexport elabdisplay final " \
    "fopen fopenmcd stop display pragma paramtypedtype scopename "

/* NOLINTBEGIN(misc-no-recursion): to MOST_RAW_DEPTH */
static Node *new_block(Normaliser *n, TokenId token, const Raw *first) {
    return adopt(new_node(n, TAG_BLOCK, token), convert_statements(n, first));
}

static Node *convert_block(Normaliser *n, const Raw *raw) {
    const ScopeId outer = enter_scope(n);
    Node *node = new_block(n, raw->token, raw->first);
    n->scope = outer;
    /* The rewriter makes a block of the label of an assertion. */
    if (!token_is(n->tokens, raw->token + 3, CHECK_MARK))
        node->name = keep_string(n, raw->name);
    node->is_hidden = starts_with(raw->name, "unnamedblk");
    return node->first ? node : NULL;
}

/* Verilator turns `if (!c) A else B` round, but a simulator takes B for an x. */
static bool is_turned(const Normaliser *n, const Raw *raw) {
    if (!token_is(n->tokens, raw->token, "if"))
        return false;
    const Raw *one = raw_child(raw_child(raw, 1), 0);
    const Raw *other = raw_child(raw_child(raw, 2), 0);
    if (one && other)
        return one->token > other->token;
    const TokenId end = tokens_after_statement(n->tokens, tokens_after(n->tokens, raw->token + 1));
    return one ? one->token >= end : other && other->token < end;
}

static Node *convert_check(Normaliser *n, const Raw *call) {
    const Tokens *written = &n->source->tokens;
    const TokenId keyword = token_at(n->tokens, call->token)->origin;
    Node *node = new_node(n, TAG_CHECK, call->token);
    node->first = convert_condition(n, raw_child(call->first, 0));
    node->detail = token_is(written, keyword, "cover")    ? "cover"
                   : token_is(written, keyword, "assert") ? "assert"
                                                          : "assume";
    quote(n, node, call->token, " ; else ", ";");
    if (token_is(n->tokens, call->token - 4, ":") && token_is(n->tokens, call->token - 5, "begin"))
        node->name = keep_token(n, call->token - 3);
    return node;
}

static void convert_if(Normaliser *n, const Raw *raw, Nodes *nodes) {
    const Raw *test = raw->first;
    const bool turns = is_turned(n, raw);
    Node *blocks[2];
    for (unsigned i = 0; i < 2; i++)
        blocks[i] = new_block(n, raw->token, raw_child(raw_child(raw, 1 + (i != turns)), 0));
    const bool is_check = raw_is(test, "funcref") && strcmp(test->name, CHECK_MARK) == 0;
    if (is_check)
        append(nodes, convert_check(n, test));
    if (!blocks[0]->first && !blocks[1]->first)
        return;
    Node *condition = convert_condition(n, is_check ? raw_child(test->first, 0) : test);
    Nodes parts = {0};
    append(&parts,
           turns ? new_operation(n, TAG_NOT, condition->shape, condition, NULL) : condition);
    append(&parts, blocks[0]);
    append(&parts, blocks[1]->first ? blocks[1] : NULL);
    append(nodes, adopt(new_node(n, TAG_IF, raw->token), parts));
}

static Node *convert_case_item(Normaliser *n, const Raw *raw, const Node *selector) {
    const bool is_signed = selector->shape && selector->shape->is_signed;
    if (!raw_is(raw, "insiderange"))
        return resize(n, convert_expression(n, raw), width_of(selector), is_signed);
    Node *low = resize(n, convert_expression(n, raw->first), width_of(selector), is_signed);
    Node *high = resize(n, convert_expression(n, raw_child(raw, 1)), width_of(selector), is_signed);
    Node *node = new_operation(n, TAG_RANGE, selector->shape, low, high);
    node->is_signed = is_signed;
    return node;
}

/* Of statements, only an assignment has a type. */
static Node *convert_arm(Normaliser *n, const Raw *raw, const Node *selector) {
    Nodes items = {0};
    const Raw *child = raw->first;
    n->in_pattern = true;
    for (; child && child->type && !starts_with(child->kind, "assign") &&
           !raw_is(child, "contassign");
         child = child->next)
        append(&items, convert_case_item(n, child, selector));
    n->in_pattern = false;
    Nodes parts = {0};
    append(&parts, new_block(n, raw->token, child));
    append(&parts, items.first);
    return adopt(new_node(n, TAG_ARM, raw->token), parts);
}

static Node *convert_case(Normaliser *n, const Raw *raw) {
    Node *node = new_node(n, TAG_CASE, raw->token);
    node->name = token_is(n->tokens, tokens_after(n->tokens, raw->token + 1), "inside") ? "inside"
                 : token_is(n->tokens, raw->token, "casez")                             ? "casez"
                 : token_is(n->tokens, raw->token, "casex")                             ? "casex"
                                                                                        : "case";
    Nodes parts = {0};
    append(&parts, convert_expression(n, raw->first));
    for (const Raw *arm = raw_child(raw, 1); arm; arm = arm->next)
        if (raw_is(arm, "caseitem"))
            append(&parts, convert_arm(n, arm, parts.first));
    return adopt(node, parts);
}

static Node *convert_while(Normaliser *n, const Raw *raw) {
    const TokenId outer = n->loop;
    n->loop = raw->token;
    Nodes parts = {0};
    append(&parts, new_block(n, raw->token, raw_child(raw->first, 0)));
    append(&parts, convert_condition(n, raw_child(raw_child(raw, 1), 0)));
    append(&parts, new_block(n, raw->token, raw_child(raw_child(raw, 2), 0)));
    append(&parts, new_block(n, raw->token, raw_child(raw_child(raw, 3), 0)));
    n->loop = outer;
    return adopt(new_node(n, TAG_WHILE, raw->token), parts);
}

/* Verilator copies the first round of a `do` out of its loop. */
static bool has_left_its_loop(const Normaliser *n, TokenId jump) {
    for (TokenId id = n->loop + 1; id < jump; id++)
        if (token_is(n->tokens, id, "do") && tokens_after_statement(n->tokens, id) > jump)
            return true;
    return n->loop == NO_TOKEN;
}

static Node *convert_jump(Normaliser *n, const Raw *raw) {
    const Tag tag = token_is(n->tokens, raw->token, "break")      ? TAG_BREAK
                    : token_is(n->tokens, raw->token, "continue") ? TAG_CONTINUE
                    : token_is(n->tokens, raw->token, "disable")  ? TAG_DISABLE
                                                                  : TAG_RETURN;
    if ((tag == TAG_BREAK || tag == TAG_CONTINUE) && has_left_its_loop(n, raw->token))
        return new_other(n, raw->token, "a break or continue in a do loop");
    Node *node = new_node(n, tag, raw->token);
    node->name = tag == TAG_DISABLE ? keep_token(n, raw->token + 1) : "";
    node->has_jump = true;
    return node;
}

static Node *convert_readmem(Normaliser *n, const Raw *raw) {
    const char *file = constant_string(n, raw->first);
    if (!file)
        return new_other(n, raw->token, "a $readmem whose file's name is not a constant");
    Node *node = new_node(n, TAG_READMEM, raw->token);
    node->name = file;
    node->detail = token_is(n->tokens, raw->token, "$readmemb") ? "b" : "h";
    quote(n, node, raw->token, " ; ", ";");
    Nodes parts = {0};
    for (const Raw *child = raw_child(raw, 1); child; child = child->next)
        append(&parts, convert_expression(n, child));
    return adopt(node, parts);
}

static Node *convert_call_statement(Normaliser *n, const Raw *raw) {
    if (!raw_is(raw, "taskref") && !raw_is(raw, "funcref"))
        return new_other(n, raw ? raw->token : NO_TOKEN,
                         raw_is(raw, "cmethodhard") ? "a method of a queue, array or event"
                                                    : "this call");
    Node *node = convert_call(n, raw);
    quote(n, node, tokens_operand_start(n->tokens, raw->token), " ; ", ";");
    return node;
}

static Node *convert_statement(Normaliser *n, const Raw **cursor) {
    const Raw *raw = *cursor;
    /* A generate loop without a body leaves its first assignment behind. */
    if (raw_is(raw, "assign") && !n->in_process)
        return NULL;
    if (is_listed(" assign assigndly contassign ", raw->kind))
        return convert_assignment(n, cursor,
                                  raw_is(raw, "assign")      ? TAG_BLOCKING
                                  : raw_is(raw, "assigndly") ? TAG_NONBLOCKING
                                                             : TAG_CONTINUOUS);
    if (raw_is(raw, "begin"))
        return convert_block(n, raw);
    if (raw_is(raw, "case"))
        return convert_case(n, raw);
    if (raw_is(raw, "while"))
        return convert_while(n, raw);
    if (raw_is(raw, "jumpgo"))
        return convert_jump(n, raw);
    if (raw_is(raw, "readmem"))
        return convert_readmem(n, raw);
    if (is_listed(" stmtexpr taskref funcref ", raw->kind))
        return convert_call_statement(n, raw_is(raw, "stmtexpr") ? raw->first : raw);
    if (is_listed(IGNORED, raw->kind))
        return NULL;
    Node *node = new_other(n, raw->token, raw->kind);
    if (raw_is(raw, "udptable"))
        node->name = "a user-defined primitive";
    else if (token_is_word(n->tokens, raw->token))
        node->name = keep_token(n, raw->token);
    return node;
}

Nodes convert_statements(Normaliser *n, const Raw *first) {
    Nodes nodes = {0};
    for (const Raw *raw = first; raw; raw = raw->next) {
        if (raw_is(raw, "if"))
            convert_if(n, raw, &nodes);
        else if (raw_is(raw, "jumpblock") || raw_is(raw, "initialautomatic"))
            append(&nodes, convert_statements(n, raw->first).first);
        else if (!convert_item(n, raw, &nodes))
            append(&nodes, convert_statement(n, &raw));
    }
    return nodes;
}
/* NOLINTEND(misc-no-recursion) */

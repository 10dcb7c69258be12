/* Modules, and their variables, processes and functions.
 *
 * Verilator turns `assign w = 1;` into a value on the variable and an `initial` at the module's
 * end, outside any generate block. Those are the constant drivers, and are turned back. */
#include "design/verilog/front/normal/normaliser.h"
#include "design/verilog/front/text/rewrite.h"

static bool is_constant_driver(const Normaliser *n, const Raw *raw) {
    return raw_is(raw, "initial") && !token_is(n->tokens, raw->token, "initial") &&
           raw_is(raw->first, "assign") && raw_child(raw->first, 1);
}

/* NOLINTBEGIN(misc-no-recursion): to MOST_RAW_DEPTH */
static Node *take_constant_driver(Normaliser *n, const Raw *variable) {
    for (size_t i = n->constant_drivers.count; i--;) {
        const Raw *assignment = n->constant_drivers.at[i];
        const Raw *value = assignment->first;
        if (value->token == variable->first->token &&
            strcmp(value->name, variable->first->name) == 0 &&
            strcmp(value->next->name, variable->name) == 0) {
            n->constant_drivers.at[i] = vec_last(&n->constant_drivers);
            n->constant_drivers.count--;
            return convert_assignment(n, &assignment, TAG_CONTINUOUS);
        }
    }
    return NULL;
}

static Node *new_pull(Normaliser *n, TokenId token, bool is_up, Node *target) {
    Node *node = new_node(n, TAG_PULL, token);
    node->name = is_up ? "1" : "0";
    node->first = target;
    quote(n, node, token, " ; ", ";");
    n->tree->has_z = true;
    return node;
}

static Node *convert_pull(Normaliser *n, const Raw *raw) {
    TokenId keyword = raw->token;
    while (keyword < n->tokens->count && !token_in(n->tokens, keyword, " pullup pulldown "))
        keyword--;
    return new_pull(n, keyword, token_is(n->tokens, keyword, "pullup"),
                    convert_expression(n, raw->first));
}

static Direction direction_of(const Raw *raw) {
    const char *word = raw_attribute(raw, "dir");
    return !*word                        ? DIRECTION_NONE
           : strcmp(word, "input") == 0  ? DIRECTION_IN
           : strcmp(word, "output") == 0 ? DIRECTION_OUT
                                         : DIRECTION_BOTH;
}

static void convert_variable(Normaliser *n, const Raw *raw, Nodes *nodes) {
    TokenId type = type_token(n->tokens, raw->token);
    type -= token_in(n->tokens, type, " signed unsigned logic ") &&
            token_in(n->tokens, type - 1, " tri0 tri1 ");
    if (token_is(n->tokens, type, "genvar") || convert_interface_variable(n, raw, nodes))
        return;
    Node *node = new_node(n, TAG_VARIABLE, raw->token);
    node->name = keep_string(n, raw->name);
    node->shape = declared_shape(n, raw->type, raw->token);
    node->direction = direction_of(raw);
    node->is_hidden = starts_with(raw->name, "__V") || starts_with(raw->name, "_Vpast");
    node->is_parameter = *raw_attribute(raw, "param") || *raw_attribute(raw, "localparam");
    n->tree->has_z = n->tree->has_z || (node->direction == DIRECTION_BOTH && !n->in_function);
    declare(n, node);
    append(nodes, node);
    if (node->is_hidden && raw_is(raw->first, "initarray") && node->shape &&
        node->shape->kind == SHAPE_UNPACKED) {
        node->is_parameter = true;
        node->first = convert_table(n, raw, node->shape);
    } else if (node->is_parameter) {
        n->in_pattern = raw_is(raw->first, "const"); /* its uses have their own copies */
        node->first = convert_for(n, raw->first, node->shape);
        n->in_pattern = false;
    } else if (raw->first) {
        append(nodes, take_constant_driver(n, raw));
    }
    if (token_in(n->tokens, type, " tri0 tri1 ")) {
        Node *name = new_node(n, TAG_NAME, raw->token);
        name->name = node->name;
        name->shape = node->shape;
        name->target = node;
        append(nodes, new_pull(n, type, token_is(n->tokens, type, "tri1"), name));
    }
}

static Nodes convert_process(Normaliser *n, const Raw *first) {
    const bool was_in_process = n->in_process;
    n->in_process = true;
    const Nodes nodes = convert_statements(n, first);
    n->in_process = was_in_process;
    return nodes;
}

static Node *convert_event(Normaliser *n, const Raw *raw) {
    const char *edge = raw_attribute(raw, "edgeType");
    if (!raw->first)
        return NULL;
    Node *node = new_node(n, TAG_EVENT, raw->token);
    node->edge = strcmp(edge, "POS") == 0   ? EVENT_RISING
                 : strcmp(edge, "NEG") == 0 ? EVENT_FALLING
                                            : EVENT_CHANGE;
    node->first = convert_expression(n, raw->first);
    if (strcmp(edge, "BOTH") == 0) {
        node->edge = EVENT_RISING;
        node->next = new_operation(n, TAG_EVENT, NULL, convert_expression(n, raw->first), NULL);
        node->next->edge = EVENT_FALLING;
    }
    return node;
}

static Node *convert_always(Normaliser *n, const Raw *raw) {
    const bool has_events = raw_is(raw->first, "sentree");
    const Nodes statements = convert_process(n, has_events ? raw->first->next : raw->first);
    if (!statements.first)
        return NULL;
    if (!has_events && token_is(n->tokens, raw->token, "always") &&
        token_is(n->tokens, raw->token + 1, "#"))
        return new_other(n, raw->token, "an always block that keeps time itself");
    Nodes parts = {0};
    for (const Raw *event = has_events ? raw->first->first : NULL; event; event = event->next)
        append(&parts, convert_event(n, event));
    append(&parts, statements.first);
    return adopt(new_node(n, TAG_ALWAYS, raw->token), parts);
}

static Node *convert_initial(Normaliser *n, const Raw *raw) {
    if (is_constant_driver(n, raw))
        return NULL;
    Node *node = new_node(n, raw_is(raw, "initial") ? TAG_INITIAL : TAG_INITIALISER, raw->token);
    return adopt(node, convert_process(n, raw->first))->first ? node : NULL;
}

static bool is_imported(const Tokens *tokens, TokenId name) {
    TokenId id = name;
    while (id < tokens->count && !token_in(tokens, id, " function task "))
        id--;
    return token_at(tokens, id - 1 - token_in(tokens, id - 1, " context pure "))->kind ==
           TOKEN_STRING;
}

static Node *convert_function(Normaliser *n, const Raw *raw) {
    if (starts_with(raw->name, MARK_PREFIX))
        return NULL;
    Node *node = new_node(n, TAG_FUNCTION, raw->token);
    node->name = keep_string(n, raw->name);
    node->shape = shape_of(n, raw->type);
    declare(n, node);
    const ScopeId outer = enter_scope(n);
    n->in_function = true;
    Nodes parts = convert_process(n, raw->first);
    n->in_function = false;
    n->scope = outer;
    if (is_imported(n->tokens, raw->token))
        append(&parts, new_other(n, raw->token, "a function that is imported through the DPI"));
    return adopt(node, parts);
}

bool convert_item(Normaliser *n, const Raw *raw, Nodes *nodes) {
    if (raw_is(raw, "var"))
        convert_variable(n, raw, nodes);
    else if (raw_is(raw, "instance"))
        convert_instances(n, raw, nodes);
    else if (raw_is(raw, "always"))
        append(nodes, convert_always(n, raw));
    else if (raw_is(raw, "initial") || raw_is(raw, "initialstatic"))
        append(nodes, convert_initial(n, raw));
    else if (raw_is(raw, "func") || raw_is(raw, "task"))
        append(nodes, convert_function(n, raw));
    else if (raw_is(raw, "pull"))
        append(nodes, convert_pull(n, raw));
    else
        return false;
    return true;
}
/* NOLINTEND(misc-no-recursion) */

Node *convert_module(Normaliser *n, const Raw *raw) {
    Node *node = new_node(n, raw_is(raw, "package") ? TAG_PACKAGE : TAG_MODULE, raw->token);
    node->name = keep_string(n, raw->name);
    node->detail = keep_unmangled(n, raw_attribute(raw, "origName"));
    if (node->tag == TAG_MODULE)
        declare(n, node);
    const ScopeId outer = enter_scope(n);
    if (node->tag == TAG_PACKAGE)
        vec_push(&n->packages, (Package){node->name, n->scope});
    for (const Raw *item = raw->first; item; item = item->next)
        if (is_constant_driver(n, item))
            vec_push(&n->constant_drivers, item->first);
    Nodes items = convert_statements(n, raw->first);
    for (; n->constant_drivers.count; n->constant_drivers.count--)
        append(&items, convert_assignment(n, &vec_last(&n->constant_drivers), TAG_CONTINUOUS));
    n->scope = outer;
    return adopt(node, items);
}

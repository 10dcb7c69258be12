/* Finds what names refer to, which the XML does not say. */
#include "design/verilog/front/normal/normaliser.h"

ScopeId enter_scope(Normaliser *n) {
    const ScopeId outer = n->scope;
    if (!n->outer_scopes.count)
        vec_push(&n->outer_scopes, 0);
    n->scope = (ScopeId)n->outer_scopes.count;
    vec_push(&n->outer_scopes, outer);
    return outer;
}

/* A function's result has the function's name, and an instance may have its module's. */
static void make_key(Text *key, ScopeId scope, Tag tag, const char *name) {
    text_cut(key, 0);
    text_add_number(key, scope);
    text_add(key, tag == TAG_FUNCTION ? "(" : tag == TAG_MODULE ? "#" : " ");
    text_add(key, name);
}

void declare(Normaliser *n, Node *node) {
    Text key = {0};
    make_key(&key, n->scope, node->tag, node->name);
    if (names_add(&n->declared_names, key.at) == n->declared.count)
        vec_push(&n->declared, node);
    vec_free(&key);
}

void resolve_later(Normaliser *n, Node *node, TokenId token) {
    vec_push(&n->uses, (Use){node, n->scope, token});
}

static const Node *find_in(const Normaliser *n, ScopeId scope, const Node *use, Text *key) {
    if (use->tag == TAG_INSTANCE)
        make_key(key, scope, TAG_MODULE, use->detail);
    else
        make_key(key, scope, use->tag == TAG_CALL ? TAG_FUNCTION : TAG_VARIABLE, use->name);
    const NameId id = names_find(&n->declared_names, key->at);
    return id == NO_NAME ? NULL : n->declared.at[id];
}

/* The nearest `package::*` or `package::name` before a use; 0 if there is none. */
static TokenId last_import(const Normaliser *n, const Use *use, const char *package) {
    TokenId id = use->token < n->tokens->count ? use->token : 0;
    for (; id; id--)
        if (token_is(n->tokens, id - 1, "::") && token_is(n->tokens, id - 2, package) &&
            token_in(n->tokens, id - 3, " import , ") &&
            (token_is(n->tokens, id, "*") || token_is(n->tokens, id, use->node->name)))
            break;
    return id;
}

static const Node *find_imported(const Normaliser *n, const Use *use, Text *key) {
    const Node *found = NULL;
    const char *from = NULL;
    for (size_t i = 0; i < n->packages.count; i++) {
        const Package *package = &n->packages.at[i];
        const Node *node = find_in(n, package->scope, use->node, key);
        if (node && (!found || last_import(n, use, package->name) > last_import(n, use, from))) {
            found = node;
            from = package->name;
        }
    }
    return found;
}

static const Node *find_declaration(const Normaliser *n, const Use *use, Text *key) {
    const TokenId prefix = token_is(n->tokens, use->token - 1, "::")   ? use->token - 2
                           : token_is(n->tokens, use->token + 1, "::") ? use->token
                                                                       : NO_TOKEN;
    for (size_t i = 0; prefix != NO_TOKEN && i < n->packages.count; i++)
        if (token_is(n->tokens, prefix, n->packages.at[i].name))
            return find_in(n, n->packages.at[i].scope, use->node, key);
    for (ScopeId scope = use->scope;; scope = n->outer_scopes.at[scope]) {
        const Node *found = find_in(n, scope, use->node, key);
        if (found || !scope)
            return found ? found : find_imported(n, use, key);
    }
}

void resolve_names(Normaliser *n) {
    Text key = {0};
    for (size_t i = 0; i < n->uses.count; i++) {
        Node *node = n->uses.at[i].node;
        node->target = find_declaration(n, &n->uses.at[i], &key);
        if (node->target && node->tag == TAG_INSTANCE)
            node->detail = "";
        if (node->target)
            continue;
        text_cut(&key, 0);
        text_printf(&key, "this use of '%s'", node->name);
        node->tag = TAG_OTHER;
        node->name = keep_string(n, key.at);
    }
    vec_free(&key);
}

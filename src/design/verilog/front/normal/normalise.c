#include "design/verilog/front/normal/normalise.h"

#include "design/verilog/front/normal/normaliser.h"

/* NOLINTBEGIN(misc-no-recursion): to MOST_RAW_DEPTH */
static void list_parameters(Normaliser *n, const Raw *scope) {
    for (const Raw *item = scope->first; item; item = item->next)
        if (raw_is(item, "begin") || raw_is(item, "func"))
            list_parameters(n, item);
        else if (*raw_attribute(item, "param") || *raw_attribute(item, "localparam"))
            names_add(&n->constant_names, item->name);
}
/* NOLINTEND(misc-no-recursion) */

static bool is_unit(const Raw *raw) {
    return is_listed(" module iface package primitive ", raw->kind);
}

static void survey(Normaliser *n, const Raw *netlist) {
    for (size_t i = 0; i < n->source->originals.count; i++)
        n->files[i] = keep_string(n, n->source->originals.at[i].path);
    for (const Raw *raw = netlist->first; raw; raw = raw->next) {
        if (raw_is(raw, "typetable"))
            read_types(n, raw);
        if (!is_unit(raw))
            continue;
        list_parameters(n, raw);
        if (!raw_is(raw, "package") && names_add(&n->module_names, raw->name) == n->modules.count)
            vec_push(&n->modules, raw);
    }
}

static void normaliser_free(Normaliser *n) {
    free((void *)n->files);
    vec_free(&n->types);
    vec_free(&n->enums);
    intmap_free(&n->vector_numbers);
    vec_free(&n->vectors);
    names_free(&n->constant_names);
    names_free(&n->module_names);
    vec_free(&n->modules);
    vec_free(&n->outer_scopes);
    names_free(&n->declared_names);
    vec_free(&n->declared);
    vec_free(&n->packages);
    vec_free(&n->uses);
    vec_free(&n->constant_drivers);
}

bool normalise(const Raw *netlist, const Tokens *tokens, Preprocessed *source, Tree *tree,
               Diags *diags) {
    Normaliser n = {
        tree, tokens, source, diags, NEW(const char *, source->originals.count), .loop = NO_TOKEN};
    survey(&n, netlist);
    for (const Raw *raw = netlist->first; raw; raw = raw->next) {
        const Node *node = is_unit(raw) ? convert_module(&n, raw) : NULL;
        if (node && node->tag == TAG_PACKAGE)
            vec_push(&tree->packages, node);
        else if (node && !tree->top && *raw_attribute(raw, "topModule"))
            tree->top = node;
    }
    resolve_names(&n);
    normaliser_free(&n);
    return !diags->failed && (tree->top || FAIL(diags, NOWHERE, "Verilator found no top module"));
}

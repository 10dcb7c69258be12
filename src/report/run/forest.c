#include "report/run/forest.h"

#include "base/match.h"
#include "report/picture.h"

#include <inttypes.h>

enum {
    MAX_DRAWN_GATES = 40,
    MAX_DRAWN_ORIGINS = 9,
    MAX_LINKS_AN_ORIGIN = 5,
};

typedef struct {
    SignalId signal;
    Lit lit;
    Strength strength;
    uint32_t root; /* the source of this cycle that it hangs from */
} Leaf;

typedef struct {
    const Circuit *circuit;
    const Policy *policy;
    Frame *frame;
    VEC(Leaf) leaves;
    Names origins; /* numbers the colours */
    Text *dot;
} Forest;

static const char *colour_of(Forest *forest, Strength strength, Text *origin) {
    static const char *const palette[] = {"#a6cee3", "#b2df8a", "#fdbf6f", "#cab2d6",
                                          "#fb9a99", "#ffed6f", "#8dd3c7", "#fccde5",
                                          "#d9c29a", "#bcbddc", "#ccebc5", "#d9d9d9"};
    origin_describe(forest->circuit, policy_origin(forest->policy, strength), origin);
    return palette[names_add(&forest->origins, origin->at) % COUNT_OF(palette)];
}

static const char *source_name(const Forest *forest, uint32_t var) {
    return var ? signal_name(forest->circuit, var - 1) : "const";
}

static const char *leaf_prefix(const Forest *forest, const Leaf *leaf) {
    return signal_kind(forest->circuit, leaf->signal) == SIGNAL_LATCH ? "next " : "";
}

/* Ends a node whose name is already written. A source also says where its value is from. */
static void add_attributes(Forest *forest, const char *name, Lit lit, const char *shape,
                           bool is_source) {
    const Value value = frame_value(forest->frame, lit);
    Text origin = {0};
    const char *colour = colour_of(forest, value_strength(value), &origin);
    char *label = string_printf("%s = %c%s%s", name, level_char(value_level(value)),
                                is_source ? "\nfrom " : "", is_source ? origin.at : "");
    text_printf(forest->dot, " [shape=%s, fillcolor=\"%s\", label=", shape, colour);
    add_dot_string(forest->dot, label);
    text_add(forest->dot, "];\n");
    free(label);
    vec_free(&origin);
}

static void add_wire(const Forest *forest, Lit from, char kind, size_t to, bool carries) {
    text_printf(forest->dot, "  v%" PRIu32 " -> %c%zu [arrowhead=%s, %s];\n", lit_var(from), kind,
                to, lit_negated(from) ? "odot" : "normal",
                carries ? "penwidth=2" : "color=\"#c8c8c8\"");
}

static void draw_variable(Forest *forest, uint32_t var, const SignalId *names) {
    const Circuit *circuit = forest->circuit;
    text_printf(forest->dot, "  v%" PRIu32, var);
    if (var < first_gate_var(circuit)) {
        add_attributes(forest, source_name(forest, var), var_lit(var), "box", true);
        return;
    }
    const bool is_named = names[var] != NO_SIGNAL && !lit_negated(signal_lit(circuit, names[var]));
    const Gate gate = circuit_gate(circuit, var);
    const char *kind = gate_is_select(gate) ? "select" : "and";
    add_attributes(forest, is_named ? signal_name(circuit, names[var]) : kind, var_lit(var),
                   "ellipse", false);
    const Lit parent = frame_parent(forest->frame, var);
    add_wire(forest, gate.left, 'v', var, gate.left == parent);
    if (!gate_is_select(gate))
        add_wire(forest, gate.right, 'v', var, gate.right == parent);
}

/* Marks what the leaves read in this cycle, and returns how many gates that is. */
static size_t mark_cone(const Forest *forest, bool *used) {
    size_t gates = 0;
    for (size_t i = 0; i < forest->leaves.count; i++)
        used[lit_var(forest->leaves.at[i].lit)] = true;
    for (uint32_t var = circuit_vars(forest->circuit); var-- > first_gate_var(forest->circuit);) {
        if (used[var]) {
            used[lit_var(circuit_gate(forest->circuit, var).left)] = true;
            used[lit_var(circuit_gate(forest->circuit, var).right)] = true;
            gates++;
        }
    }
    return gates;
}

static void draw_gates(Forest *forest, const bool *used) {
    SignalId *names = circuit_gate_names(forest->circuit);
    for (uint32_t var = 0; var < circuit_vars(forest->circuit); var++)
        if (used[var])
            draw_variable(forest, var, names);
    for (size_t i = 0; i < forest->leaves.count; i++) {
        const Leaf *leaf = &forest->leaves.at[i];
        char *name = string_printf("%s%s", leaf_prefix(forest, leaf),
                                   signal_name(forest->circuit, leaf->signal));
        text_printf(forest->dot, "  s%zu", i);
        add_attributes(forest, name, leaf->lit, "box", false);
        add_wire(forest, leaf->lit, 's', i, true);
        free(name);
    }
    free(names);
}

/* A stretch of the sorted leaves with one origin. */
typedef struct {
    size_t first, count;
} Tree;

static int compare_leaves(const void *first, const void *second) {
    const Leaf *a = first;
    const Leaf *b = second;
    return a->strength != b->strength ? ORDER(a->strength, b->strength)
                                      : ORDER(a->signal, b->signal);
}

static int compare_trees(const void *first, const void *second) {
    const Tree *a = first;
    const Tree *b = second;
    return a->count != b->count ? ORDER(b->count, a->count) : ORDER(a->first, b->first);
}

/* Appends a node's name, which keeps it apart from those of other trees, and its label. */
static void add_bus_node(const Forest *forest, size_t tree, const char *label, size_t length) {
    char *name = string_printf("%zu %.*s", tree, (int)length, label);
    text_add(forest->dot, "    ");
    add_dot_string(forest->dot, name);
    text_add(forest->dot, " [label=");
    add_dot_string(forest->dot, strchr(name, ' ') + 1);
    text_add(forest->dot, "];\n");
    free(name);
}

/* A link is "FROM\nTO"; no name holds a newline. */
static void draw_link(const Forest *forest, size_t tree, const char *link) {
    const size_t length = strcspn(link, "\n");
    add_bus_node(forest, tree, link, length);
    add_bus_node(forest, tree, link + length + 1, strlen(link + length + 1));
    char *from = string_printf("%zu %.*s", tree, (int)length, link);
    char *to = string_printf("%zu %s", tree, link + length + 1);
    text_add(forest->dot, "    ");
    add_dot_string(forest->dot, from);
    text_add(forest->dot, " -> ");
    add_dot_string(forest->dot, to);
    text_add(forest->dot, ";\n");
    free(from);
    free(to);
}

static void draw_links(const Forest *forest, size_t number, Tree tree) {
    Names links = {0};
    VEC(Tree) counts = {0};
    for (const Leaf *leaf = forest->leaves.at + tree.first;
         leaf < forest->leaves.at + tree.first + tree.count; leaf++) {
        const char *from = source_name(forest, leaf->root);
        const char *to = signal_name(forest->circuit, leaf->signal);
        char *link =
            string_printf("%.*s\n%s%.*s", (int)split_bit_name(from).bus_length, from,
                          leaf_prefix(forest, leaf), (int)split_bit_name(to).bus_length, to);
        const NameId id = names_add(&links, link);
        if (id >= counts.count)
            vec_push(&counts, (Tree){id, 0});
        counts.at[id].count++;
        free(link);
    }
    vec_sort(&counts, compare_trees);
    for (size_t i = 0; i < counts.count && i < MAX_LINKS_AN_ORIGIN; i++)
        draw_link(forest, number, names_get(&links, (NameId)counts.at[i].first));
    if (counts.count > MAX_LINKS_AN_ORIGIN)
        text_printf(forest->dot,
                    "    more%zu [shape=plaintext, style=\"\", label=\"and %zu more links\"];\n",
                    number, counts.count - MAX_LINKS_AN_ORIGIN);
    names_free(&links);
    vec_free(&counts);
}

static void draw_tree(Forest *forest, size_t number, Tree tree) {
    const Strength strength = forest->leaves.at[tree.first].strength;
    Text title = {0};
    const char *colour = colour_of(forest, strength, &title);
    text_printf(&title, "%s: %zu signal%s", value_known(strength) ? "" : " (x)", tree.count,
                plural(tree.count));
    text_printf(forest->dot,
                "  subgraph cluster%zu {\n    color=\"#b0b0b0\"; fontsize=12; node "
                "[fillcolor=\"%s\"]; label=",
                number, colour);
    add_dot_string(forest->dot, title.at);
    text_add(forest->dot, ";\n");
    draw_links(forest, number, tree);
    text_add(forest->dot, "  }\n");
    vec_free(&title);
}

/* Returns how many origins there are. */
static size_t draw_buses(Forest *forest) {
    VEC(Tree) trees = {0};
    vec_sort(&forest->leaves, compare_leaves);
    for (size_t i = 0; i < forest->leaves.count; i++) {
        if (!trees.count || forest->leaves.at[i].strength != forest->leaves.at[i - 1].strength)
            vec_push(&trees, (Tree){i, 0});
        vec_last(&trees).count++;
    }
    vec_sort(&trees, compare_trees);
    const size_t count = trees.count;
    for (size_t i = 0; i < count && i < MAX_DRAWN_ORIGINS; i++)
        draw_tree(forest, i, trees.at[i]);
    vec_free(&trees);
    return count;
}

static void list_leaves(Forest *forest, const SignalList *watched) {
    const Circuit *circuit = forest->circuit;
    for (size_t i = 0; i < watched->count; i++) {
        const SignalId signal = watched->at[i];
        const SignalKind kind = signal_kind(circuit, signal);
        const Lit lit =
            kind == SIGNAL_LATCH ? circuit_next(circuit, 1 + signal) : signal_lit(circuit, signal);
        if (kind >= SIGNAL_LATCH)
            vec_push(&forest->leaves,
                     (Leaf){signal, lit, value_strength(frame_value(forest->frame, lit)),
                            frame_root(forest->frame, lit)});
    }
}

static void draw(Forest *forest) {
    bool *used = NEW(bool, circuit_vars(forest->circuit));
    Text title = {0};
    text_printf(&title, "%s in cycle %" PRId64 ", coloured by origin", forest->circuit->name,
                forest->frame->cycle);
    text_add(forest->dot,
             "digraph forest {\n  rankdir=LR; ranksep=0.35; nodesep=0.15; fontname=Helvetica; "
             "labelloc=t; pad=0.2;\n"
             "  node [fontname=Helvetica, fontsize=11, shape=box, style=filled, height=0.3];\n"
             "  edge [arrowsize=0.7];\n");
    if (mark_cone(forest, used) <= MAX_DRAWN_GATES && forest->leaves.count <= MAX_DRAWN_GATES) {
        draw_gates(forest, used);
        text_add(&title, "\nbold wires carry the value; a circle inverts");
    } else {
        text_add(forest->dot, "  pack=16; packmode=\"array_t3\";\n");
        const size_t origins = draw_buses(forest);
        if (origins > MAX_DRAWN_ORIGINS)
            text_printf(&title, "\nthe %d largest of %zu origins", MAX_DRAWN_ORIGINS, origins);
        text_add(&title, "\nwatch fewer signals to see their gates");
    }
    text_add(forest->dot, "  label=");
    add_dot_string(forest->dot, title.at);
    text_add(forest->dot, ";\n}\n");
    vec_free(&title);
    free(used);
}

bool forest_draw(Scenario *scenario, const SignalList *watched, Cycle cycle, Text *dot,
                 Diags *diags) {
    History *history = scenario_history(scenario, watched);
    Forest forest = {scenario->circuit, &scenario->policy, history_frame(history, cycle, diags),
                     .dot = dot};
    if (forest.frame) {
        list_leaves(&forest, watched);
        draw(&forest);
    }
    vec_free(&forest.leaves);
    names_free(&forest.origins);
    history_free(history);
    return forest.frame != NULL;
}

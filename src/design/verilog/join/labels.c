/* Finds the variables that are states, and the parameters that name their values.
 *
 * A state is only ever given constants and copies of other states. It gets the names of those
 * constants, and of the states that it copies. */
#include "design/verilog/lowering.h"

#include <string.h>

enum {
    MOST_LABELS = 512,
    MOST_PASSES = 8,
};

typedef struct {
    Arena *arena;
    Variable *variable;
    bool has_grown;
} Labelling;

static void add_label(Labelling *labelling, const Label *label) {
    size_t count = 0;
    for (const Label *own = labelling->variable->labels; own; own = own->next)
        if (strcmp(own->digits, label->digits) == 0 || ++count == MOST_LABELS)
            return;
    Label *copy = ARENA_NEW(labelling->arena, Label, 1);
    *copy = (Label){label->name, label->digits, labelling->variable->labels};
    labelling->variable->labels = copy;
    labelling->has_grown = true;
}

/* NOLINTBEGIN(misc-no-recursion): the depth of the tree, and of calls, is limited. */
/* With a labelling, it also takes the names. */
static bool only_chooses(const Expr *expr, Labelling *labelling) {
    if (expr && expr->kind == EXPR_CHOICE)
        return only_chooses(expr->operands[1], labelling) &&
               only_chooses(expr->operands[2], labelling);
    if (!expr || (expr->kind != EXPR_CONSTANT && expr->kind != EXPR_READ))
        return !expr;
    if (expr->variable && expr->variable->role == ROLE_INPUT)
        return false;
    for (const Label *label = expr->variable ? expr->variable->labels : expr->label;
         labelling && label; label = label->next)
        add_label(labelling, label);
    return true;
}
/* NOLINTEND(misc-no-recursion) */

/* A wire that is tied to a parameter is a number. */
static bool is_state(const Variable *variable) {
    const Expr *first = variable->writes.count == 1 ? variable->writes.at[0]->value : NULL;
    if (first && first->kind == EXPR_CONSTANT && !variable->enables.count)
        return false;
    for (size_t i = 0; i < variable->writes.count; i++)
        if (!variable->writes.at[i]->target || variable->writes.at[i]->target->kind != EXPR_READ ||
            !only_chooses(variable->writes.at[i]->value, NULL))
            return false;
    return variable->shape->kind == SHAPE_VECTOR && !variable->shape->labels;
}

void find_labels(Source *source) {
    VEC(Variable *) states = {0};
    for (size_t i = 0; i < source->variables.count; i++)
        if (is_state(source->variables.at[i]))
            vec_push(&states, source->variables.at[i]);
    Labelling labelling = {&source->arena, .has_grown = true};
    for (unsigned pass = 0; labelling.has_grown && pass < MOST_PASSES; pass++) {
        labelling.has_grown = false;
        for (size_t i = 0; i < states.count; i++) {
            labelling.variable = states.at[i];
            for (size_t w = 0; w < states.at[i]->writes.count; w++)
                only_chooses(states.at[i]->writes.at[w]->value, &labelling);
        }
    }
    vec_free(&states);
}

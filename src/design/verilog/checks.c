/* Immediate assertions, assumptions and covers. Each is a variable of one bit, so it has a story.
 */
#include "design/verilog/lowering.h"

#include <inttypes.h>
#include <string.h>

static const Shape check_shape = {SHAPE_VECTOR, .width = 1};

/* One without a label goes by its file and line. */
static Variable *add_check_variable(Lowering *lowering, const Node *node) {
    Text name = {0};
    text_add(&name, lowering->scope->path);
    if (*node->name)
        text_add(&name, node->name);
    else
        text_printf(&name, "%s:%" PRIu64, path_leaf(node->place.file), node->place.line);
    const size_t length = name.count;
    for (unsigned copy = 2; names_find(&lowering->source->names, name.at) != NO_NAME; copy++) {
        text_cut(&name, length);
        text_printf(&name, "_%u", copy);
    }
    Variable *variable = add_variable(lowering, name.at, &check_shape, node->place);
    variable->role = ROLE_CHECK;
    source_name_variable(lowering->source, variable);
    vec_free(&name);
    return variable;
}

/* The rounds of a loop share a check, but the processes that call a function do not. */
static Check *check_of(Lowering *lowering, const Node *node) {
    const uint32_t activity = (uint32_t)lowering->activities.count - 1;
    uint32_t *number = intmap_at(&lowering->scope->instance->checks, node->id);
    if (!*number || lowering->checks.at[*number - 1].activity != activity) {
        const SignalKind kind = strcmp(node->detail, "assert") == 0   ? SIGNAL_BAD
                                : strcmp(node->detail, "assume") == 0 ? SIGNAL_CONSTRAINT
                                                                      : SIGNAL_COVER;
        Variable *variable = add_check_variable(lowering, node);
        vec_push(&lowering->checks, (Check){variable, kind, LIT_FALSE, activity});
        *number = (uint32_t)lowering->checks.count;
    }
    return &lowering->checks.at[*number - 1];
}

void execute_check(Lowering *lowering, const Node *node) {
    Logic *logic = &lowering->logic;
    Operand test = evaluate(lowering, node->first);
    const Lit holds = word_any(shop_of(lowering), test.bits);
    const bool is_cover = strcmp(node->detail, "cover") == 0;
    Lit fires = logic_and(logic, lowering->guard, lit_not_if(holds, !is_cover));
    /* Most in initial blocks only check parameters, and have nothing more to say. */
    if (fires == LIT_FALSE && process_in_hand(lowering)->kind == PROCESS_INITIAL)
        return;
    Check *check = check_of(lowering, node);
    check->fires = logic_or(logic, check->fires, fires);
    const Expr *target = note_expr(lowering, (Expr){EXPR_READ, 1, .variable = check->variable});
    test = (Operand){{&fires, 1},
                     NULL,
                     NO_LIT,
                     note_expr(lowering, (Expr){EXPR_OTHER, 1, .operands = {test.expr}})};
    note_write(lowering, check->variable,
               (Write){WRITE_BLOCKING, .place = node->place, node->text, target}, test);
}

void finish_checks(Lowering *lowering) {
    Logic *logic = &lowering->logic;
    for (size_t i = 0; i < lowering->checks.count; i++) {
        Check *check = &lowering->checks.at[i];
        const Activity *activity = &lowering->activities.at[check->activity];
        if (activity->process->kind == PROCESS_CLOCKED)
            check->fires = at_edge(lowering, activity, check->fires);
        else if (activity->process->kind == PROCESS_INITIAL)
            check->fires = logic_and(logic, check->fires, logic_delay(logic, LIT_FALSE, LIT_TRUE));
        const Lit lit = lit_not_if(check->fires, check->kind == SIGNAL_CONSTRAINT);
        check->variable->value = note_lits(lowering, &lit, 1);
    }
}

#include "track/rows/clock_copies.h"

#include "track/rows/assignments.h"

enum {
    MOST_STEPS = 200
};

typedef struct {
    const Circuit *circuit;
    Slice clock;
    LitList *gates;
    unsigned steps;
} Search;

static Lit mark_lit(const Search *search, uint32_t mark) {
    return search->circuit->marks.at[mark];
}

/* NOLINTBEGIN(misc-no-recursion): the steps are counted. */
static bool follow_bit(Search *search, Slice bit);

static bool follow_expr(Search *search, const Expr *expr) {
    if (!expr || expr->width != 1 || search->steps++ > MOST_STEPS)
        return false;
    const Expr *first = expr->operands[0];
    if (expr->kind == EXPR_READ)
        return follow_bit(search, (Slice){expr->variable, {0, 1}});
    if (expr->kind == EXPR_SLICE)
        return !expr->marks.count && first && first->kind == EXPR_READ && expr->offset >= 0 &&
               follow_bit(search, (Slice){first->variable, {(uint32_t)expr->offset, 1}});
    if (expr->kind == EXPR_BITWISE)
        return !expr->operands[1] && follow_expr(search, first);
    for (uint32_t i = 0; (expr->kind == EXPR_AND || expr->kind == EXPR_OR) && i < 2; i++) {
        if (expr->marks.count == 2 && follow_expr(search, expr->operands[i])) {
            vec_push(search->gates,
                     lit_not_if(mark_lit(search, expr->marks.first + !i), expr->kind == EXPR_OR));
            return true;
        }
    }
    return false;
}

static bool follow_bit(Search *search, Slice bit) {
    const Variable *variable = bit.variable;
    if (variable == search->clock.variable)
        return bit.bits.first == search->clock.bits.first;
    if (bit.bits.first >= variable->value.count ||
        lit_var(mark_lit(search, variable->value.first + bit.bits.first)))
        return false;
    for (size_t i = variable->writes.count; i-- > 0;) {
        const Write *write = variable->writes.at[i];
        if (write_may_reach(write, bit.bits))
            return write->process->kind == PROCESS_SETTLING &&
                   mark_lit(search, write->guard) == LIT_TRUE && follow_expr(search, write->value);
    }
    return false;
}
/* NOLINTEND(misc-no-recursion) */

bool clock_copy_find(const Circuit *circuit, SignalId clock, Slice bit, LitList *gates) {
    Search search = {circuit, .gates = gates};
    return source_find(circuit->source, signal_name(circuit, clock), &search.clock) &&
           follow_bit(&search, bit);
}

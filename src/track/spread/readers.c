#include "track/spread/readers.h"

/* NOLINTBEGIN(misc-no-recursion): the depth of an expression is limited when it is read. */
static void add_reads(VariableReaders *index, const Expr *expr, VariableReader reader) {
    if (!expr)
        return;
    for (size_t i = 0; i < COUNT_OF(expr->operands); i++)
        add_reads(index, expr->operands[i], reader);
    if (expr->kind != EXPR_READ)
        return;
    for (size_t i = index->count; i-- > 0 && index->at[i].write == reader.write;)
        if (index->at[i].variable == expr->variable)
            return;
    reader.variable = expr->variable;
    vec_push(index, reader);
}
/* NOLINTEND(misc-no-recursion) */

static void add_write(VariableReaders *index, VariableReader reader) {
    add_reads(index, reader.write->value, reader);
    reader.in_value = false;
    for (const Expr *part = reader.write->target; part->kind == EXPR_SLICE;
         part = part->operands[0])
        add_reads(index, part->operands[1], reader);
    for (const Context *context = reader.write->context; context; context = context->outer) {
        add_reads(index, context->subject, reader);
        add_reads(index, context->test, reader);
    }
}

static int compare_readers(const void *first, const void *second) {
    const VariableReader *a = first;
    const VariableReader *b = second;
    return a->variable != b->variable ? ORDER((uintptr_t)a->variable, (uintptr_t)b->variable)
                                      : ORDER(a->number, b->number);
}

VariableReaders readers_index(const Source *source) {
    VariableReaders index = {0};
    uint32_t number = 0;
    vec_reserve(&index, 1);
    for (size_t i = 0; i < source->variables.count; i++) {
        const Variable *target = source->variables.at[i];
        for (size_t k = 0; k < target->writes.count; k++)
            if (target->writes.at[k]->process->kind != PROCESS_INITIAL)
                add_write(&index,
                          (VariableReader){NULL, target, target->writes.at[k], number++, true});
    }
    vec_sort(&index, compare_readers);
    return index;
}

static size_t count_below(const VariableReaders *index, uintptr_t bound) {
    size_t low = 0;
    for (size_t high = index->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if ((uintptr_t)index->at[middle].variable < bound)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

VariableReaders readers_of(const VariableReaders *index, const Variable *variable) {
    const size_t first = count_below(index, (uintptr_t)variable);
    const size_t count = count_below(index, (uintptr_t)variable + 1) - first;
    return (VariableReaders){index->at + first, count, count};
}

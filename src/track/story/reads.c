#include "track/story/reads.h"

enum {
    JOINED_WITHIN = 32, /* places in the list, so that a long loop takes linear time */
    MOST_CLOCK_PARTS = 200,
};

static Stretch whole(const Expr *expr) {
    return (Stretch){0, expr ? expr->width : 0};
}

static ReadRole as_condition(ReadRole role) {
    return role == READ_DATA ? READ_CONDITION : role;
}

/* The part of [first, first + count) that is below `width`. */
static Stretch clip(int64_t first, int64_t count, int64_t width) {
    const int64_t low = first < 0 ? 0 : first;
    const int64_t high = first + count < width ? first + count : width;
    return low < high ? (Stretch){(uint32_t)low, (uint32_t)(high - low)} : (Stretch){0};
}

static bool decides(const Reads *reads, const Expr *expr, unsigned side, Stretch bits) {
    for (uint32_t i = 0; i < bits.count; i++)
        if (mark_level(reads->run, reads->cycle,
                       expr->marks.first + side * expr->width + bits.first + i) !=
            (expr->kind == EXPR_OR ? LEVEL_1 : LEVEL_0))
            return false;
    return true;
}

/* NOLINTBEGIN(misc-no-recursion): the depth of an expression is limited when it is read. */
static void read_slice(Reads *reads, const Expr *expr, Stretch bits, ReadRole role) {
    const Expr *from = expr->operands[0];
    int64_t start = 0;
    reads_of_expr(reads, expr->operands[1], whole(expr->operands[1]), as_condition(role));
    if (!from || !slice_start(reads->run, expr, reads->cycle, &start))
        return;
    const Stretch inside = clip(start + bits.first, bits.count, from->width);
    reads->is_out_of_range = reads->is_out_of_range || inside.count < bits.count;
    reads_of_expr(reads, from, inside, role);
}

static void read_choice(Reads *reads, const Expr *expr, Stretch bits, ReadRole role) {
    const Level level = mark_level(reads->run, reads->cycle, expr->marks.first);
    reads_of_expr(reads, expr->operands[0], whole(expr->operands[0]), as_condition(role));
    if (level != LEVEL_0)
        reads_of_expr(reads, expr->operands[1], bits, role);
    if (level != LEVEL_1)
        reads_of_expr(reads, expr->operands[2], bits, role);
}

static void read_widened(Reads *reads, const Expr *expr, Stretch bits, ReadRole role) {
    const Expr *own = expr->operands[0];
    if (!own)
        return;
    Stretch inside = clip(bits.first, bits.count, own->width);
    if (expr->kind == EXPR_REPEAT)
        inside = bits.first % own->width + bits.count <= own->width
                     ? (Stretch){bits.first % own->width, bits.count}
                     : whole(own);
    else if (!inside.count && expr->offset)
        inside = (Stretch){own->width - 1, 1};
    reads_of_expr(reads, own, inside, role);
}

static void read_operands(Reads *reads, const Expr *expr, Stretch bits, ReadRole role) {
    const bool may_decide = expr->kind == EXPR_AND || expr->kind == EXPR_OR;
    const int decider = !may_decide                     ? -1
                        : decides(reads, expr, 0, bits) ? 0
                        : decides(reads, expr, 1, bits) ? 1
                                                        : -1;
    const Label *label = reads->label;
    for (int i = 0; i < 2; i++)
        if (decider < 0 || decider == i)
            reads_of_expr(reads, expr->operands[i],
                          expr->kind == EXPR_OTHER ? whole(expr->operands[i]) : bits, role);
    reads->label = label;
}

void reads_of_expr(Reads *reads, const Expr *expr, Stretch bits, ReadRole role) {
    if (!expr || !bits.count)
        return;
    switch (expr->kind) {
    case EXPR_CONSTANT:
        reads->has_x_constant = reads->has_x_constant || (expr->is_unknown && role == READ_DATA);
        reads->label = role == READ_DATA ? expr->label : reads->label;
        break;
    case EXPR_READ:
        vec_push(&reads->list, (Read){{expr->variable, bits}, {expr->process, expr->order}, role});
        break;
    case EXPR_SLICE:
        read_slice(reads, expr, bits, role);
        break;
    case EXPR_CONCAT:
        reads_of_expr(reads, expr->operands[0],
                      clip(bits.first - expr->offset, bits.count, expr->width - expr->offset),
                      role);
        reads_of_expr(reads, expr->operands[1], clip(bits.first, bits.count, expr->offset), role);
        break;
    case EXPR_REPEAT:
    case EXPR_EXTEND:
        read_widened(reads, expr, bits, role);
        break;
    case EXPR_CHOICE:
        read_choice(reads, expr, bits, role);
        break;
    default:
        read_operands(reads, expr, bits, role);
    }
}

static void read_blockers(Reads *reads, const Context *context, ReadRole role);
static void read_contexts(Reads *reads, const Context *context, const Context *end, ReadRole role);

static void read_test(Reads *reads, const Context *context, bool has_passed, ReadRole role) {
    if (context->avoided && has_passed)
        read_blockers(reads, context->avoided, role);
    else if (context->avoided)
        read_contexts(reads, context->avoided, NULL, role);
    reads_of_expr(reads, context->subject, whole(context->subject), role);
    reads_of_expr(reads, context->test, whole(context->test),
                  context->is_earlier_arm && has_passed ? READ_MINOR : role);
}

static void read_contexts(Reads *reads, const Context *context, const Context *end, ReadRole role) {
    VEC(const Context *) chain = {0};
    for (; context && context != end; context = context->outer)
        vec_push(&chain, context);
    while (chain.count)
        read_test(reads, chain.at[--chain.count], true, role);
    vec_free(&chain);
}

/* The outermost test that fails is the only one that a simulator would have made. */
static void read_blockers(Reads *reads, const Context *context, ReadRole role) {
    const Context *blocker = NULL;
    for (; context; context = context->outer)
        if (mark_level(reads->run, reads->cycle, context->passes) == LEVEL_0)
            blocker = context;
    if (blocker)
        read_test(reads, blocker, false, role);
}

static void read_indices(Reads *reads, const Expr *target) {
    if (target->kind != EXPR_SLICE)
        return;
    read_indices(reads, target->operands[0]);
    reads_of_expr(reads, target->operands[1], whole(target->operands[1]), READ_CONDITION);
}
/* NOLINTEND(misc-no-recursion) */

Stretch value_bits(const SourceRun *run, const Write *write, Cycle cycle, Stretch bits) {
    const Landing landing = write_landing(run, write, cycle);
    return landing.is_unknown ? whole(write->target)
                              : clip(bits.first - landing.first, bits.count, write->target->width);
}

void reads_of_write(Reads *reads, const Write *write, Stretch bits) {
    read_contexts(reads, write->context, write->call, READ_CONDITION);
    read_indices(reads, write->target);
    reads_of_expr(reads, write->value, value_bits(reads->run, write, reads->cycle, bits),
                  READ_DATA);
}

void reads_that_stopped(Reads *reads, const Write *write) {
    if (mark_level(reads->run, reads->cycle, write->guard) == LEVEL_0)
        read_blockers(reads, write->context, READ_CONDITION);
    else
        read_indices(reads, write->target);
}

bool expr_passes_on(const Expr *expr, Stretch bits, Read *read) {
    int64_t first = bits.first;
    while (expr && first >= 0 && first + bits.count <= expr->width) {
        if (expr->kind == EXPR_READ) {
            *read = (Read){{expr->variable, {(uint32_t)first, bits.count}},
                           {expr->process, expr->order},
                           read->role};
            return true;
        }
        const bool is_concat = expr->kind == EXPR_CONCAT;
        const bool is_low = is_concat && first < expr->offset;
        if (!is_concat && expr->kind != EXPR_EXTEND &&
            (expr->kind != EXPR_SLICE || expr->marks.count))
            return false;
        first += expr->kind == EXPR_SLICE ? expr->offset : is_concat && !is_low ? -expr->offset : 0;
        expr = expr->operands[is_low];
    }
    return false;
}

static bool see_the_same(const Read *a, const Read *b) {
    if (a->viewpoint.process == b->viewpoint.process && a->viewpoint.order == b->viewpoint.order)
        return true;
    const Variable *variable = a->slice.variable;
    for (size_t i = 0; i < variable->writes.count; i++) {
        const Write *write = variable->writes.at[i];
        if (write->kind != WRITE_NONBLOCKING &&
            (write->process == a->viewpoint.process && write->order < a->viewpoint.order) !=
                (write->process == b->viewpoint.process && write->order < b->viewpoint.order))
            return false;
    }
    return true;
}

static bool absorb(Read *read, const Read *other) {
    const Stretch a = read->slice.bits;
    const Stretch b = other->slice.bits;
    if (read->slice.variable != other->slice.variable || read->role != other->role ||
        a.first > b.first + b.count || b.first > a.first + a.count || !see_the_same(read, other))
        return false;
    const uint32_t first = a.first < b.first ? a.first : b.first;
    const uint32_t end =
        a.first + a.count > b.first + b.count ? a.first + a.count : b.first + b.count;
    read->slice.bits = (Stretch){first, end - first};
    return true;
}

void reads_join(Reads *reads) {
    for (size_t i = reads->list.count; i-- > 1;) {
        const size_t nearest = i > JOINED_WITHIN ? i - JOINED_WITHIN : 0;
        size_t k = nearest;
        while (k < i && !absorb(&reads->list.at[k], &reads->list.at[i]))
            k++;
        if (k < i)
            memmove(reads->list.at + i, reads->list.at + i + 1,
                    (--reads->list.count - i) * sizeof(Read));
        if (reads->list.count - i > JOINED_WITHIN)
            return;
    }
}

static bool is_the_clock(const Circuit *circuit, const Variable *variable) {
    return strcmp(variable->name, names_get(&circuit->names, circuit->clocks.at[0].name)) == 0;
}

void reads_of_clock_gates(Reads *reads, const Process *process) {
    const Circuit *circuit = reads->run->circuit;
    VEC(const Expr *) parts = {0};
    if (!circuit->follows_clocks && circuit->clocks.count && process->event)
        vec_push(&parts, process->event);
    for (size_t done = 0; done < parts.count && done < MOST_CLOCK_PARTS; done++) {
        const Expr *part = parts.at[done];
        const Variable *variable = part->variable;
        for (size_t i = 0; i < COUNT_OF(part->operands); i++)
            if (part->operands[i])
                vec_push(&parts, part->operands[i]);
        if (!variable || is_the_clock(circuit, variable))
            continue;
        if (variable->writes.count != 1 || variable->enables.count)
            reads_of_expr(reads, part, whole(part), READ_CONDITION);
        else if (variable->writes.at[0]->value)
            vec_push(&parts, variable->writes.at[0]->value);
    }
    vec_free(&parts);
}

const ChoiceArm *arm_taken(const SourceRun *run, const Expr *value, Cycle cycle) {
    const ChoiceArm *arm = NULL;
    while (value && (value->kind == EXPR_CHOICE || value->kind == EXPR_EXTEND ||
                     (value->kind == EXPR_SLICE && !value->marks.count))) {
        if (value->kind != EXPR_CHOICE) {
            value = value->operands[0];
            continue;
        }
        const Level level = mark_level(run, cycle, value->marks.first);
        if (level == LEVEL_X)
            return NULL;
        arm = &value->arms[level == LEVEL_0];
        value = value->operands[level == LEVEL_0 ? 2 : 1];
    }
    return arm && *arm->text ? arm : NULL;
}

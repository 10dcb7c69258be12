/* Executes statements symbolically: every branch is taken, each in a layer of its own. */
#include "base/random.h"
#include "design/verilog/lowering.h"

#include <string.h>

enum {
    MOST_ROUNDS = 1 << 22,
    EAGER_ROUNDS = 34,          /* in each of which it is asked whether the loop has ended */
    MOST_OPEN_ROUNDS = 1100,    /* whose test is not constant */
    MOST_IDLE_ROUNDS = 1 << 14, /* whose test reads what it has read before */
};

typedef struct {
    Lit matches;
    Layer layer;
} Arm;

static void close_branches_to(Lowering *lowering, size_t depth) {
    while (lowering->branches.count > depth)
        close_lone_branch(lowering);
}

static Wildcards wildcards_of(const Node *node) {
    return strcmp(node->name, "casez") == 0    ? WILD_Z
           : strcmp(node->name, "casex") == 0  ? WILD_X
           : strcmp(node->name, "inside") == 0 ? WILD_RIGHT
                                               : WILD_NONE;
}

static bool refuse_loop(Lowering *lowering, const Node *loop, unsigned rounds) {
    refuse(lowering, loop->place,
           "this loop has no bound that can be found: it may still go on after %u rounds", rounds);
    diag_hint(lowering->diags, "a loop is unrolled into gates; count it to a constant that its "
                               "counter can hold, and put any other test in an if");
    return false;
}

/* What a loop steps is a counter, and no part of a story. */
static void mark_counters(Lowering *lowering, const Node *steps) {
    for (const Node *step = steps->first; step; step = step->next) {
        const Node *target = step->tag == TAG_BLOCKING ? step->first->next : NULL;
        Holder *holder = target && target->tag == TAG_NAME ? find_holder(lowering, target) : NULL;
        if (holder)
            holder->is_counter = true;
    }
}

/* A branch that is never taken is still listed among the assignments that did not run, if a signal
 * decides that. In loops and calls there would be too many. */
static bool keeps_dead_code(const Lowering *lowering, const Context *context) {
    return context != lowering->context && !lowering->depth && !lowering->loops;
}

/* NOLINTBEGIN(misc-no-recursion): the depth of the tree, and of calls, is limited. */
static Layer execute_branch(Lowering *lowering, const Node *block, Lit condition,
                            const Context *context) {
    const bool runs = condition != LIT_FALSE || keeps_dead_code(lowering, context);
    open_branch(lowering, condition, context);
    if (block && runs)
        execute_all(lowering, block->first);
    return close_branch(lowering);
}

static void execute_if(Lowering *lowering, const Node *node) {
    const Operand test = evaluate_condition(lowering, node->first);
    const Lit holds = test.bits.at[0];
    const Context context = {lowering->context, .test = test.expr};
    const Node *otherwise = node_child(node, 2);
    Layer if_1 = execute_branch(lowering, node_child(node, 1), holds,
                                note_context(lowering, context, holds));
    Layer if_0 = execute_branch(lowering, otherwise, lit_not(holds),
                                otherwise ? note_context(lowering, context, lit_not(holds)) : NULL);
    layer_unless(&lowering->logic, &if_0, holds, &if_1);
    add_layer(lowering, &if_0);
}

static Lit match_item(Lowering *lowering, Operand selector, const Node *item, Wildcards wildcards,
                      const Expr **read) {
    const Operand first = evaluate(lowering, item->tag == TAG_RANGE ? item->first : item);
    *read = note_expr(lowering, (Expr){EXPR_OTHER, 1, .operands = {*read, first.expr}});
    if (item->tag != TAG_RANGE)
        return compare_exactly(lowering, selector, first, wildcards);
    const Operand last = evaluate(lowering, item->first->next);
    *read = note_expr(lowering, (Expr){EXPR_OTHER, 1, .operands = {*read, last.expr}});
    const Lit is_below = compare_order(lowering, selector, first, item->is_signed);
    return logic_and(&lowering->logic, lit_not(is_below),
                     lit_not(compare_order(lowering, last, selector, item->is_signed)));
}

/* *rest is that no earlier arm has matched, and *context says so. */
static Arm execute_arm(Lowering *lowering, Operand selector, const Node *arm, Wildcards wildcards,
                       Lit *rest, const Context **context) {
    Logic *logic = &lowering->logic;
    Context own = {*context, .subject = selector.expr};
    Lit matches = LIT_FALSE;
    for (const Node *item = arm->first->next; item; item = item->next)
        matches =
            logic_or(logic, matches, match_item(lowering, selector, item, wildcards, &own.test));
    matches = logic_select(logic, matches);
    vec_push(&lowering->conditions, matches);
    const Arm result = {matches,
                        execute_branch(lowering, arm->first, logic_and(logic, *rest, matches),
                                       note_context(lowering, own, matches))};
    own.is_earlier_arm = true;
    *context = note_context(lowering, own, lit_not(matches));
    *rest = logic_and(logic, *rest, lit_not(matches));
    return result;
}

static void execute_case(Lowering *lowering, const Node *node) {
    const Operand selector = evaluate(lowering, node->first);
    const Context *context = lowering->context;
    const Node *fallback = NULL;
    VEC(Arm) arms = {0};
    Lit rest = LIT_TRUE;
    for (const Node *arm = node->first->next;
         arm && (rest != LIT_FALSE || keeps_dead_code(lowering, context)); arm = arm->next) {
        if (!arm->first->next) {
            fallback = arm->first;
            continue;
        }
        const Arm done = execute_arm(lowering, selector, arm, wildcards_of(node), &rest, &context);
        vec_push(&arms, done);
    }
    Layer all = execute_branch(lowering, fallback, rest, context);
    for (size_t i = arms.count; i-- > 0;)
        layer_unless(&lowering->logic, &all, arms.at[i].matches, &arms.at[i].layer);
    add_layer(lowering, &all);
    vec_free(&arms);
}

static void execute_block(Lowering *lowering, const Node *block, Tag jump) {
    const bool is_exit = block->has_jump && (jump != TAG_DISABLE || *block->name);
    if (is_exit)
        enter_exit(lowering, jump, jump == TAG_DISABLE ? block->name : "");
    execute_all(lowering, block->first);
    if (is_exit)
        leave_exit(lowering);
}

/* Returns whether there may be another. A test that is not constant leaves a branch open. Proofs
 * grow harder with those, and a round too many is harmless, so they are tried ever less often. */
static bool execute_round(Lowering *lowering, const Node *loop, size_t open) {
    execute_all(lowering, loop->first->first);
    const Operand test = evaluate_condition(lowering, node_child(loop, 1));
    const Lit holds = test.bits.at[0];
    const Lit ends = lit_not(logic_and(&lowering->logic, lowering->guard, holds));
    const bool asks = open < EAGER_ROUNDS || !(open & (open - 1));
    if (holds != LIT_TRUE && (ends == LIT_TRUE || (asks && is_valid(lowering, ends))))
        return false;
    if (holds != LIT_TRUE)
        open_branch(lowering, holds,
                    note_context(lowering, (Context){lowering->context, .test = test.expr}, holds));
    const size_t first_jump = lowering->jumps.count;
    execute_block(lowering, node_child(loop, 2), TAG_CONTINUE);
    if (!go_past_jumps(lowering, first_jump))
        return false;
    execute_all(lowering, node_child(loop, 3)->first);
    return !has_failed(lowering);
}

/* A counter that wraps round, or is never stepped, shows as a digest that comes again. */
static uint64_t digest_names(Lowering *lowering, const Node *node, uint64_t digest) {
    const Word bits =
        node->tag == TAG_NAME && node_width(node) <= 64 ? evaluate(lowering, node).bits : (Word){0};
    for (uint32_t i = 0; i < bits.width; i++)
        digest = random_at(digest, bits.at[i]);
    for (const Node *child = node->first; child; child = child->next)
        digest = digest_names(lowering, child, digest);
    return digest | 1;
}

static void execute_loop(Lowering *lowering, const Node *loop) {
    mark_counters(lowering, node_child(loop, 3));
    if (loop->has_jump)
        enter_exit(lowering, TAG_BREAK, "");
    const size_t depth = lowering->branches.count;
    bool goes_on = true;
    lowering->loops++;
    uint64_t earlier = 0;
    unsigned most = MOST_ROUNDS;
    for (unsigned rounds = 1; goes_on; rounds++) {
        const ArenaMark mark = arena_mark(&lowering->scratch);
        if (rounds >= EAGER_ROUNDS && rounds < MOST_IDLE_ROUNDS) {
            const uint64_t digest = digest_names(lowering, node_child(loop, 1), 0);
            most = digest == earlier ? MOST_IDLE_ROUNDS : most;
            earlier = rounds & (rounds - 1) ? earlier : digest;
        }
        goes_on = execute_round(lowering, loop, lowering->branches.count - depth);
        arena_release(&lowering->scratch, mark);
        if (goes_on && (rounds == most || lowering->branches.count - depth > MOST_OPEN_ROUNDS))
            goes_on = refuse_loop(lowering, loop, rounds);
    }
    lowering->loops--;
    close_branches_to(lowering, depth);
    if (loop->has_jump)
        leave_exit(lowering);
}

static void execute(Lowering *lowering, const Node *node) {
    const Tag tag = node->tag;
    if (tag == TAG_BLOCKING || tag == TAG_NONBLOCKING || tag == TAG_CONTINUOUS)
        assign(lowering, node->first->next, evaluate(lowering, node->first), node,
               tag == TAG_NONBLOCKING ? WRITE_NONBLOCKING : WRITE_BLOCKING);
    else if (tag == TAG_IF)
        execute_if(lowering, node);
    else if (tag == TAG_CASE)
        execute_case(lowering, node);
    else if (tag == TAG_WHILE)
        execute_loop(lowering, node);
    else if (tag == TAG_BLOCK || (tag == TAG_INITIALISER && lowering->locals))
        execute_block(lowering, node, TAG_DISABLE);
    else if (tag >= TAG_BREAK && tag <= TAG_DISABLE)
        take_jump(lowering, node);
    else if (tag == TAG_CHECK)
        execute_check(lowering, node);
    else if (tag == TAG_READMEM)
        execute_readmem(lowering, node);
    else if (tag == TAG_CALL)
        execute_call(lowering, node);
    else if (tag != TAG_VARIABLE && tag != TAG_EVENT && tag != TAG_INITIALISER)
        refuse_node(lowering, node);
}

void execute_all(Lowering *lowering, const Node *first) {
    const size_t depth = lowering->branches.count;
    for (const Node *node = first; node && !has_failed(lowering); node = node->next) {
        const ArenaMark mark = arena_mark(&lowering->scratch);
        const size_t first_jump = lowering->jumps.count;
        execute(lowering, node);
        const bool goes_on = node->next && go_past_jumps(lowering, first_jump);
        arena_release(&lowering->scratch, mark);
        if (!goes_on)
            break;
    }
    close_branches_to(lowering, depth);
}
/* NOLINTEND(misc-no-recursion) */

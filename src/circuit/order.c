/* Puts a draft's gates in an order in which each follows its operands, or names the loop that
 * prevents it. The search keeps its own stack, since circuits can be millions of gates deep. */
#include "circuit/draft.h"

/* In `final`, the mark of a gate whose operands are being ordered. */
#define ON_STACK (NO_LIT - 1)

enum {
    MAX_LOOP_NETS_SHOWN = 100
};

/* Each net on the stack is read by the one below it, so values flow down the stack. */
static bool report_loop(Builder *builder, const LitList *stack, Lit closing) {
    Text loop = {0};
    const Net *first = NULL;
    size_t labelled = 0;
    bool is_reset = false;
    for (size_t i = stack->count; i-- > 0;) {
        const Net *net = draft_net(builder, stack->at[i]);
        if (net->label_kind != LABEL_NONE && labelled++ < MAX_LOOP_NETS_SHOWN) {
            first = first ? first : net;
            draft_describe(builder, net, &loop);
            text_add(&loop, " (");
            draft_describe_line(builder, net->line, &loop);
            text_add(&loop, ") -> ");
            is_reset |= net->is_face;
        }
        if (lit_var(stack->at[i]) == lit_var(closing))
            break;
    }
    if (labelled > MAX_LOOP_NETS_SHOWN)
        text_printf(&loop, "%zu more nets -> ", labelled - MAX_LOOP_NETS_SHOWN);
    /* Only a labelled net can be read before it is driven, so every loop has one. */
    first = first ? first : draft_net(builder, closing);
    draft_describe(builder, first, &loop);
    diag_error(builder->diags, draft_place(builder, first), "%s: %s",
               is_reset ? "a reset function depends on itself" : "combinational loop", loop.at);
    vec_free(&loop);
    return false;
}

static bool is_ordered(const Builder *builder, Lit lit) {
    return builder->final[lit_var(lit)] < ON_STACK;
}

static Lit add_gate(const Builder *builder, const Net *net) {
    const Lit left = draft_final(builder, net->left);
    return net->is_select
               ? circuit_add_select(builder->circuit, left)
               : circuit_add_and(builder->circuit, left, draft_final(builder, net->right));
}

static bool order_cone(Builder *builder, Lit root, LitList *stack) {
    vec_push(stack, root);
    while (stack->count) {
        const Lit top = vec_last(stack);
        const Net *net = draft_net(builder, top);
        const Lit waiting = is_ordered(builder, net->left) ? net->right : net->left;
        builder->final[lit_var(top)] = ON_STACK;
        if (builder->final[lit_var(waiting)] == ON_STACK)
            return report_loop(builder, stack, waiting);
        if (is_ordered(builder, waiting)) {
            builder->final[lit_var(top)] = add_gate(builder, net);
            stack->count--;
        } else {
            vec_push(stack, waiting);
        }
    }
    return true;
}

bool draft_order_gates(Builder *builder) {
    LitList stack = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < builder->gates.count; i++)
        if (!is_ordered(builder, builder->gates.at[i]))
            ok = order_cone(builder, builder->gates.at[i], &stack);
    vec_free(&stack);
    return ok;
}

/* Puts a draft's gates in an order in which each follows its operands, or names the loop that
 * prevents it. The search keeps its own stack, since circuits can be millions of gates deep. */
#include "base/random.h"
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

typedef struct {
    LitList stack;
    Lit *known; /* a hash table of the circuit's gates, or NULL */
    size_t mask;
} Ordering;

static Lit add_gate(Circuit *circuit, Gate gate, bool is_select) {
    return is_select ? circuit_add_select(circuit, gate.left)
                     : circuit_add_and(circuit, gate.left, gate.right);
}

static Lit share_gate(Circuit *circuit, const Ordering *ordering, Gate gate, bool is_select) {
    const size_t count = circuit->gates.count;
    const Lit lit = add_gate(circuit, gate, is_select);
    if (!ordering->known || circuit->gates.count == count)
        return lit;
    const Gate own = vec_last(&circuit->gates);
    for (uint64_t i = random_mix(own.left) + random_mix(own.right);; i++) {
        Lit *known = &ordering->known[i & ordering->mask];
        if (!*known) {
            *known = var_lit(lit_var(lit));
            return lit;
        }
        const Gate other = circuit_gate(circuit, lit_var(*known));
        if ((other.left == own.left && other.right == own.right) ||
            (other.left == own.right && other.right == own.left)) {
            circuit->gates.count--;
            return lit_not_if(*known, lit_negated(lit));
        }
    }
}

static bool order_cone(Builder *builder, Lit root, Ordering *ordering) {
    LitList *stack = &ordering->stack;
    vec_push(stack, root);
    while (stack->count) {
        const Lit top = vec_last(stack);
        const Net *net = draft_net(builder, top);
        const Lit waiting = is_ordered(builder, net->left) ? net->right : net->left;
        builder->final[lit_var(top)] = ON_STACK;
        if (builder->final[lit_var(waiting)] == ON_STACK)
            return report_loop(builder, stack, waiting);
        if (is_ordered(builder, waiting)) {
            const Gate gate = {draft_final(builder, net->left), draft_final(builder, net->right)};
            builder->final[lit_var(top)] =
                share_gate(builder->circuit, ordering, gate, net->is_select);
            stack->count--;
        } else {
            vec_push(stack, waiting);
        }
    }
    return true;
}

/* A netlist keeps the gates that its file has. In Verilog, ports and wires hide that gates are
 * equal until now: a table of constants shrinks to half. */
bool draft_order_gates(Builder *builder) {
    Ordering ordering = {.mask = 1};
    while (ordering.mask < 2 * builder->gates.count)
        ordering.mask = 2 * ordering.mask + 1;
    ordering.known = builder->circuit->source ? NEW(Lit, ordering.mask + 1) : NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < builder->gates.count; i++)
        if (!is_ordered(builder, builder->gates.at[i]))
            ok = order_cone(builder, builder->gates.at[i], &ordering);
    vec_free(&ordering.stack);
    free(ordering.known);
    return ok;
}

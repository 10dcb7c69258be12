/* Functions and tasks. Each call is executed in place, with variables of its own. */
#include "design/verilog/lowering.h"

#include <string.h>

enum {
    MOST_CALLS = 200 /* within each other */
};

typedef struct {
    const Node *call, *function;
    Scope *scope;
    IntMap locals;
    VEC(Holder *) holders;
    VEC(Holder *) ports;
    Holder *result;
} Call;

/* NOLINTBEGIN(misc-no-recursion): the depth of the tree, and of calls, is limited. */
static void declare_locals(Lowering *lowering, Call *call, const Node *parent) {
    const char *own = call->function->name;
    for (const Node *node = parent->first; node; node = node->next) {
        if (node->tag != TAG_VARIABLE && node->tag < TAG_CALL)
            declare_locals(lowering, call, node);
        if (node->tag != TAG_VARIABLE || node->is_parameter || !node->shape)
            continue;
        const bool is_result = node->direction == DIRECTION_OUT && strcmp(node->name, own) == 0;
        char *name = string_printf("%s%s%s%s", call->scope->instance->path, own,
                                   is_result ? "" : ".", is_result ? "" : node->name);
        Holder *holder = add_local(lowering, name, node->shape, node);
        free(name);
        *intmap_at(&call->locals, node->id) = (uint32_t)lowering->holders.count;
        vec_push(&call->holders, holder);
        if (is_result)
            call->result = holder;
        else if (node->direction != DIRECTION_NONE)
            vec_push(&call->ports, holder);
    }
}

static bool pass_arguments(Lowering *lowering, const Call *call, Direction left_out) {
    const Node *argument = call->call->first;
    for (size_t i = 0; i < call->ports.count; i++, argument = argument->next) {
        Holder *port = call->ports.at[i];
        if (!argument)
            return refuse(lowering, call->call->place, "the call of '%s' lacks an argument",
                          call->function->name);
        if (port->node->direction == left_out)
            continue;
        if (left_out == DIRECTION_OUT)
            assign_holder(lowering, port, evaluate(lowering, argument), call->call, WRITE_BINDING);
        else
            assign(lowering, argument,
                   read_holder(lowering, port, (Stretch){0, holder_width(port)}), call->call,
                   WRITE_BLOCKING);
    }
    return !argument || refuse(lowering, argument->place,
                               "this argument of '%s' is not made of bits", call->function->name);
}

static void execute_body(Lowering *lowering, Call *call) {
    Scope *scope = lowering->scope;
    IntMap *locals = lowering->locals;
    const Context *context = lowering->call_context;
    lowering->call_context = lowering->context;
    lowering->scope = call->scope;
    lowering->locals = &call->locals;
    lowering->depth++;
    if (call->function->has_jump)
        enter_exit(lowering, TAG_RETURN, call->function->name);
    execute_all(lowering, call->function->first);
    if (call->function->has_jump)
        leave_exit(lowering);
    lowering->depth--;
    lowering->call_context = context;
    lowering->scope = scope;
    lowering->locals = locals;
}

Operand execute_call(Lowering *lowering, const Node *node) {
    const Entity entity = find_entity(lowering, node);
    Operand result = {word_fill(shop_of(lowering), node_width(node), LIT_FALSE), .doubt = NO_LIT};
    if (!entity.node || entity.node->tag != TAG_FUNCTION)
        refuse_node(lowering, node);
    else if (lowering->depth == MOST_CALLS)
        refuse(lowering, node->place,
               "'%s' calls itself more than %d deep; a recursion must end by constants", node->name,
               MOST_CALLS);
    if (!entity.node || has_failed(lowering))
        return result;
    Call call = {node, entity.node, .scope = entity.scope};
    declare_locals(lowering, &call, call.function);
    if (pass_arguments(lowering, &call, DIRECTION_OUT)) {
        execute_body(lowering, &call);
        pass_arguments(lowering, &call, DIRECTION_IN);
    }
    if (call.result)
        result = read_holder(lowering, call.result, (Stretch){0, holder_width(call.result)});
    for (size_t i = 0; i < call.holders.count; i++)
        forget_holder(lowering, call.holders.at[i]);
    intmap_free(&call.locals);
    vec_free(&call.holders);
    vec_free(&call.ports);
    return result;
}
/* NOLINTEND(misc-no-recursion) */

/* Runs each process and port of the design, and turns what it assigned into drives. */
#include "design/verilog/lowering.h"

#include <string.h>

static void start_activity(Lowering *lowering, const Item *item, const Node *node,
                           ProcessKind kind) {
    Process *process = ARENA_NEW(&lowering->source->arena, Process, 1);
    *process = (Process){kind, .place = node->place};
    vec_push(&lowering->activities, (Activity){process, node, NO_LIT, false, LIT_TRUE});
    lowering->scope = item->scope;
    lowering->guard = LIT_TRUE;
    lowering->context = NULL;
    lowering->conditions.count = lowering->reads.count = lowering->writes.count = 0;
    open_branch(lowering, LIT_TRUE, NULL);
}

/* Returns the index of its first drive. Nonblocking assignments land after all blocking ones. */
static size_t end_activity(Lowering *lowering) {
    const size_t first = lowering->drives.count;
    Layer layer = close_branch(lowering);
    for (size_t i = 0; i < layer.entries.count; i++) {
        const Entry entry = layer.entries.at[i];
        Holder *holder = holder_of_key(lowering, entry.key);
        const uint32_t key = entry.key - holder->first_key;
        const Cell *blocking = key % 2 ? layer_find(&layer, entry.key - 1) : NULL;
        if (holder->nets == NO_LIT || (key % 2 == 0 && layer_find(&layer, entry.key + 1)))
            continue;
        Cell *cells = ARENA_NEW(&lowering->arena, Cell, entry.width);
        for (uint32_t bit = 0; bit < entry.width; bit++)
            cells[bit] =
                cell_then(&lowering->logic, blocking ? blocking[bit] : (Cell){0}, entry.cells[bit]);
        vec_push(&lowering->drives,
                 (Drive){holder, key / 2 * holder->word, (uint32_t)lowering->activities.count - 1,
                         cells, NULL, key % 2 == 0});
    }
    layer_free(&layer);
    return first;
}

static Lit reads_a_net(Descent *descent, Lit lit, Vertex vertex) {
    (void)lit;
    if (vertex.kind == VERTEX_NET)
        *(bool *)descent->self = true;
    return LIT_FALSE;
}

void start_initial_values(Lowering *lowering, Holder *holder) {
    const uint32_t width = holder_width(holder);
    if (!holder->initial)
        holder->initial = memset(ARENA_NEW(&lowering->arena, uint8_t, width),
                                 holder->variable->shape->is_two_valued ? LEVEL_0 : LEVEL_X, width);
}

static void keep_initial_values(Lowering *lowering, const Drive *drive) {
    Holder *holder = drive->holder;
    bool varies = false;
    Descent descent = {&lowering->logic, reads_a_net, .self = &varies};
    start_initial_values(lowering, holder);
    for (uint32_t i = 0; i < holder->word; i++) {
        const Cell cell = drive->cells[i];
        descend(&descent, cell.when);
        descend(&descent, cell.data);
        if (cell.when != LIT_FALSE)
            holder->initial[drive->first + i] =
                cell.when == LIT_TRUE && lit_is_constant(cell.data) ? (uint8_t)cell.data : LEVEL_X;
    }
    intmap_free(&descent.results);
    holder->starts_as_wire = holder->starts_as_wire || varies;
}

static void run_initial(Lowering *lowering, const Item *item) {
    start_activity(lowering, item, item->node, PROCESS_INITIAL);
    execute_all(lowering, item->node->first);
    const size_t first = end_activity(lowering);
    for (size_t i = first; i < lowering->drives.count; i++)
        keep_initial_values(lowering, &lowering->drives.at[i]);
    lowering->drives.count = first;
}

static bool is_assigned(const Lowering *lowering, const Holder *holder, size_t first_drive) {
    for (size_t i = first_drive; i < lowering->drives.count; i++)
        if (lowering->drives.at[i].holder == holder)
            return true;
    return false;
}

static void run_settling(Lowering *lowering, const Item *item) {
    start_activity(lowering, item, item->node, PROCESS_SETTLING);
    for (const Node *event = item->node->first; event && event->tag == TAG_EVENT;
         event = event->next)
        evaluate(lowering, event->first);
    const size_t listed = lowering->reads.count;
    execute_all(lowering, item->node->first);
    const size_t first = end_activity(lowering);
    for (size_t i = listed; listed && first < lowering->drives.count && i < lowering->reads.count;
         i++) {
        if (!is_assigned(lowering, lowering->reads.at[i], first)) {
            diag_warn(lowering->diags, item->node->place,
                      "this block reads '%s' but does not wait for it; it is taken as always @*, "
                      "which a simulator does not do",
                      lowering->reads.at[i]->variable->name);
            return;
        }
    }
}

static void run_continuous(Lowering *lowering, const Item *item) {
    const Node *node = item->node;
    start_activity(lowering, item, node, PROCESS_SETTLING);
    const Lit level = node->name[0] == '1';
    const Node *target = node->tag == TAG_PULL ? node->first : node->first->next;
    assign(lowering, target,
           node->tag == TAG_PULL
               ? (Operand){word_fill(shop_of(lowering), node_width(target), level), .doubt = NO_LIT}
               : evaluate(lowering, node->first),
           node, WRITE_BLOCKING);
    end_activity(lowering);
}

static const Node *declaration_of(const Node *module, const Node *port) {
    const Node *node = module->first;
    while (node && !((node->tag == TAG_VARIABLE || node->tag == TAG_INTERFACE_PORT) &&
                     strcmp(node->name, port->name) == 0))
        node = node->next;
    return node;
}

static void connect_both_ways(Lowering *lowering, Holder *inner, const Node *port) {
    if (!locate_fixed(lowering, port->first, &inner->outer, &inner->outer_offset) ||
        node_width(port->first) != holder_width(inner)) {
        inner->outer = NULL;
        refuse(lowering, port->place,
               "the inout port '%s' must be connected to one net or slice of its own width",
               port->name);
    }
}

static void connect(Lowering *lowering, const Item *item, const Node *port) {
    const Node *declaration = declaration_of(item->node->target, port);
    Holder *inner = declaration ? holder_in(lowering, item->inner, declaration) : NULL;
    lowering->scope = item->scope;
    if (declaration && declaration->tag == TAG_INTERFACE_PORT)
        return;
    if (!inner) {
        refuse(lowering, port->place,
               "the port '%s' is not made of bits, so it cannot be turned into gates", port->name);
        return;
    }
    start_activity(lowering, item, port, PROCESS_SETTLING);
    if (declaration->direction == DIRECTION_OUT)
        assign(lowering, port->first,
               read_holder(lowering, inner, (Stretch){0, holder_width(inner)}), port, WRITE_PORT);
    else
        assign_holder(lowering, inner, evaluate(lowering, port->first), port, WRITE_PORT);
    if (declaration->direction == DIRECTION_BOTH)
        connect_both_ways(lowering, inner, port);
    end_activity(lowering);
}

static void link_interfaces(Lowering *lowering, const Item *item) {
    lowering->scope = item->scope;
    for (const Node *port = item->node->first; port; port = port->next) {
        const Node *declaration = declaration_of(item->node->target, port);
        if (declaration && declaration->tag == TAG_INTERFACE_PORT)
            link_interface(lowering, item, port);
    }
}

static bool has_edge(const Node *always) {
    for (const Node *event = always->first; event && event->tag == TAG_EVENT; event = event->next)
        if (event->edge != EVENT_CHANGE)
            return true;
    return false;
}

static void run_clocked(Lowering *lowering, const Item *item) {
    start_activity(lowering, item, item->node, PROCESS_CLOCKED);
    const size_t checks = lowering->checks.count;
    LitList actives = {0};
    for (const Node *event = item->node->first; event && event->tag == TAG_EVENT;
         event = event->next) {
        const Lit lit = evaluate(lowering, event->first).bits.at[0];
        vec_push(&actives, lit_not_if(lit, event->edge == EVENT_FALLING));
    }
    lowering->edge = actives.count == 1 ? actives.at[0] : LIT_FALSE;
    execute_all(lowering, item->node->first);
    lowering->edge = LIT_FALSE;
    const size_t first = end_activity(lowering);
    if (first < lowering->drives.count || checks < lowering->checks.count)
        split_resets(lowering, &actives, first);
    vec_free(&actives);
}

static void run_item(Lowering *lowering, const Item *item) {
    const Node *node = item->node;
    if (node->tag == TAG_INSTANCE) {
        for (const Node *port = node->first; port && !has_failed(lowering); port = port->next)
            if (port->first)
                connect(lowering, item, port);
    } else if (node->tag == TAG_INITIAL || node->tag == TAG_INITIALISER) {
        run_initial(lowering, item);
    } else if (node->tag == TAG_CONTINUOUS || node->tag == TAG_PULL) {
        run_continuous(lowering, item);
    } else if (node->tag == TAG_ALWAYS) {
        (has_edge(node) ? run_clocked : run_settling)(lowering, item);
    } else {
        refuse_node(lowering, node);
    }
}

/* Ports come first, since an inout changes what an assignment inside its module drives. */
static unsigned turn_of(const Node *node) {
    return node->tag == TAG_INSTANCE ? 0 : node->tag == TAG_INITIALISER ? 1 : 2;
}

void run_items(Lowering *lowering) {
    for (size_t i = 0; i < lowering->items.count; i++)
        if (lowering->items.at[i].node->tag == TAG_INSTANCE)
            link_interfaces(lowering, &lowering->items.at[i]);
    for (unsigned turn = 0; turn <= 2; turn++) {
        for (size_t i = 0; i < lowering->items.count && !has_failed(lowering); i++) {
            const ArenaMark mark = arena_mark(&lowering->scratch);
            if (turn_of(lowering->items.at[i].node) == turn)
                run_item(lowering, &lowering->items.at[i]);
            arena_release(&lowering->scratch, mark);
        }
    }
}

/* Joins the drives of clocked processes to their nets, and keeps what is only initialised. */
#include "design/verilog/lowering.h"

void add_stored(Lowering *lowering, Stored stored, Vertex vertex, Lit enable) {
    Variable *variable = stored.holder->variable;
    if (!variable->enables.count) {
        variable->enables = (Stretch){(uint32_t)lowering->marks.count, variable->shape->width};
        for (uint32_t i = 0; i < variable->shape->width; i++)
            vec_push(&lowering->marks, LIT_FALSE);
    }
    lowering->marks.at[variable->enables.first + stored.bit] = enable;
    *logic_vertex(&lowering->logic, holder_net(stored.holder, stored.bit)) = vertex;
    vec_push(&lowering->stored, stored);
}

static bool has_one_clock(const Lowering *lowering, const Drive *first, const Drive *end) {
    const Activity *activities = lowering->activities.at;
    for (const Drive *drive = first; lowering->follows_clocks && drive != end; drive++)
        if (activities[drive->activity].clock != activities[first->activity].clock ||
            activities[drive->activity].falls != activities[first->activity].falls)
            return false;
    return true;
}

/* A latch of the circuit has one clock. A word that two clocks write is loaded instead, at an edge
 * of either, with what its port had in the step before. */
static void join_register(Lowering *lowering, const Drive *first, const Drive *end, uint32_t place,
                          bool is_plain) {
    Logic *logic = &lowering->logic;
    const Lit net = holder_net(first->holder, first->first + place);
    const Activity *clocked = NULL;
    Cell next = {0};
    Cell load = {0};
    Lit enable = LIT_FALSE;
    for (const Drive *drive = first; drive != end; drive++) {
        const Activity *activity = &lowering->activities.at[drive->activity];
        if (!drives_bit(drive, place) || activity->clock == NO_LIT)
            continue;
        Cell cell = drive->cells[place];
        cell.when = logic_and(logic, cell.when, activity->tick);
        enable = logic_or(logic, enable, cell.when);
        clocked = is_plain ? activity : NULL;
        if (is_plain)
            next = cell_then(logic, next, cell);
        else
            load = cell_then(logic, load,
                             (Cell){at_edge(lowering, activity, cell.when),
                                    logic_delay(logic, cell.data, LIT_FALSE), LIT_FALSE});
        if (drive->loads) {
            load = cell_then(logic, load, drive->loads[place]);
            enable = logic_or(logic, enable, drive->loads[place].when);
        }
    }
    add_stored(lowering, (Stored){first->holder, first->first + place, load.when, clocked},
               (Vertex){logic_mux(logic, next.when, next.data, net), load.data, VERTEX_REGISTER},
               enable);
}

/* A memory that nothing writes is a ROM, which --load may fill. */
static void keep_unwritten(Lowering *lowering, Holder *holder) {
    const Variable *variable = holder->variable;
    const bool is_memory =
        variable->shape->kind == SHAPE_UNPACKED && !variable->is_port &&
        (variable->enables.count || (!variable->writes.count && holder->read_in));
    for (uint32_t bit = 0; holder->nets != NO_LIT &&
                           (is_memory || holder->initial || variable->shape->is_two_valued) &&
                           bit < holder_width(holder);
         bit++) {
        const Lit net = holder_net(holder, bit);
        const Vertex vertex = *logic_vertex(&lowering->logic, net);
        if (vertex.kind == VERTEX_NET && vertex.left == NO_LIT)
            add_stored(lowering, (Stored){holder, bit, LIT_FALSE, NULL},
                       (Vertex){net, LIT_FALSE, VERTEX_REGISTER}, LIT_FALSE);
    }
}

static int compare_stored(const void *first, const void *second) {
    const Stored *a = first;
    const Stored *b = second;
    return ORDER(holder_net(a->holder, a->bit), holder_net(b->holder, b->bit));
}

void join_registers(Lowering *lowering) {
    const Drive *drives = lowering->drives.at;
    for (size_t first = 0, end = 0; first < lowering->drives.count; first = end) {
        end = end_of_word(lowering, first);
        const Holder *holder = drives[first].holder;
        const bool is_plain = holder->variable->shape->kind != SHAPE_UNPACKED ||
                              has_one_clock(lowering, drives + first, drives + end);
        for (uint32_t i = 0; holder->nets != NO_LIT && i < holder->word; i++)
            if (logic_vertex(&lowering->logic, holder_net(holder, drives[first].first + i))->kind ==
                VERTEX_REGISTER)
                join_register(lowering, drives + first, drives + end, i, is_plain);
    }
    for (size_t i = 0; i < lowering->holders.count; i++)
        keep_unwritten(lowering, lowering->holders.at[i]);
    vec_sort(&lowering->stored, compare_stored);
}

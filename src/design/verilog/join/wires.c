/* Joins the drives of combinational processes to their nets: as wires, latches or tri-states. */
#include "design/verilog/lowering.h"

#include <inttypes.h>

/* Two drivers of one bit, which is an error unless one of them can let go. */
typedef struct {
    const Drive *first, *second;
    uint32_t place;
    Lit either_floats;
} Rivalry;

typedef VEC(Rivalry) Rivalries;

static int compare_drives(const void *first, const void *second) {
    const Drive *a = first;
    const Drive *b = second;
    if (a->holder != b->holder)
        return ORDER(a->holder->first_key, b->holder->first_key);
    return a->first != b->first ? ORDER(a->first, b->first) : ORDER(a->activity, b->activity);
}

size_t end_of_word(const Lowering *lowering, size_t first) {
    const Drive *drives = lowering->drives.at;
    size_t end = first;
    while (end < lowering->drives.count && drives[end].holder == drives[first].holder &&
           drives[end].first == drives[first].first)
        end++;
    return end;
}

static Place place_of(const Lowering *lowering, const Drive *drive) {
    const Process *process = activity_of(lowering, drive)->process;
    const Variable *variable = drive->holder->variable;
    for (size_t i = 0; i < variable->writes.count; i++)
        if (variable->writes.at[i]->process == process)
            return variable->writes.at[i]->place;
    return process->place;
}

static void refuse_rivalry(Lowering *lowering, Rivalry rivalry) {
    Text name = {0};
    slice_describe(
        (Slice){rivalry.first->holder->variable, {rivalry.first->first + rivalry.place, 1}}, &name);
    const Place other = place_of(lowering, rivalry.first);
    refuse(lowering, place_of(lowering, rivalry.second),
           "'%s' has two drivers: this one, and that at %s:%" PRIu64, name.at, other.file,
           other.line);
    diag_hint(lowering->diags,
              "assign it in one block only; on a shared bus, each driver gives z while it is idle");
    vec_free(&name);
}

/* Drivers that fight give x, unless they agree. */
static Cell resolve(Lowering *lowering, Cell a, Cell b, Place place) {
    Logic *logic = &lowering->logic;
    const Lit both = logic_mux(logic, unknown_at(lowering, place), a.data, b.data);
    const Lit unless_a = logic_mux(logic, logic_select(logic, b.floats), a.data, both);
    return (Cell){LIT_TRUE, logic_mux(logic, logic_select(logic, a.floats), b.data, unless_a),
                  logic_and(logic, a.floats, b.floats)};
}

static Cell unless_floating(Logic *logic, Cell strong, Cell weak) {
    if (strong.when == LIT_FALSE || weak.when == LIT_FALSE)
        return strong.when == LIT_FALSE ? weak : strong;
    return (Cell){strong.when,
                  logic_mux(logic, logic_select(logic, strong.floats), weak.data, strong.data),
                  logic_and(logic, strong.floats, weak.floats)};
}

static void drive_net(Lowering *lowering, Holder *holder, uint32_t bit, Cell cell) {
    const Lit net = holder_net(holder, bit);
    if (cell.when == LIT_TRUE)
        logic_vertex(&lowering->logic, net)->left = cell.data;
    else
        add_stored(lowering, (Stored){holder, bit, cell.when, NULL},
                   (Vertex){net, cell.data, VERTEX_LATCH}, cell.when);
    if (holder->floats != NO_LIT)
        logic_vertex(&lowering->logic, holder->floats + var_lit(bit))->left =
            logic_and(&lowering->logic, cell.when, cell.floats);
}

static bool is_clocked(const Lowering *lowering, const Drive *drive) {
    return activity_of(lowering, drive)->process->kind == PROCESS_CLOCKED;
}

/* A memory may have several ports, and processes may share a temporary that none leaves to another.
 */
static bool may_share(const Lowering *lowering, const Drive *a, const Drive *b) {
    const Variable *variable = a->holder->variable;
    const bool are_blocks = activity_of(lowering, a)->node->tag == TAG_ALWAYS &&
                            activity_of(lowering, b)->node->tag == TAG_ALWAYS;
    return (variable->shape->kind == SHAPE_UNPACKED && is_clocked(lowering, a) &&
            is_clocked(lowering, b)) ||
           (are_blocks && a->is_blocking && b->is_blocking && !a->holder->read_in &&
            !variable->is_port);
}

typedef struct {
    Drive *first, *end;
    Descent reached;
    Rivalries *rivalries;
} WordDrives;

/* Returns what the strong drivers give. `weak` gets any pull, and *last any other drive. */
static Cell join_drivers(Lowering *lowering, WordDrives *word, uint32_t place, Cell *weak,
                         const Drive **last) {
    Cell all = {0};
    for (Drive *drive = word->first; drive != word->end; drive++) {
        if (!drives_bit(drive, place))
            continue;
        if (activity_of(lowering, drive)->node->tag == TAG_PULL) {
            *weak = drive->cells[place];
        } else if (!*last) {
            *last = drive;
            all = is_clocked(lowering, drive)
                      ? all
                      : settled_cell(lowering, drive, place, &word->reached);
        } else if (may_share(lowering, *last, drive)) {
            drive->cells[place] =
                drive->is_blocking && drive->holder->variable->shape->kind != SHAPE_UNPACKED
                    ? (Cell){0}
                    : drive->cells[place];
        } else {
            const Cell cell = is_clocked(lowering, drive)
                                  ? (Cell){0}
                                  : settled_cell(lowering, drive, place, &word->reached);
            const bool are_wires = all.when == LIT_TRUE && cell.when == LIT_TRUE;
            const Lit either =
                are_wires ? logic_or(&lowering->logic, all.floats, cell.floats) : LIT_FALSE;
            vec_push(word->rivalries, (Rivalry){*last, drive, place, either});
            all = resolve(lowering, all, cell, drive->holder->node->place);
        }
    }
    return all;
}

static void join_bit(Lowering *lowering, WordDrives *word, uint32_t place) {
    Holder *holder = word->first->holder;
    const uint32_t bit = word->first->first + place;
    const Lit net = holder_net(holder, bit);
    const Lit outside = logic_vertex(&lowering->logic, net)->left;
    const Drive *last = NULL;
    Cell weak = {0};
    const Cell strong = join_drivers(lowering, word, place, &weak, &last);
    if (last && holder->variable->role == ROLE_INPUT) {
        refuse(lowering, place_of(lowering, last),
               "'%s' has two drivers: this one, and the stimulus, as it is an input",
               holder->variable->name);
    } else if (last && is_clocked(lowering, last)) {
        logic_vertex(&lowering->logic, net)->kind = VERTEX_REGISTER;
    } else if (last || (weak.when != LIT_FALSE && outside == NO_LIT)) {
        /* The outside of an inout is what it is where the design lets go, pulled or not. */
        weak = outside == NO_LIT ? weak : (Cell){LIT_TRUE, outside, LIT_FALSE};
        drive_net(lowering, holder, bit, unless_floating(&lowering->logic, strong, weak));
    }
}

static void join_word(Lowering *lowering, size_t first, size_t end, Rivalries *rivalries) {
    WordDrives word = {lowering->drives.at + first,
                       lowering->drives.at + end,
                       {.logic = &lowering->logic},
                       rivalries};
    const Holder *holder = word.first->holder;
    for (const Drive *drive = word.first; holder->read_in && drive != word.end; drive++) {
        for (uint32_t i = 0; !is_clocked(lowering, drive) && i < holder->word; i++) {
            descend(&word.reached, drive->cells[i].when);
            descend(&word.reached, drive->cells[i].data);
        }
    }
    for (uint32_t i = 0; i < holder->word && !has_failed(lowering); i++)
        join_bit(lowering, &word, i);
    intmap_free(&word.reached.results);
}

/* A counter or temporary that no process reads from outside is no signal of the circuit. */
static void prepare_holder(Lowering *lowering, uint32_t index) {
    Holder *holder = lowering->holders.at[index];
    Variable *variable = holder->variable;
    const bool is_private =
        holder->is_counter || holder->is_anonymous || variable->role == ROLE_HIDDEN;
    if (is_private && !holder->read_in && !variable->is_port) {
        variable->role = variable->role == ROLE_HIDDEN ? ROLE_HIDDEN : ROLE_LOCAL;
        holder->nets = NO_LIT;
    }
    if (holder->starts_as_wire && (holder->read_in || variable->is_port)) {
        diag_warn(lowering->diags,
                  variable->initialisers.count ? vec_last(&variable->initialisers).place
                                               : variable->place,
                  "the initial value of '%s' is not a constant, so it starts at x", variable->name);
        diag_hint(lowering->diags,
                  "it is given once, at power-up; for a wire, write 'wire' or 'assign'");
    }
    for (uint32_t bit = 0; (variable->role == ROLE_INPUT || variable->role == ROLE_INOUT) &&
                           bit < holder_width(holder);
         bit++) {
        const Lit input =
            logic_add(&lowering->logic, (Vertex){holder_net(holder, bit), index, VERTEX_INPUT});
        vec_push(&lowering->inputs, input);
        drive_net(lowering, holder, bit, (Cell){LIT_TRUE, input, LIT_FALSE});
    }
}

/* A bit that nothing drives floats, unless it is state. */
static void drive_other_floats(Lowering *lowering, const Holder *holder) {
    for (uint32_t bit = 0;
         holder->nets != NO_LIT && holder->floats != NO_LIT && bit < holder_width(holder); bit++) {
        Vertex *floats = logic_vertex(&lowering->logic, holder->floats + var_lit(bit));
        if (floats->left == NO_LIT)
            floats->left =
                logic_vertex(&lowering->logic, holder_net(holder, bit))->kind == VERTEX_NET &&
                !holder->initial;
    }
}

void join_wires(Lowering *lowering) {
    Rivalries rivalries = {0};
    for (uint32_t i = 0; i < lowering->holders.count; i++)
        prepare_holder(lowering, i);
    vec_sort(&lowering->drives, compare_drives);
    for (size_t first = 0, end = 0; first < lowering->drives.count && !has_failed(lowering);
         first = end) {
        end = end_of_word(lowering, first);
        if (lowering->drives.at[first].holder->nets != NO_LIT)
            join_word(lowering, first, end, &rivalries);
    }
    for (size_t i = 0; i < lowering->holders.count; i++)
        drive_other_floats(lowering, lowering->holders.at[i]);
    Descent folded = logic_substitution(&lowering->logic, true);
    for (size_t i = 0; i < rivalries.count && !has_failed(lowering); i++)
        if (descend(&folded, rivalries.at[i].either_floats) == LIT_FALSE)
            refuse_rivalry(lowering, rivalries.at[i]);
    intmap_free(&folded.results);
    vec_free(&rivalries);
}

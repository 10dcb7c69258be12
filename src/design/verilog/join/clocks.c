/* Tells a clock from the resets beside it, and finds whether one input makes all the edges. */
#include "design/verilog/lowering.h"

#include <string.h>

static Cell substitute_cell(Descent *descent, Cell cell) {
    const Lit when = descend(descent, cell.when);
    return when == LIT_FALSE ? (Cell){0} : (Cell){when, descend(descent, cell.data), LIT_FALSE};
}

/* A reset is tested within its block, and a clock is not. The clock is moved to the end. */
static bool choose_clock(Lowering *lowering, const LitList *actives) {
    Activity *activity = &vec_last(&lowering->activities);
    Descent tested = {.logic = &lowering->logic};
    for (size_t i = 0; actives->count > 1 && i < lowering->conditions.count; i++)
        descend(&tested, lowering->conditions.at[i]);
    size_t clocks = 0;
    size_t place = 0;
    const Node *event = activity->node->first;
    for (size_t i = 0; i < actives->count; i++, event = event->next) {
        const bool is_constant = actives->count > 1 && lit_is_constant(actives->at[i]);
        if (event->edge == EVENT_CHANGE ||
            (!is_constant &&
             (actives->count == 1 || descent_result(&tested, actives->at[i]) == NO_LIT))) {
            clocks += event->edge == EVENT_CHANGE ? 2 : 1;
            place = i;
            activity->process->event = evaluate(lowering, event->first).expr;
            activity->falls = event->edge == EVENT_FALLING;
        }
    }
    intmap_free(&tested.results);
    activity->clock = lit_not_if(actives->at[place], activity->falls);
    actives->at[place] = vec_last(actives);
    if (clocks == 1)
        return true;
    refuse(lowering, activity->node->place, "cannot tell which event of this block is its clock");
    diag_hint(
        lowering->diags,
        "a block has one clock edge; every other event is an edge that an if in the block tests");
    return false;
}

static bool is_reset(const Lowering *lowering, const Variable *variable) {
    for (size_t i = 0; i < variable->writes.count; i++)
        if (variable->writes.at[i]->is_asynchronous &&
            variable->writes.at[i]->process == process_in_hand(lowering))
            return true;
    return false;
}

/* `forced` has a substitution for each reset, and last one for none. */
static void split_drive(Lowering *lowering, Drive *drive, const LitList *resets, Descent *forced) {
    Logic *logic = &lowering->logic;
    const bool has_reset = is_reset(lowering, drive->holder->variable);
    drive->loads = ARENA_NEW(&lowering->arena, Cell, drive->holder->word);
    for (uint32_t i = 0; i < drive->holder->word; i++) {
        const Cell idle = substitute_cell(&forced[resets->count], drive->cells[i]);
        Cell load = {0};
        for (size_t r = resets->count; r-- > 0;) {
            const Cell cell = substitute_cell(&forced[r], drive->cells[i]);
            /* What does not depend on the reset is only clocked, unless that is because every
             * branch gives it the same constant. */
            if (cell.when != LIT_FALSE &&
                (cell.when != drive->cells[i].when || cell.data != drive->cells[i].data ||
                 (has_reset && cell.when == LIT_TRUE && lit_is_constant(cell.data))) &&
                cell.data != holder_net(drive->holder, drive->first + i))
                load = cell_either(logic, logic_select(logic, resets->at[r]), cell, load);
        }
        drive->loads[i] = load;
        if (resets->count == 1 && load.when == logic_select(logic, resets->at[0]))
            drive->cells[i] = idle;
    }
}

void split_resets(Lowering *lowering, const LitList *actives, size_t first_drive) {
    if (!choose_clock(lowering, actives) || actives->count == 1)
        return;
    const LitList resets = {actives->at, actives->count - 1, 0};
    Descent *forced = NEW(Descent, resets.count + 1);
    for (size_t i = 0; i <= resets.count; i++) {
        forced[i] = logic_substitution(&lowering->logic, false);
        for (size_t r = 0; r < resets.count; r++)
            if ((i == r || i == resets.count) && !lit_is_constant(resets.at[r]))
                descent_set(&forced[i], resets.at[r], i == r);
    }
    for (size_t i = 0; i < lowering->writes.count; i++) {
        Write *write = lowering->writes.at[i];
        write->is_asynchronous =
            descend(&forced[resets.count], lowering->marks.at[write->guard]) == LIT_FALSE;
    }
    for (size_t i = first_drive; i < lowering->drives.count; i++)
        split_drive(lowering, &lowering->drives.at[i], &resets, forced);
    for (size_t i = 0; i <= resets.count; i++)
        intmap_free(&forced[i].results);
    free(forced);
}

/* The logic before an edge of one input, and after it. */
typedef struct {
    Descent before, after;
} Phases;

typedef struct {
    LitList inputs;
    bool reads_register;
} Support;

static Lit gather(Descent *descent, Lit lit, Vertex vertex) {
    Support *support = descent->self;
    if (vertex.kind == VERTEX_INPUT)
        vec_push(&support->inputs, lit);
    support->reads_register = support->reads_register || vertex.kind == VERTEX_REGISTER;
    return lit;
}

static Support support_of(Logic *logic, Lit lit) {
    Support support = {0};
    Descent descent = {logic, gather, &support, .through_nets = true};
    descend(&descent, lit);
    intmap_free(&descent.results);
    return support;
}

static Lit active_of(const Activity *activity) {
    return lit_not_if(activity->clock, activity->falls);
}

/* NO_LIT if the clock can have an edge at any other time. A gate without a latch has one when a
 * register opens it. */
static Lit tick_of(Logic *logic, Phases *phases, Lit active) {
    const Lit before = descend(&phases->before, active);
    const Lit after = descend(&phases->after, active);
    if (before == after)
        return lit_is_constant(after) ? LIT_FALSE : NO_LIT;
    if (after == LIT_TRUE || before != LIT_FALSE)
        return after == LIT_TRUE ? logic_select(logic, lit_not(before)) : NO_LIT;
    Support support = support_of(logic, after);
    vec_free(&support.inputs);
    return support.reads_register ? NO_LIT : logic_select(logic, after);
}

/* A latch that is open after the edge would see a half of the period that no cycle shows. */
static bool latches_suit(const Lowering *lowering, Phases *phases) {
    for (size_t i = 0; i < lowering->stored.count; i++) {
        const Lit after = descend(&phases->after, lowering->stored.at[i].load);
        if (after != LIT_FALSE && after != descend(&phases->before, lowering->stored.at[i].load))
            return false;
    }
    return true;
}

/* One that is open all through the half that a cycle shows, as in a clock gate, is just a wire. */
static void dissolve_open_latches(Lowering *lowering, Phases *phases) {
    size_t kept = 0;
    for (size_t i = 0; i < lowering->stored.count; i++) {
        const Stored latch = lowering->stored.at[i];
        const bool is_open = descend(&phases->before, latch.load) == LIT_TRUE;
        Vertex *vertex = logic_vertex(&lowering->logic, holder_net(latch.holder, latch.bit));
        if (is_open) {
            *vertex = (Vertex){vertex->right, NO_LIT, VERTEX_NET};
            lowering->marks.at[latch.holder->variable->enables.first + latch.bit] = LIT_FALSE;
        } else {
            lowering->stored.at[kept++] = latch;
        }
    }
    lowering->stored.count = kept;
}

static bool try_clock(Lowering *lowering, Lit input, bool falls) {
    Logic *logic = &lowering->logic;
    Phases phases = {logic_substitution(logic, true), logic_substitution(logic, true)};
    descent_set(&phases.before, input, falls);
    descent_set(&phases.after, input, !falls);
    bool ok = true;
    for (size_t i = 0; ok && i < lowering->activities.count; i++) {
        Activity *activity = &lowering->activities.at[i];
        if (activity->clock != NO_LIT)
            activity->tick = tick_of(logic, &phases, active_of(activity));
        ok = activity->tick != NO_LIT;
    }
    if (ok && !latches_suit(lowering, &phases)) {
        lowering->clock_trouble = "has latches that are open after the edge of its clock";
        ok = false;
    }
    if (ok) {
        dissolve_open_latches(lowering, &phases);
        lowering->clock = input;
        lowering->clock_falls = falls;
        lowering->clock_trouble = NULL;
    }
    intmap_free(&phases.before.results);
    intmap_free(&phases.after.results);
    return ok;
}

static bool is_named_like_a_clock(const Lowering *lowering, Lit input) {
    const char *name =
        lowering->holders.at[logic_vertex(&lowering->logic, input)->right]->variable->name;
    return strcasestr(name, "clk") || strcasestr(name, "clock");
}

/* Where the only clock is `a & b`, nothing but the names says which is the enable. */
static bool try_inputs(Lowering *lowering) {
    Support support = {0};
    for (size_t i = 0; !support.inputs.count && i < lowering->activities.count; i++)
        if (lowering->activities.at[i].clock != NO_LIT)
            support = support_of(&lowering->logic, lowering->activities.at[i].clock);
    bool found = false;
    for (unsigned pass = 0; pass < 2; pass++)
        for (size_t i = 0; !found && i < support.inputs.count; i++)
            found = is_named_like_a_clock(lowering, support.inputs.at[i]) == !pass &&
                    (try_clock(lowering, support.inputs.at[i], false) ||
                     try_clock(lowering, support.inputs.at[i], true));
    vec_free(&support.inputs);
    return found;
}

void find_clock(Lowering *lowering, Clocking clocking) {
    bool has_clock = false;
    for (size_t i = 0; i < lowering->activities.count; i++)
        has_clock = has_clock || lowering->activities.at[i].clock != NO_LIT;
    const bool found = has_clock && clocking != CLOCKING_FOLLOWED && try_inputs(lowering);
    lowering->follows_clocks = has_clock && !found && clocking != CLOCKING_ONE;
    if (found) {
        const Vertex input = *logic_vertex(&lowering->logic, lowering->clock);
        logic_vertex(&lowering->logic, input.left)->left = lowering->clock_falls;
    }
    for (size_t i = 0; i < lowering->activities.count; i++) {
        Activity *activity = &lowering->activities.at[i];
        activity->tick = found ? activity->tick : LIT_TRUE;
        const Lit mark = lowering->follows_clocks ? active_of(activity) : activity->tick;
        if (activity->process->kind == PROCESS_CLOCKED)
            activity->process->clock =
                note_lits(lowering, activity->clock == NO_LIT ? &(Lit){LIT_FALSE} : &mark, 1).first;
    }
}

Lit at_edge(Lowering *lowering, const Activity *activity, Lit lit) {
    Logic *logic = &lowering->logic;
    if (!lowering->follows_clocks)
        return logic_and(logic, activity->tick, lit);
    const Lit active = active_of(activity);
    const Lit edge = logic_select(
        logic, logic_and(logic, active, lit_not(logic_delay(logic, active, LIT_TRUE))));
    return logic_and(logic, edge, logic_delay(logic, lit, LIT_FALSE));
}

#include "track/story/net_story.h"

#include "circuit/bus.h"
#include "circuit/selects.h"
#include "track/story/holds.h"

#include <string.h>

enum {
    MOST_READS = 256,   /* of one step, */
    UNNAMED_WEIGHT = 8, /* of which a signal without a name counts as so many */
    MOST_STEPS = 2000,
    MOST_WORK = 10000000, /* gates looked at */
    MOST_HIDDEN = 2,      /* latches of clocking logic in a row, which are looked through */
};

/* Where a variable has its name. */
typedef struct {
    const Bus *bus; /* or NULL */
    uint32_t bit;   /* from the lowest */
} Seat;

typedef struct {
    uint32_t var;
    bool is_condition;
} Visit;

typedef VEC(Visit) Visits;

typedef struct {
    Subject subject;
    Cycle cycle;
    bool is_condition;
} Reach;

struct NetRun {
    const Circuit *circuit;
    Replay *replay;
    Holds *holds;
    Conditions *conditions;
    Buses buses;
    Bus asked; /* its bits are the last of those of the buses */
    Seat *seats;
    uint64_t *visited, walk; /* by variable, and then whether as a condition */
    uint64_t work, most_work;
    size_t most_steps;
    VEC(Reach) reached;
    size_t weight; /* of those */
};

static SignalId bit_signal(const NetRun *run, const Bus *bus, uint32_t bit) {
    return run->buses.bits.at[bus->first + bus->width - 1 - bit].signal;
}

/* Signals that share a gate all stay in their buses, and the widest bus names it. */
static void seat_signals(NetRun *run) {
    const Circuit *circuit = run->circuit;
    SignalList signals = {0};
    circuit_list(circuit, SOURCE_KINDS, &signals);
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->signals.count; s++)
        if (lit_var(signal_lit(circuit, s)) >= first_gate_var(circuit) &&
            !strchr(signal_name(circuit, s), '$') && !signal_is_unnamed(circuit, s))
            vec_push(&signals, s);
    Matches named = {0};
    /* A bus is all latches, all inputs or all wires, so each kind is grouped apart. */
    for (size_t start = 0, end = 0; start < signals.count; start = end) {
        const SignalKind kind = signal_kind(circuit, signals.at[start]);
        while (end < signals.count && signal_kind(circuit, signals.at[end]) == kind)
            end++;
        Buses part = buses_group(circuit, &(SignalList){signals.at + start, end - start, 0});
        for (size_t i = 0; i < part.list.count; i++) {
            part.list.at[i].first += (uint32_t)named.count;
            vec_push(&run->buses.list, part.list.at[i]);
        }
        for (size_t i = 0; i < part.bits.count; i++)
            vec_push(&named, part.bits.at[i]);
        buses_free(&part);
    }
    run->buses.bits = named;
    vec_free(&signals);
    for (size_t i = 0; i < run->buses.list.count; i++) {
        const Bus *bus = &run->buses.list.at[i];
        for (uint32_t bit = 0; bit < bus->width; bit++) {
            Seat *seat = &run->seats[lit_var(signal_lit(circuit, bit_signal(run, bus, bit)))];
            *seat = seat->bus && seat->bus->width >= bus->width ? *seat : (Seat){bus, bit};
        }
    }
}

NetRun *net_run_new(const Circuit *circuit, Replay *replay) {
    NetRun *run = NEW(NetRun, 1);
    *run = (NetRun){circuit,
                    replay,
                    holds_new(circuit, replay),
                    selects_find(circuit),
                    .seats = NEW(Seat, circuit_vars(circuit)),
                    .visited = NEW(uint64_t, 2 * (size_t)circuit_vars(circuit))};
    seat_signals(run);
    return run;
}

void net_run_free(NetRun *run) {
    holds_free(run->holds);
    buses_free(&run->buses);
    vec_free(&run->reached);
    free(run->conditions);
    free(run->seats);
    free(run->visited);
    free(run);
}

static void list_lits(void *self, Subject subject, LitList *lits) {
    const NetRun *run = self;
    for (uint32_t i = 0; i < subject.bits.count; i++)
        vec_push(lits,
                 signal_lit(run->circuit, bit_signal(run, subject.whole, subject.bits.first + i)));
}

static const char *name_of(const NetRun *run, Story *story, Subject subject) {
    Bus part = *(const Bus *)subject.whole;
    const uint32_t above = part.width - subject.bits.first - subject.bits.count;
    part.high = bus_index(&part, above);
    part.first += above;
    part.width = subject.bits.count;
    Text name = {0};
    bus_describe(run->circuit, &run->buses, &part, &name);
    const char *kept = arena_string(&story->arena, name.at);
    vec_free(&name);
    return kept;
}

static StepId tell(void *self, Story *story, Subject subject, Cycle cycle) {
    NetRun *run = self;
    const StepId known = story_find(story, subject, cycle, 0);
    if (known != NO_STEP)
        return known;
    const Bus *bus = subject.whole;
    const SignalKind kind = signal_kind(run->circuit, bit_signal(run, bus, subject.bits.first));
    LitList lits = {0};
    list_lits(run, subject, &lits);
    char *value = ARENA_NEW(&story->arena, char, lits.count + 1);
    for (size_t i = 0; i < lits.count; i++)
        value[lits.count - 1 - i] = level_char(replay_level(run->replay, cycle, lits.at[i]));
    Step step = {subject,
                 name_of(run, story, subject),
                 cycle,
                 value,
                 .kind = kind == SIGNAL_INPUT ? STEP_INPUT : STEP_WIRE,
                 .written = NEVER,
                 .is_whole = subject.bits.count == bus->width,
                 .is_undriven = kind == SIGNAL_UNDRIVEN};
    if (kind == SIGNAL_LATCH && bus != &run->asked) {
        const Cycle written = holds_last_write(run->holds, &lits, cycle);
        step.kind = written == POWER_UP ? STEP_POWER_UP : STEP_REGISTER;
        step.written = written == POWER_UP ? NEVER : written;
    }
    vec_free(&lits);
    return story_add(story, step);
}

static void reach(NetRun *run, Seat seat, Cycle cycle, bool is_condition) {
    for (size_t i = 0; i < run->reached.count; i++) {
        Reach *known = &run->reached.at[i];
        if (known->subject.whole != seat.bus || known->cycle != cycle ||
            known->is_condition != is_condition)
            continue;
        const Stretch bits = known->subject.bits;
        const uint32_t low = seat.bit < bits.first ? seat.bit : bits.first;
        const uint32_t end = bits.first + bits.count;
        known->subject.bits = (Stretch){low, (seat.bit < end ? end : seat.bit + 1) - low};
        return;
    }
    vec_push(&run->reached, (Reach){{seat.bus, {seat.bit, 1}}, cycle, is_condition});
    run->weight +=
        signal_is_unnamed(run->circuit, bit_signal(run, seat.bus, 0)) ? UNNAMED_WEIGHT : 1;
}

/* If both operands decide, a condition is the one that counts, and else the left. */
static void visit_operands(const NetRun *run, Visit visit, Cycle cycle, Visits *stack) {
    const Gate gate = circuit_gate(run->circuit, visit.var);
    const Conditions marks = run->conditions[visit.var];
    const bool is_condition = visit.is_condition || gate_is_select(gate);
    const bool left_decides = replay_level(run->replay, cycle, gate.left) == LEVEL_0;
    const bool right_decides = replay_level(run->replay, cycle, gate.right) == LEVEL_0 &&
                               (!left_decides || (marks.right && !marks.left));
    if (right_decides || !left_decides)
        vec_push(stack, (Visit){lit_var(gate.right), is_condition || marks.right});
    if (!right_decides)
        vec_push(stack, (Visit){lit_var(gate.left), is_condition || marks.left});
}

/* Empties the stack. The gates of `own` are looked through; hidden latches go to `earlier`. */
static void walk(NetRun *run, const Bus *own, Cycle cycle, Visits *stack, Visits *earlier) {
    const Circuit *circuit = run->circuit;
    for (run->walk++; stack->count && run->weight <= MOST_READS; run->work++) {
        const Visit visit = stack->at[--stack->count];
        uint64_t *visited = &run->visited[2 * (size_t)visit.var + visit.is_condition];
        const Seat seat = run->seats[visit.var];
        const bool is_gate = visit.var >= first_gate_var(circuit);
        if (!visit.var || *visited == run->walk)
            continue;
        *visited = run->walk;
        if (seat.bus && (!is_gate || seat.bus != own))
            reach(run, seat, cycle, visit.is_condition);
        else if (is_gate)
            visit_operands(run, visit, cycle, stack);
        else
            vec_push(earlier,
                     (Visit){lit_var(circuit_next(circuit, visit.var)), visit.is_condition});
    }
    stack->count = 0;
}

static void find_reached(NetRun *run, const Step *step) {
    const bool is_latch = step->kind == STEP_REGISTER;
    const Cycle cycle = is_latch ? step->written : step->cycle;
    LitList lits = {0};
    Visits stacks[2] = {{0}, {0}};
    list_lits(run, step->subject, &lits);
    for (size_t i = 0; i < lits.count; i++) {
        const uint32_t var = lit_var(lits.at[i]);
        vec_push(&stacks[0],
                 (Visit){is_latch ? lit_var(circuit_next(run->circuit, var)) : var, false});
    }
    run->reached.count = run->weight = 0;
    for (Cycle back = 0; back <= MOST_HIDDEN && back <= cycle; back++)
        walk(run, back ? NULL : step->subject.whole, cycle - back, &stacks[back % 2],
             &stacks[1 - back % 2]);
    vec_free(&stacks[0]);
    vec_free(&stacks[1]);
    vec_free(&lits);
}

static bool is_spent(const NetRun *run) {
    return run->work + holds_work(run->holds) > run->most_work;
}

/* A step that is left unexplained has the run for its `how`. */
static void expand(void *self, Story *story, StepId id) {
    NetRun *run = self;
    const Step step = story->steps.at[id];
    if (step.kind == STEP_INPUT || step.kind == STEP_POWER_UP || step.is_undriven)
        return;
    const bool may_go_on = story->steps.count < run->most_steps && !is_spent(run);
    if (may_go_on)
        find_reached(run, &step);
    story->steps.at[id].how = may_go_on && run->weight <= MOST_READS ? NULL : run;
    for (size_t i = 0; !story->steps.at[id].how && i < run->reached.count; i++) {
        const Reach found = run->reached.at[i];
        const StepId read = tell(run, story, found.subject, found.cycle);
        Step *steps = story->steps.at;
        links_add(found.is_condition ? &steps[id].when : &steps[id].from,
                  (Link){.step = read, .name = steps[read].name, .is_whole = steps[read].is_whole});
    }
}

static Narrator narrator_with_room(NetRun *run, const Story *story) {
    run->most_steps = story->steps.count + MOST_STEPS;
    run->most_work = run->work + holds_work(run->holds) + MOST_WORK;
    return (Narrator){
        .self = run, .replay = run->replay, .tell = tell, .expand = expand, .list_lits = list_lits};
}

void net_story_start(NetRun *run, Story *story, const SignalList *signals, const char *name,
                     Cycle cycle) {
    const Circuit *circuit = run->circuit;
    const uint32_t count = (uint32_t)signals->count;
    const Seat seat = run->seats[lit_var(signal_lit(circuit, vec_last(signals)))];
    bool is_seated = seat.bus && seat.bit + count <= seat.bus->width;
    run->asked = (Bus){.first = (uint32_t)run->buses.bits.count, .width = count};
    for (uint32_t i = 0; i < count; i++) {
        const Signal own = circuit->signals.at[signals->at[i]];
        const SignalId other =
            is_seated ? bit_signal(run, seat.bus, seat.bit + count - 1 - i) : signals->at[i];
        is_seated = is_seated && signal_lit(circuit, other) == own.lit &&
                    (circuit->signals.at[other].name == own.name ||
                     lit_var(own.lit) >= first_gate_var(circuit));
        vec_push(&run->buses.bits, (Match){signals->at[i], own.name});
    }
    tell(run, story,
         is_seated ? (Subject){seat.bus, {seat.bit, count}} : (Subject){&run->asked, {0, count}},
         cycle);
    story->steps.at[0].name = arena_string(&story->arena, name);
    story->steps.at[0].is_whole = is_seated && count == seat.bus->width;
}

Outline net_story_outline(NetRun *run, Story *story, OutlineLimits limits) {
    const Narrator narrator = narrator_with_room(run, story);
    const Outline outline = outline_make(story, &narrator, limits);
    for (size_t i = 0; i < outline.count; i++) {
        OutlineRow *row = &outline.at[i];
        row->end = story->steps.at[row->step].how ? ROW_HAS_MORE : row->end;
        row->loop.is_partial = row->loop.is_partial || (row->loop.rounds && is_spent(run));
    }
    return outline;
}

void net_story_list(NetRun *run, Story *story, uint32_t depth) {
    const Narrator narrator = narrator_with_room(run, story);
    for (size_t i = 0; i < story->steps.count; i++)
        story->steps.at[i].is_expanded = story->steps.at[i].is_expanded && !story->steps.at[i].how;
    story_list(story, &narrator, depth);
    for (size_t i = 0; i < story->steps.count; i++)
        story->steps.at[i].is_cut = story->steps.at[i].is_cut || story->steps.at[i].how;
}

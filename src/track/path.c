#include "track/path.h"

#include "base/intmap.h"

enum {
    /* How many gates may be tried in one cycle for a way round to the same latch. */
    MAX_SEARCHED = 48,
    /* Beyond this only latches are listed, which is at most a hop a cycle. */
    MAX_HOPS_WITH_GATES = 1 << 20,
};

typedef struct {
    const Circuit *circuit;
    Frame *frame;
    SignalId *names;   /* by variable */
    uint64_t *visited; /* by variable: the frame's showing in which the search was there */
    LitList route;     /* within one cycle, each an operand of the one before, down to a source */
    Path *path;        /* backwards, until the end */
} Tracer;

static bool gives_value(Frame *frame, Lit operand, Lit gate) {
    return frame_value(frame, operand) == frame_value(frame, var_lit(lit_var(gate)));
}

/* A latch that holds usually does so the same way cycle after cycle. */
static bool route_still_holds(const Tracer *tracer, Lit start, uint32_t latch) {
    const LitList *route = &tracer->route;
    if (!route->count || route->at[0] != start || lit_var(vec_last(route)) != latch)
        return false;
    for (size_t i = 1; i < route->count; i++)
        if (!gives_value(tracer->frame, route->at[i], route->at[i - 1]))
            return false;
    return true;
}

static bool may_try(const Tracer *tracer, Lit operand, Lit gate) {
    return tracer->visited[lit_var(operand)] != tracer->frame->showing &&
           gives_value(tracer->frame, operand, gate);
}

static bool search_route_to(Tracer *tracer, Lit start, uint32_t latch) {
    LitList *route = &tracer->route;
    route->count = 0;
    vec_push(route, start);
    for (int searched = 0; route->count && searched < MAX_SEARCHED;) {
        const Lit top = vec_last(route);
        if (lit_var(top) == latch)
            return true;
        tracer->visited[lit_var(top)] = tracer->frame->showing;
        const bool is_gate = lit_var(top) >= first_gate_var(tracer->circuit);
        const Gate gate = is_gate ? circuit_gate(tracer->circuit, lit_var(top)) : (Gate){0};
        /* The lower variable is nearer the sources. */
        const Lit low = gate.left < gate.right ? gate.left : gate.right;
        const Lit next = is_gate && may_try(tracer, low, top) ? low : gate.left ^ gate.right ^ low;
        if (is_gate && may_try(tracer, next, top)) {
            vec_push(route, next);
            searched++;
        } else {
            route->count--;
        }
    }
    return false;
}

/* `latch` is the variable whose next state `start` is, or 0. */
static void find_route(Tracer *tracer, Lit start, uint32_t latch) {
    const Strength strength = value_strength(frame_value(tracer->frame, start));
    if (latch && value_strength(frame_value(tracer->frame, var_lit(latch))) == strength &&
        (route_still_holds(tracer, start, latch) || search_route_to(tracer, start, latch)))
        return;
    tracer->route.count = 0;
    vec_push(&tracer->route, start);
    for (Lit lit = start; lit_var(lit) >= first_gate_var(tracer->circuit);) {
        lit = frame_parent(tracer->frame, lit_var(lit));
        vec_push(&tracer->route, lit);
    }
}

static uint8_t level_of(const Tracer *tracer, SignalId signal) {
    const Lit lit =
        signal == CONSTANT_SOURCE ? vec_last(&tracer->route) : signal_lit(tracer->circuit, signal);
    return (uint8_t)value_level(frame_value(tracer->frame, lit));
}

static void add_hop(const Tracer *tracer, SignalId signal) {
    const Cycle cycle = tracer->frame->cycle;
    vec_push(tracer->path, (Hop){cycle, cycle, signal, level_of(tracer, signal), false});
}

static void hold_one_more_cycle(const Tracer *tracer) {
    Hop *hop = &vec_last(tracer->path);
    const uint8_t level = level_of(tracer, hop->signal);
    hop->changes = hop->changes || level != hop->level;
    hop->level = level;
    hop->cycle--;
}

static bool are_twins(const Circuit *circuit, SignalId a, SignalId b) {
    return b != CONSTANT_SOURCE && signal_lit(circuit, a) == signal_lit(circuit, b) &&
           circuit->signals.at[a].name == circuit->signals.at[b].name;
}

/* In the cycle asked about, the route starts at the signal itself, which has its hop already. */
static void add_route(const Tracer *tracer, bool is_first) {
    const LitList *route = &tracer->route;
    for (size_t i = is_first; i + 1 < route->count && tracer->path->count < MAX_HOPS_WITH_GATES;
         i++)
        if (tracer->names[lit_var(route->at[i])] != NO_SIGNAL)
            add_hop(tracer, tracer->names[lit_var(route->at[i])]);
    const uint32_t var = lit_var(vec_last(route));
    const SignalId source = var ? var - 1 : CONSTANT_SOURCE;
    if (is_first && are_twins(tracer->circuit, tracer->path->at[0].signal, source))
        tracer->path->count = 0;
    add_hop(tracer, source);
}

static bool trace_back(Tracer *tracer, History *history, SignalId signal, Cycle cycle,
                       Diags *diags) {
    const Circuit *circuit = tracer->circuit;
    uint32_t latch = 0;
    for (Lit lit = signal_lit(circuit, signal);; lit = circuit_next(circuit, latch), cycle--) {
        tracer->frame = history_frame(history, cycle, diags);
        if (!tracer->frame)
            return false;
        if (!latch)
            add_hop(tracer, signal);
        find_route(tracer, lit, latch);
        const uint32_t source = lit_var(vec_last(&tracer->route));
        if (latch && source == latch)
            hold_one_more_cycle(tracer);
        else
            add_route(tracer, !latch);
        latch = source;
        if (source >= first_latch_var(circuit) && cycle == 0)
            vec_last(tracer->path).cycle = POWER_UP;
        if (source < first_latch_var(circuit) || cycle == 0)
            return true;
    }
}

/* With clocks as logic, a latch that holds its value passes it through its face and hidden latches.
 * That is still one hop. */
static void join_holds(const Circuit *circuit, Path *path) {
    size_t kept = 0;
    Hop *latch = NULL;
    for (size_t i = 0; i < path->count; i++) {
        const Hop hop = path->at[i];
        if (latch && latch->signal == hop.signal) {
            latch->until = hop.until;
            latch->changes = latch->changes || hop.changes || hop.level != latch->level;
            kept = (size_t)(latch - path->at) + 1;
            continue;
        }
        if (hop.signal != CONSTANT_SOURCE && signal_kind(circuit, hop.signal) == SIGNAL_LATCH)
            latch = &path->at[kept];
        path->at[kept++] = hop;
    }
    path->count = kept;
}

bool path_trace(History *history, SignalId signal, Cycle cycle, Path *path, Diags *diags) {
    const Circuit *circuit = history_run(history)->circuit;
    Tracer tracer = {.circuit = circuit,
                     .names = circuit_gate_names(circuit),
                     .visited = NEW(uint64_t, circuit_vars(circuit)),
                     .path = path};
    vec_reserve(&tracer.route, 1);
    const bool ok = trace_back(&tracer, history, signal, cycle, diags);
    for (size_t i = 0; i < path->count / 2; i++) {
        const Hop hop = path->at[i];
        path->at[i] = path->at[path->count - 1 - i];
        path->at[path->count - 1 - i] = hop;
    }
    if (circuit->hidden_latches)
        join_holds(circuit, path);
    free(tracer.names);
    free(tracer.visited);
    vec_free(&tracer.route);
    return ok;
}

/* Lists the first and the last visit of each signal that it comes to, and nothing between. */
static void skip_rounds(const Path *path, HopList *outline) {
    IntMap last_visits = {0};
    for (size_t i = 1; i < path->count; i++) /* only the first hop can be the constant */
        *intmap_at(&last_visits, path->at[i].signal) = (uint32_t)i;
    vec_push(outline, 0);
    for (size_t i = 1; i < path->count; i++) {
        const size_t last = *intmap_at(&last_visits, path->at[i].signal);
        vec_push(outline, i);
        if (last > i) {
            vec_push(outline, last);
            i = last;
        }
    }
    intmap_free(&last_visits);
}

HopList path_outline(const Path *path, size_t most) {
    HopList outline = {0};
    for (size_t i = 0; path->count <= most && i < path->count; i++)
        vec_push(&outline, i);
    if (path->count > most)
        skip_rounds(path, &outline);
    if (outline.count > most) {
        const size_t tail = most - most / 2;
        memmove(outline.at + most / 2, outline.at + outline.count - tail, tail * sizeof(size_t));
        outline.count = most;
    }
    return outline;
}

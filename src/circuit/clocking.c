/* Simulates events symbolically, in rounds: each updates the latches whose controls have moved, as
 * one delta cycle of a Verilog simulator would. "Old" literals are those of the circuit as it came.
 */
#include "circuit/clocking.h"

#include "base/intmap.h"
#include "base/match.h"
#include "circuit/gates.h"

#include <string.h>

enum {
    LEAST_ROUNDS = 4,
    MOST_ROUNDS = 256,
    SPARE_GATES = 4000,
};

/* One edge of one clock. */
typedef struct {
    Lit active;     /* old; it rises at the edge */
    uint32_t latch; /* hidden: what `seen` was at the end of the last step */
    Lit seen, edge; /* as of this round */
} Domain;

typedef struct {
    Control control;
    Lit data;        /* old */
    Lit active;      /* old, for a level-sensitive latch; else NO_LIT */
    uint32_t domain; /* 1 + its index, or 0 */
    uint32_t sample; /* with a domain, the hidden latch that has the data from before the step */
    Lit updated;
} Element;

typedef struct {
    Circuit *circuit;
    Circuit old; /* only its gates and their numbering */
    VEC(Element) elements;
    VEC(Domain) domains;
    VEC(Signal) hidden;
    Lit *copies;          /* by old variable */
    bool *moved;          /* in the last round */
    bool *stale, *wanted; /* its copy is out of date; is to be brought up to date */
} Model;

static Lit make_and(void *circuit, Lit a, Lit b) {
    return circuit_add_and(circuit, a, b);
}

static Lit choose(const Model *model, Lit select, Lit if_1, Lit if_0) {
    Circuit *circuit = model->circuit;
    const Gates gates = {make_and, circuit};
    if (circuit->source)
        select = circuit_add_select(circuit, select);
    if (if_1 == LIT_TRUE)
        return gates_or(gates, select, if_0);
    const Lit chosen = gates_mux(gates, select, if_1, if_0);
    /* With the consensus term, as in Verilog's `?:`, an x select keeps a value that both agree on.
     */
    return circuit->source && lit_var(select)
               ? gates_or(gates, chosen, circuit_add_and(circuit, if_1, if_0))
               : chosen;
}

static Lit copy_of(const Model *model, Lit old) {
    return lit_not_if(model->copies[lit_var(old)], lit_negated(old));
}

static Lit latch_lit(const Model *model, uint32_t latch) {
    return var_lit(first_latch_var(model->circuit) + latch);
}

static uint32_t add_hidden(Model *model, NameId owner, const char *suffix, Level reset) {
    Circuit *circuit = model->circuit;
    char *own = add_name_suffix(names_get(&circuit->names, owner), suffix);
    const uint32_t latch = (uint32_t)circuit->latches.count;
    vec_push(&circuit->latches, (Latch){LIT_FALSE, reset});
    vec_push(&model->hidden, (Signal){latch_lit(model, latch), names_add(&circuit->names, own)});
    free(own);
    return latch;
}

static void join_domain(Model *model, Element *element, Lit active, IntMap *numbers) {
    const Circuit *circuit = model->circuit;
    const SignalId own = circuit_signal(circuit, SIGNAL_LATCH, element->control.latch);
    uint32_t *number = intmap_at(numbers, active);
    if (!*number) {
        const uint32_t latch =
            add_hidden(model, element->control.clock_name,
                       element->control.trigger == TRIGGER_RISING ? "$was_1" : "$was_0", LEVEL_1);
        vec_push(&model->domains, (Domain){active, latch, latch_lit(model, latch), LIT_FALSE});
        *number = (uint32_t)model->domains.count;
    }
    element->domain = *number;
    element->sample = add_hidden(model, circuit->signals.at[own].name, "$d", LEVEL_0);
}

static void list_elements(Model *model, const Controls *controls) {
    IntMap numbers = {0};
    for (size_t i = 0; i < controls->count; i++) {
        const Control control = controls->at[i];
        const bool is_clocked = model->circuit->follows_clocks && control.clock != NO_LIT &&
                                control.trigger != TRIGGER_ASYNCHRONOUS;
        const Lit active = lit_not_if(control.clock, control.trigger == TRIGGER_FALLING ||
                                                         control.trigger == TRIGGER_LOW);
        Element element = {control, model->circuit->latches.at[control.latch].next,
                           .active = NO_LIT};
        if (is_clocked && control.trigger >= TRIGGER_HIGH)
            element.active = active;
        else if (is_clocked)
            join_domain(model, &element, active, &numbers);
        if (is_clocked || control.load != LIT_FALSE)
            vec_push(&model->elements, element);
    }
    intmap_free(&numbers);
}

static void insert_hidden(const Model *model) {
    Circuit *circuit = model->circuit;
    const uint32_t count = (uint32_t)model->hidden.count;
    const SignalId place = circuit->first[SIGNAL_OUTPUT];
    vec_reserve(&circuit->signals, circuit->signals.count + count);
    Signal *gap = circuit->signals.at + place;
    memmove(gap + count, gap, (circuit->signals.count - place) * sizeof *gap);
    for (uint32_t i = 0; i < count; i++)
        gap[i] = model->hidden.at[i];
    circuit->signals.count += count;
    circuit->hidden_latches += count;
    for (SignalKind kind = SIGNAL_OUTPUT; kind <= SIGNAL_KINDS; kind++)
        circuit->first[kind] += count;
    for (size_t i = 0; i < circuit->aliases.count; i++)
        circuit->aliases.at[i].signal += circuit->aliases.at[i].signal >= place ? count : 0;
}

static void spread_moves(const Model *model) {
    for (uint32_t var = first_gate_var(&model->old); var < circuit_vars(&model->old); var++) {
        const Gate gate = circuit_gate(&model->old, var);
        model->moved[var] = model->moved[lit_var(gate.left)] || model->moved[lit_var(gate.right)];
        model->stale[var] = model->stale[var] || model->moved[var];
    }
}

static void refresh_wanted(const Model *model) {
    const uint32_t first = first_gate_var(&model->old);
    const uint32_t end = circuit_vars(&model->old);
    for (uint32_t var = end; var-- > first;) {
        const Gate gate = circuit_gate(&model->old, var);
        if (model->wanted[var] && model->stale[var])
            model->wanted[lit_var(gate.left)] = model->wanted[lit_var(gate.right)] = true;
    }
    for (uint32_t var = first; var < end; var++) {
        const Gate gate = circuit_gate(&model->old, var);
        if (model->wanted[var] && model->stale[var]) {
            const Lit left = copy_of(model, gate.left);
            model->copies[var] = gate_is_select(gate) ? circuit_add_select(model->circuit, left)
                                                      : circuit_add_and(model->circuit, left,
                                                                        copy_of(model, gate.right));
            model->stale[var] = false;
        }
    }
    memset(model->wanted, false, end * sizeof(bool));
}

static bool has_moved(const Model *model, Lit old) {
    return model->moved[lit_var(old)];
}

static bool clock_has_moved(const Model *model, const Element *element) {
    return element->domain && has_moved(model, element->control.clock);
}

static bool is_due(const Model *model, const Element *element) {
    return has_moved(model, element->control.load) || has_moved(model, element->control.loaded) ||
           clock_has_moved(model, element) ||
           (element->active != NO_LIT &&
            (has_moved(model, element->active) || has_moved(model, element->data)));
}

static void want_controls(const Model *model, const Element *element, bool is_first) {
    model->wanted[lit_var(element->control.load)] = true;
    model->wanted[lit_var(element->control.loaded)] = true;
    if (element->domain || element->active != NO_LIT)
        model->wanted[lit_var(element->control.clock)] = true;
    if (element->active != NO_LIT || (!is_first && clock_has_moved(model, element)))
        model->wanted[lit_var(element->data)] = true;
}

static Lit under_load(const Model *model, const Element *element, Lit otherwise) {
    return choose(model, copy_of(model, element->control.load),
                  copy_of(model, element->control.loaded), otherwise);
}

static Lit update(const Model *model, const Element *element, bool is_first) {
    Lit value = copy_of(model, latch_lit(model, element->control.latch));
    if (element->active != NO_LIT)
        value =
            choose(model, copy_of(model, element->active), copy_of(model, element->data), value);
    if (clock_has_moved(model, element))
        value = choose(model, model->domains.at[element->domain - 1].edge,
                       is_first ? latch_lit(model, element->sample) : copy_of(model, element->data),
                       value);
    return under_load(model, element, value);
}

static void detect_edges(const Model *model) {
    for (Domain *domain = model->domains.at, *end = domain + model->domains.count; domain != end;
         domain++) {
        if (!has_moved(model, domain->active))
            continue;
        domain->edge =
            circuit_add_and(model->circuit, copy_of(model, domain->active), lit_not(domain->seen));
        domain->seen = copy_of(model, domain->active);
    }
}

static void play_round(const Model *model, bool is_first) {
    const size_t count = model->elements.count;
    Element *elements = model->elements.at;
    for (size_t i = 0; i < count; i++)
        if (is_due(model, &elements[i]))
            want_controls(model, &elements[i], is_first);
    refresh_wanted(model);
    if (model->domains.count)
        detect_edges(model);
    for (size_t i = 0; i < count; i++)
        if (is_due(model, &elements[i]))
            elements[i].updated = update(model, &elements[i], is_first);
    memset(model->moved, false, first_gate_var(&model->old) * sizeof(bool));
    for (size_t i = 0; i < count; i++) {
        const uint32_t var = lit_var(latch_lit(model, elements[i].control.latch));
        model->moved[var] = model->copies[var] != elements[i].updated;
        model->copies[var] = elements[i].updated;
    }
    spread_moves(model);
}

static bool is_settled(const Model *model) {
    for (size_t i = 0; i < model->elements.count; i++)
        if (is_due(model, &model->elements.at[i]))
            return false;
    return true;
}

static void move_all(const Model *model) {
    memset(model->moved, true, circuit_vars(&model->old) * sizeof(bool));
}

/* Plays the rounds without making any gates. */
static bool will_settle(const Model *model) {
    move_all(model);
    bool *was_due = NEW(bool, first_gate_var(&model->old));
    unsigned rounds = 0;
    for (; !is_settled(model) && rounds < MOST_ROUNDS && rounds <= model->elements.count;
         rounds++) {
        for (size_t i = 0; i < model->elements.count; i++)
            was_due[lit_var(latch_lit(model, model->elements.at[i].control.latch))] =
                is_due(model, &model->elements.at[i]);
        memcpy(model->moved, was_due, first_gate_var(&model->old) * sizeof(bool));
        spread_moves(model);
    }
    free(was_due);
    return is_settled(model);
}

/* Most loops are never open all the way round, so a few rounds do for them, and further ones are
 * played only while they are cheap. */
static unsigned play_rounds(const Model *model) {
    const size_t elements = model->elements.count;
    const bool has_loop = !will_settle(model);
    size_t most_gates = MAX_NETS;
    move_all(model);
    for (unsigned rounds = 0; !is_settled(model); rounds++) {
        if (has_loop && rounds == LEAST_ROUNDS)
            most_gates = model->circuit->gates.count + model->old.gates.count + SPARE_GATES;
        if (rounds == MOST_ROUNDS || rounds > 2 * elements + LEAST_ROUNDS ||
            model->circuit->gates.count > most_gates)
            return rounds;
        play_round(model, rounds == 0);
    }
    return 0;
}

static void connect_latches(const Model *model) {
    Circuit *circuit = model->circuit;
    for (size_t i = 0; i < circuit->latches.count; i++)
        circuit->latches.at[i].next = copy_of(model, circuit->latches.at[i].next);
    for (size_t i = 0; i < model->domains.count; i++)
        circuit->latches.at[model->domains.at[i].latch].next = model->domains.at[i].seen;
    for (size_t i = 0; i < model->elements.count; i++) {
        const Element *element = &model->elements.at[i];
        Lit *next = &circuit->latches.at[element->control.latch].next;
        if (element->domain)
            circuit->latches.at[element->sample].next = under_load(model, element, *next);
        *next = element->domain || element->active != NO_LIT ? element->updated
                                                             : under_load(model, element, *next);
    }
}

static void connect_signals(const Model *model) {
    Circuit *circuit = model->circuit;
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->signals.count; s++)
        circuit->signals.at[s].lit = copy_of(model, signal_lit(circuit, s));
    for (size_t i = 0; i < circuit->marks.count; i++)
        circuit->marks.at[i] = copy_of(model, circuit->marks.at[i]);
    for (size_t i = 0; i < circuit->clocks.count; i++)
        if (circuit->clocks.at[i].lit != NO_LIT)
            circuit->clocks.at[i].lit = copy_of(model, circuit->clocks.at[i].lit);
    for (size_t i = 0; i < model->elements.count; i++)
        circuit_add_face(circuit, model->elements.at[i].control.latch,
                         model->elements.at[i].updated);
}

static unsigned rebuild(Model *model) {
    const uint32_t vars = circuit_vars(&model->old);
    model->circuit->gates = (Circuit){0}.gates;
    model->copies = NEW(Lit, vars);
    model->moved = NEW(bool, vars);
    model->stale = memset(NEW(bool, vars), true, vars * sizeof(bool));
    model->wanted = NEW(bool, vars);
    for (uint32_t var = 0; var < first_gate_var(&model->old); var++)
        model->copies[var] = var_lit(var);
    insert_hidden(model);
    const unsigned cut_at = play_rounds(model);
    memset(model->wanted, true, vars * sizeof(bool));
    refresh_wanted(model);
    connect_latches(model);
    connect_signals(model);
    vec_free(&model->old.gates);
    free(model->copies);
    free(model->moved);
    free(model->stale);
    free(model->wanted);
    return cut_at;
}

unsigned clocking_model(Circuit *circuit, const Controls *controls) {
    Model model = {circuit, .old = {.gates = circuit->gates}};
    memcpy(model.old.first, circuit->first, sizeof circuit->first);
    list_elements(&model, controls);
    const unsigned cut_at = model.elements.count ? rebuild(&model) : 0;
    vec_free(&model.elements);
    vec_free(&model.domains);
    vec_free(&model.hidden);
    return cut_at;
}

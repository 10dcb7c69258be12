#include "circuit/selects.h"

enum {
    /* Larger sums are looked at in part, which keeps the work linear. */
    MOST_FACTORS = 8,
    MOST_PRODUCTS = 8,
    LEAST_WORD = 8,  /* gates that one condition must hold shut, */
    LEAST_LEAD = 4,  /* and how many times as many as read the other operand */
    LEAST_RESET = 2, /* latches */
};

/* An operand, and the gate that reads it. */
typedef struct {
    Lit lit;
    uint32_t gate;
} Factor;

typedef struct {
    Factor at[MOST_FACTORS];
    size_t count;
} Product;

typedef struct {
    Product at[MOST_PRODUCTS];
    size_t count;
} Sum;

typedef struct {
    const Circuit *circuit;
    uint32_t end;      /* of the design's own variables */
    uint32_t *readers; /* by variable */
    bool *in_xor;      /* by variable: it is one of the two products of an XOR */
    Conditions *conditions;
} Finder;

static bool is_and(const Finder *finder, Lit lit) {
    return lit_var(lit) >= first_gate_var(finder->circuit) &&
           !gate_is_select(circuit_gate(finder->circuit, lit_var(lit)));
}

/* Whether it is just a part of the wider AND that reads it. */
static bool is_inner(const Finder *finder, Lit lit) {
    return !lit_negated(lit) && is_and(finder, lit) && finder->readers[lit_var(lit)] == 1;
}

static void count_readers(const Finder *finder) {
    const Circuit *circuit = finder->circuit;
    for (uint32_t var = first_gate_var(circuit); var < finder->end; var++) {
        finder->readers[lit_var(circuit_gate(circuit, var).left)]++;
        finder->readers[lit_var(circuit_gate(circuit, var).right)]++;
    }
    for (size_t i = 0; i < circuit->latches.count; i++)
        finder->readers[lit_var(circuit->latches.at[i].next)] +=
            lit_var(circuit->latches.at[i].next) < finder->end;
}

/* The operands of the wide AND that `root` is, in at most `room` factors. Returns how many. */
static size_t list_factors(const Finder *finder, Factor root, Factor *factors, size_t room) {
    size_t count = 1;
    factors[0] = root;
    for (size_t i = 0; i < count && count < room;) {
        const Lit lit = factors[i].lit;
        if (is_inner(finder, lit) || (count == 1 && !root.gate)) {
            factors[i] = (Factor){circuit_gate(finder->circuit, lit_var(lit)).left, lit_var(lit)};
            factors[count++] =
                (Factor){circuit_gate(finder->circuit, lit_var(lit)).right, lit_var(lit)};
        } else {
            i++;
        }
    }
    return count;
}

/* An AND of negated ANDs is a negated sum of products. These are the ones under one operand. */
static void list_products(const Finder *finder, Factor operand, Sum *sum) {
    Factor terms[MOST_PRODUCTS];
    const size_t count = list_factors(finder, operand, terms, MOST_PRODUCTS);
    sum->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!lit_negated(terms[i].lit) || !is_and(finder, terms[i].lit))
            continue;
        Product *product = &sum->at[sum->count++];
        product->count =
            list_factors(finder, (Factor){lit_not(terms[i].lit), 0}, product->at, MOST_FACTORS);
    }
}

static void mark(const Finder *finder, Factor factor) {
    Conditions *conditions = &finder->conditions[factor.gate];
    if (circuit_gate(finder->circuit, factor.gate).left == factor.lit)
        conditions->left = true;
    else
        conditions->right = true;
}

/* One variable chooses if the products clash in it alone, and each has something of its own. */
static void compare_products(const Finder *finder, const Product *a, const Product *b) {
    size_t clashes = 0;
    size_t shared = 0;
    Factor choosers[2] = {{0}, {0}};
    for (size_t i = 0; i < a->count; i++) {
        for (size_t k = 0; k < b->count; k++) {
            shared += a->at[i].lit == b->at[k].lit;
            if (a->at[i].lit != lit_not(b->at[k].lit))
                continue;
            clashes++;
            choosers[0] = a->at[i];
            choosers[1] = b->at[k];
        }
    }
    if (clashes == 1 && a->count > shared + 1 && b->count > shared + 1) {
        mark(finder, choosers[0]);
        mark(finder, choosers[1]);
    } else if (clashes == 2 && a->count == 2 && b->count == 2) {
        finder->in_xor[choosers[0].gate] = finder->in_xor[choosers[1].gate] = true;
    }
}

/* Two products are compared at the gate where they meet. */
static void find_multiplexers(const Finder *finder) {
    Sum left;
    Sum right;
    for (uint32_t var = first_gate_var(finder->circuit); var < finder->end; var++) {
        const Gate gate = circuit_gate(finder->circuit, var);
        if (gate_is_select(gate))
            continue;
        list_products(finder, (Factor){gate.left, var}, &left);
        list_products(finder, (Factor){gate.right, var}, &right);
        for (size_t i = 0; i < left.count; i++)
            for (size_t k = 0; k < right.count; k++)
                compare_products(finder, &left.at[i], &right.at[k]);
    }
}

static bool is_open(const Finder *finder, uint32_t var) {
    return var < finder->end && is_and(finder, var_lit(var)) && !finder->in_xor[var] &&
           !finder->conditions[var].left && !finder->conditions[var].right;
}

/* Of the gates in the list, marks each operand that at least `least` of them read, and `lead` times
 * as many as read the other operand. */
static void mark_common(const Finder *finder, const VarList *gates, uint32_t least, uint32_t lead) {
    uint32_t *counts = NEW(uint32_t, finder->end);
    for (size_t i = 0; i < gates->count; i++) {
        counts[lit_var(circuit_gate(finder->circuit, gates->at[i]).left)]++;
        counts[lit_var(circuit_gate(finder->circuit, gates->at[i]).right)]++;
    }
    for (size_t i = 0; i < gates->count; i++) {
        const Gate gate = circuit_gate(finder->circuit, gates->at[i]);
        const uint32_t left = counts[lit_var(gate.left)];
        const uint32_t right = counts[lit_var(gate.right)];
        if (is_open(finder, gates->at[i]))
            finder->conditions[gates->at[i]] = (Conditions){left >= least && left >= lead * right,
                                                            right >= least && right >= lead * left};
    }
    free(counts);
}

static void find_words_and_resets(const Finder *finder) {
    const Circuit *circuit = finder->circuit;
    bool *is_next = NEW(bool, circuit_vars(circuit));
    for (size_t i = 0; i < circuit->latches.count; i++)
        is_next[lit_var(circuit->latches.at[i].next)] = true;
    VarList gates = {0};
    VarList last_gates = {0};
    for (uint32_t var = first_gate_var(circuit); var < finder->end; var++) {
        if (!is_and(finder, var_lit(var)) || finder->in_xor[var])
            continue;
        vec_push(&gates, var);
        if (is_next[var])
            vec_push(&last_gates, var);
    }
    mark_common(finder, &last_gates, LEAST_RESET, LEAST_RESET);
    mark_common(finder, &gates, LEAST_WORD, LEAST_LEAD);
    vec_free(&gates);
    vec_free(&last_gates);
    free(is_next);
}

Conditions *selects_find(const Circuit *circuit) {
    const uint32_t vars = circuit_vars(circuit);
    const Finder finder = {circuit, vars - circuit->monitor_gates, NEW(uint32_t, vars),
                           NEW(bool, vars), NEW(Conditions, vars)};
    count_readers(&finder);
    find_multiplexers(&finder);
    find_words_and_resets(&finder);
    free(finder.readers);
    free(finder.in_xor);
    return finder.conditions;
}

static Lit copy_of(const Lit *copies, Lit lit) {
    return lit == NO_LIT ? lit : lit_not_if(copies[lit_var(lit)], lit_negated(lit));
}

static void renumber_list(const Lit *copies, const LitList *lits) {
    for (size_t i = 0; i < lits->count; i++)
        lits->at[i] = copy_of(copies, lits->at[i]);
}

static void renumber_readers(const Circuit *circuit, const Lit *copies) {
    for (size_t i = 0; i < circuit->latches.count; i++)
        circuit->latches.at[i].next = copy_of(copies, circuit->latches.at[i].next);
    for (size_t i = 0; i < circuit->signals.count; i++)
        circuit->signals.at[i].lit = copy_of(copies, circuit->signals.at[i].lit);
    for (size_t i = 0; i < circuit->clocks.count; i++)
        circuit->clocks.at[i].lit = copy_of(copies, circuit->clocks.at[i].lit);
    for (size_t i = 0; i < circuit->justice.count; i++)
        renumber_list(copies, &circuit->justice.at[i].lits);
    renumber_list(copies, &circuit->marks);
    for (size_t i = 0; i < circuit->monitors.count; i++) {
        circuit->monitors.at[i].trigger = copy_of(copies, circuit->monitors.at[i].trigger);
        renumber_list(copies, &circuit->monitors.at[i].obligations);
    }
    for (size_t i = 0; i < circuit->sensors.count; i++) {
        renumber_list(copies, &circuit->sensors.at[i].sources);
        for (size_t t = 0; t < circuit->sensors.at[i].terms.count; t++)
            renumber_list(copies, &circuit->sensors.at[i].terms.at[t].bits);
    }
    for (size_t i = 0; i < circuit->sensed_gates.count; i++)
        circuit->sensed_gates.at[i] = lit_var(copies[circuit->sensed_gates.at[i]]);
}

/* `selects` has for each old variable its one select, or 0 while it has none. */
static Lit select_of(Circuit *circuit, const Lit *copies, Lit *selects, Lit old) {
    if (!selects[lit_var(old)])
        selects[lit_var(old)] = circuit_add_select(circuit, copies[lit_var(old)]);
    return copy_of(selects, old);
}

void selects_insert(Circuit *circuit) {
    const uint32_t first = first_gate_var(circuit);
    const uint32_t vars = circuit_vars(circuit);
    Conditions *conditions = selects_find(circuit);
    Lit *copies = NEW(Lit, vars);
    Lit *selects = NEW(Lit, vars);
    Gate *old = circuit->gates.at;
    circuit->gates = (Circuit){0}.gates;
    for (uint32_t var = 0; var < first; var++)
        copies[var] = var_lit(var);
    for (uint32_t var = first; var < vars; var++) {
        const Gate gate = old[var - first];
        /* Where there is no room for more nets, the rest go without. */
        const bool has_room = circuit_vars(circuit) + (vars - var) + 2 <= MAX_NETS;
        Gate copy = {copy_of(copies, gate.left), copy_of(copies, gate.right)};
        if (has_room && conditions[var].left)
            copy.left = select_of(circuit, copies, selects, gate.left);
        if (has_room && conditions[var].right)
            copy.right = select_of(circuit, copies, selects, gate.right);
        copies[var] = var_lit(circuit_vars(circuit));
        vec_push(&circuit->gates, copy);
    }
    renumber_readers(circuit, copies);
    free(old);
    free(conditions);
    free(copies);
    free(selects);
}

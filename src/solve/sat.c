#include "solve/sat.h"

#include "base/clock.h"
#include "base/random.h"
#include "circuit/gates.h"

#include <ccadical.h>

enum {
    /* The solver takes some hundred bytes a node. */
    MOST_NODES = 4000000,
    SATISFIABLE = 10,
    UNSATISFIABLE = 20,
};

typedef struct {
    Lit left, right; /* both LIT_FALSE in a variable */
    int number;      /* the solver's, or 0 while it has not been handed over */
} Node;

struct Sat {
    CCaDiCaL *solver;
    double deadline;
    VEC(Node) nodes;
    uint32_t *buckets; /* nodes, by the hash of their operands */
    size_t bucket_count;
    int handed_over;
    bool is_contradictory;
    LitList stack;
};

static int is_overdue(void *self) {
    return clock_seconds() > ((const Sat *)self)->deadline;
}

Sat *sat_new(double deadline) {
    Sat *sat = NEW(Sat, 1);
    sat->solver = ccadical_init();
    sat->deadline = deadline;
    ccadical_set_option(sat->solver, "quiet", 1);
    ccadical_set_terminate(sat->solver, sat, is_overdue);
    sat_variable(sat); /* the constant */
    return sat;
}

/* Each question would bring back the variables that the last one eliminated. */
void sat_expect_many_questions(Sat *sat) {
    ccadical_set_option(sat->solver, "inprocessing", 0);
    ccadical_set_option(sat->solver, "elim", 0);
}

void sat_free(Sat *sat) {
    if (!sat)
        return;
    ccadical_release(sat->solver);
    vec_free(&sat->nodes);
    vec_free(&sat->stack);
    free(sat->buckets);
    free(sat);
}

Lit sat_variable(Sat *sat) {
    vec_push(&sat->nodes, (Node){LIT_FALSE, LIT_FALSE, 0});
    return var_lit((uint32_t)sat->nodes.count - 1);
}

static uint32_t *bucket_for(const Sat *sat, Lit left, Lit right) {
    const size_t mask = sat->bucket_count - 1;
    for (size_t i = random_mix((uint64_t)left << 32 | right) & mask;; i = (i + 1) & mask) {
        const Node *node = &sat->nodes.at[sat->buckets[i]];
        if (!sat->buckets[i] || (node->left == left && node->right == right))
            return &sat->buckets[i];
    }
}

static void grow_buckets(Sat *sat) {
    free(sat->buckets);
    for (sat->bucket_count = 1024; sat->bucket_count < 4 * sat->nodes.count;)
        sat->bucket_count *= 2;
    sat->buckets = NEW(uint32_t, sat->bucket_count);
    for (uint32_t var = 1; var < sat->nodes.count; var++)
        if (sat->nodes.at[var].left)
            *bucket_for(sat, sat->nodes.at[var].left, sat->nodes.at[var].right) = var;
}

Lit sat_and(Sat *sat, Lit a, Lit b) {
    const Lit left = a < b ? a : b;
    const Lit right = a < b ? b : a;
    if (left == LIT_FALSE || left == lit_not(right))
        return LIT_FALSE;
    if (left == LIT_TRUE || left == right)
        return right;
    if (2 * sat->nodes.count >= sat->bucket_count)
        grow_buckets(sat);
    uint32_t *bucket = bucket_for(sat, left, right);
    if (!*bucket) {
        *bucket = (uint32_t)sat->nodes.count;
        vec_push(&sat->nodes, (Node){left, right, 0});
    }
    return var_lit(*bucket);
}

static Lit make_and(void *sat, Lit a, Lit b) {
    return sat_and(sat, a, b);
}

Lit sat_or(Sat *sat, Lit a, Lit b) {
    return gates_or((Gates){make_and, sat}, a, b);
}

Lit sat_xor(Sat *sat, Lit a, Lit b) {
    return gates_xor((Gates){make_and, sat}, a, b);
}

static int number_of(const Sat *sat, Lit lit) {
    const int number = sat->nodes.at[lit_var(lit)].number;
    return lit_negated(lit) ? -number : number;
}

/* A 0 ends the clause early. */
static void add_clause(const Sat *sat, int a, int b, int c) {
    const int literals[] = {a, b, c, 0};
    for (size_t i = 0; i == 0 || literals[i - 1]; i++)
        ccadical_add(sat->solver, literals[i]);
}

static void hand_over_node(Sat *sat, Node *node) {
    node->number = ++sat->handed_over;
    if (!node->left) {
        /* The solver may be asked only for variables that it has heard of. */
        add_clause(sat, node->number, -node->number, 0);
        return;
    }
    add_clause(sat, -node->number, number_of(sat, node->left), 0);
    add_clause(sat, -node->number, number_of(sat, node->right), 0);
    add_clause(sat, node->number, -number_of(sat, node->left), -number_of(sat, node->right));
}

static void hand_over(Sat *sat, Lit root) {
    vec_push(&sat->stack, root);
    while (sat->stack.count) {
        Node *node = &sat->nodes.at[lit_var(vec_last(&sat->stack))];
        if (node->number)
            sat->stack.count--;
        else if (node->left && !number_of(sat, node->left))
            vec_push(&sat->stack, node->left);
        else if (node->left && !number_of(sat, node->right))
            vec_push(&sat->stack, node->right);
        else
            hand_over_node(sat, node);
    }
}

void sat_watch(Sat *sat, Lit lit) {
    if (lit_var(lit))
        hand_over(sat, lit);
}

void sat_require(Sat *sat, Lit lit) {
    sat->is_contradictory = sat->is_contradictory || lit == LIT_FALSE;
    if (!lit_var(lit))
        return;
    hand_over(sat, lit);
    add_clause(sat, number_of(sat, lit), 0, 0);
}

SatAnswer sat_solve(Sat *sat, const Lit *lits, size_t count, int conflict_limit) {
    for (size_t i = 0; i < count; i++)
        if (lits[i] == LIT_FALSE)
            return SAT_NO;
    if (sat->is_contradictory)
        return SAT_NO;
    if (is_overdue(sat))
        return SAT_GAVE_UP;
    for (size_t i = 0; i < count; i++)
        sat_watch(sat, lits[i]);
    for (size_t i = 0; i < count; i++)
        if (lits[i] != LIT_TRUE)
            ccadical_assume(sat->solver, number_of(sat, lits[i]));
    ccadical_limit(sat->solver, "conflicts", conflict_limit);
    const int answer = ccadical_solve(sat->solver);
    return answer == SATISFIABLE ? SAT_YES : answer == UNSATISFIABLE ? SAT_NO : SAT_GAVE_UP;
}

bool sat_value(const Sat *sat, Lit lit) {
    const int number = sat->nodes.at[lit_var(lit)].number;
    return (number && ccadical_val(sat->solver, number) > 0) != lit_negated(lit);
}

bool sat_is_full(const Sat *sat) {
    return sat->nodes.count > MOST_NODES;
}

#include "design/verilog/gates/logic.h"

#include "base/random.h"
#include "circuit/gates.h"

#include <math.h>

enum {
    MOST_VERTICES = MAX_NETS / 2,
    LEAST_BUCKETS = 1024,
    PROOF_CONFLICTS = 20000,
    /* In a descent's results, other values are a literal plus FIRST_RESULT. */
    UNSEEN = 0,
    OPEN = 1,
    FIRST_RESULT = 2,
};

void logic_free(Logic *logic) {
    vec_free(&logic->vertices);
    free(logic->buckets);
    if (logic->sat)
        sat_free(logic->sat);
    intmap_free(&logic->formulas);
}

Lit logic_add(Logic *logic, Vertex vertex) {
    if (!logic->vertices.count)
        vec_push(&logic->vertices, (Vertex){.kind = VERTEX_CONSTANT});
    vec_push(&logic->vertices, vertex);
    logic->is_full = logic->vertices.count > MOST_VERTICES;
    return var_lit((uint32_t)logic->vertices.count - 1);
}

static uint32_t *bucket_of(const Logic *logic, Vertex wanted) {
    for (uint64_t i = random_mix((uint64_t)wanted.left << 32 | wanted.right);; i++) {
        uint32_t *bucket = &logic->buckets[i & (logic->bucket_count - 1)];
        const Vertex *held = &logic->vertices.at[*bucket];
        if (!*bucket ||
            (held->left == wanted.left && held->right == wanted.right && held->kind == wanted.kind))
            return bucket;
    }
}

static void grow_buckets(Logic *logic) {
    free(logic->buckets);
    logic->bucket_count = LEAST_BUCKETS;
    while (logic->bucket_count < 4 * logic->vertices.count)
        logic->bucket_count *= 2;
    logic->buckets = NEW(uint32_t, logic->bucket_count);
    for (uint32_t var = 1; var < logic->vertices.count; var++) {
        const Vertex vertex = logic->vertices.at[var];
        if (vertex.kind == VERTEX_AND || vertex.kind == VERTEX_SELECT ||
            vertex.kind == VERTEX_DELAY)
            *bucket_of(logic, vertex) = var;
    }
}

static Lit share(Logic *logic, Vertex vertex) {
    if (logic->is_full)
        return LIT_FALSE;
    if (!logic->vertices.count)
        vec_push(&logic->vertices, (Vertex){.kind = VERTEX_CONSTANT});
    if (2 * logic->vertices.count >= logic->bucket_count)
        grow_buckets(logic);
    uint32_t *bucket = bucket_of(logic, vertex);
    if (!*bucket)
        *bucket = lit_var(logic_add(logic, vertex));
    return var_lit(*bucket);
}

Lit logic_and(Logic *logic, Lit a, Lit b) {
    const Lit folded = fold_and(a, b);
    return folded != NO_LIT ? folded
                            : share(logic, (Vertex){a < b ? a : b, a < b ? b : a, VERTEX_AND});
}

static Lit make_and(void *logic, Lit a, Lit b) {
    return logic_and(logic, a, b);
}

Lit logic_or(Logic *logic, Lit a, Lit b) {
    return gates_or((Gates){make_and, logic}, a, b);
}

Lit logic_xor(Logic *logic, Lit a, Lit b) {
    return gates_xor((Gates){make_and, logic}, a, b);
}

Lit logic_select(Logic *logic, Lit lit) {
    if (lit_is_constant(lit) || logic_vertex(logic, lit)->kind == VERTEX_SELECT)
        return lit;
    const Lit plain = var_lit(lit_var(lit));
    return lit_not_if(share(logic, (Vertex){plain, plain, VERTEX_SELECT}), lit_negated(lit));
}

Lit logic_delay(Logic *logic, Lit lit, Lit at_first) {
    return lit == at_first ? lit : share(logic, (Vertex){lit, at_first, VERTEX_DELAY});
}

/* By distributivity the consensus term costs one gate, not two. */
Lit logic_mux(Logic *logic, Lit select, Lit if_1, Lit if_0) {
    if (lit_is_constant(select) || if_1 == if_0)
        return select == LIT_TRUE ? if_1 : if_0;
    if (if_1 == LIT_TRUE)
        return logic_or(logic, select, if_0);
    if (if_0 == LIT_TRUE)
        return logic_or(logic, lit_not(select), if_1);
    const Lit chosen = logic_and(logic, select, if_1);
    if (if_0 == LIT_FALSE)
        return chosen;
    return logic_or(logic, chosen, logic_and(logic, if_0, logic_or(logic, lit_not(select), if_1)));
}

Lit logic_pick(Logic *logic, Lit select, Lit if_1, Lit if_0) {
    if (lit_is_constant(if_1) || lit_is_constant(if_0) || if_1 == if_0)
        return logic_mux(logic, select, if_1, if_0);
    return gates_mux((Gates){make_and, logic}, select, if_1, if_0);
}

Lit logic_doubt(Logic *logic, Lit lit) {
    return logic_and(logic, lit, lit_not(lit));
}

Lit descent_result(const Descent *descent, Lit lit) {
    if (lit_is_constant(lit))
        return lit;
    const uint32_t result = intmap_get(&descent->results, lit_var(lit));
    return result < FIRST_RESULT ? NO_LIT : lit_not_if(result - FIRST_RESULT, lit_negated(lit));
}

void descent_set(Descent *descent, Lit lit, Lit result) {
    *intmap_at(&descent->results, lit_var(lit)) =
        FIRST_RESULT + lit_not_if(result, lit_negated(lit));
}

static bool is_unseen(const Descent *descent, Lit lit) {
    return !lit_is_constant(lit) && lit != NO_LIT &&
           intmap_get(&descent->results, lit_var(lit)) == UNSEEN;
}

static Lit unseen_operand(const Descent *descent, Vertex vertex) {
    const bool has_operands = vertex.kind == VERTEX_AND || vertex.kind == VERTEX_SELECT ||
                              (vertex.kind == VERTEX_NET && descent->through_nets);
    if (has_operands && is_unseen(descent, vertex.left))
        return vertex.left;
    return vertex.kind == VERTEX_AND && is_unseen(descent, vertex.right) ? vertex.right : NO_LIT;
}

/* It keeps its own stack, since logic can be millions of gates deep. */
Lit descend(Descent *descent, Lit root) {
    LitList stack = {0};
    if (is_unseen(descent, root))
        vec_push(&stack, root);
    while (stack.count) {
        const Lit lit = var_lit(lit_var(vec_last(&stack)));
        const Vertex vertex = *logic_vertex(descent->logic, lit);
        *intmap_at(&descent->results, lit_var(lit)) = OPEN;
        const Lit operand = unseen_operand(descent, vertex);
        if (operand != NO_LIT) {
            vec_push(&stack, operand);
            continue;
        }
        descent_set(descent, lit, descent->visit ? descent->visit(descent, lit, vertex) : lit);
        stack.count--;
    }
    vec_free(&stack);
    return descent_result(descent, root);
}

static Lit copy_of(const Descent *descent, Lit lit) {
    const Lit copy = descent_result(descent, lit);
    return copy == NO_LIT ? lit : copy;
}

static Lit substitute(Descent *descent, Lit lit, Vertex vertex) {
    if (vertex.kind == VERTEX_AND)
        return logic_and(descent->logic, copy_of(descent, vertex.left),
                         copy_of(descent, vertex.right));
    if (vertex.kind == VERTEX_SELECT)
        return logic_select(descent->logic, copy_of(descent, vertex.left));
    if (vertex.kind != VERTEX_NET || !descent->through_nets || vertex.left == NO_LIT)
        return lit;
    const Lit driver = copy_of(descent, vertex.left);
    return driver != vertex.left || lit_is_constant(driver) ? driver : lit;
}

Descent logic_substitution(Logic *logic, bool through_nets) {
    return (Descent){logic, substitute, .through_nets = through_nets};
}

static Lit formulate(Descent *descent, Lit lit, Vertex vertex) {
    (void)lit;
    Sat *sat = descent->logic->sat;
    if (vertex.kind == VERTEX_AND)
        return sat_and(sat, descent_result(descent, vertex.left),
                       descent_result(descent, vertex.right));
    return vertex.kind == VERTEX_SELECT ? descent_result(descent, vertex.left) : sat_variable(sat);
}

bool logic_is_valid(Logic *logic, Lit lit) {
    if (lit_is_constant(lit))
        return lit == LIT_TRUE;
    if (!logic->sat) {
        logic->sat = sat_new(INFINITY);
        sat_expect_many_questions(logic->sat);
    }
    Descent descent = {logic, formulate, .results = logic->formulas};
    const Lit fails = lit_not(descend(&descent, lit));
    logic->formulas = descent.results;
    return sat_solve(logic->sat, &fails, 1, PROOF_CONFLICTS) == SAT_NO;
}

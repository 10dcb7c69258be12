/* The gates of a design while it is being lowered. Equal gates are shared, and constants are folded
 * by the laws of Kleene algebras, so no x is lost. A net stands for a bit whose driver comes later.
 *
 * The literals are its own, but LIT_FALSE, LIT_TRUE and lit_not apply. */
#ifndef DESIGN_VERILOG_GATES_LOGIC_H
#define DESIGN_VERILOG_GATES_LOGIC_H

#include "base/intmap.h"
#include "solve/sat.h"

typedef enum {
    VERTEX_CONSTANT,
    VERTEX_AND,
    VERTEX_SELECT,   /* of `left`: see builder_select */
    VERTEX_NET,      /* `left` drives it, or is NO_LIT */
    VERTEX_REGISTER, /* a net that turned out to be state: `left` is its next value, */
    VERTEX_LATCH,    /* and `right` what it is loaded with */
    VERTEX_INPUT,    /* `left` is the net that it drives, and `right` the index of its holder */
    VERTEX_UNKNOWN,  /* x; `left` is its name */
    VERTEX_DELAY,    /* what `left` was a cycle ago; in cycle 0, the constant `right` */
} VertexKind;

typedef struct {
    Lit left, right;
    VertexKind kind;
} Vertex;

/* All zero is empty. */
typedef struct {
    VEC(Vertex) vertices;
    uint32_t *buckets;
    size_t bucket_count;
    bool is_full; /* gates are no longer made */
    Sat *sat;
    IntMap formulas;
} Logic;

void logic_free(Logic *logic);

/* Those that are added one after another have neighbouring variables. */
Lit logic_add(Logic *logic, Vertex vertex);

static inline Vertex *logic_vertex(const Logic *logic, Lit lit) {
    return &logic->vertices.at[lit_var(lit)];
}

static inline bool lit_is_constant(Lit lit) {
    return lit <= LIT_TRUE;
}

Lit logic_and(Logic *logic, Lit a, Lit b);
Lit logic_or(Logic *logic, Lit a, Lit b);
Lit logic_xor(Logic *logic, Lit a, Lit b);
Lit logic_select(Logic *logic, Lit lit);
Lit logic_delay(Logic *logic, Lit lit, Lit at_first);

/* With an x select, bits that agree stay known in the first. The second is a gate smaller, for
 * results that such a select makes x anyway. */
Lit logic_mux(Logic *logic, Lit select, Lit if_1, Lit if_0);
Lit logic_pick(Logic *logic, Lit select, Lit if_1, Lit if_0);

/* x if the literal is, and else 0. */
Lit logic_doubt(Logic *logic, Lit lit);

/* Visits what a literal depends on, operands first, each once however many roots it is given. */
typedef struct Descent {
    Logic *logic;
    /* Gives a vertex its result. NULL gives each its own literal. */
    Lit (*visit)(struct Descent *descent, Lit lit, Vertex vertex);
    void *self;
    bool through_nets;
    IntMap results;
} Descent;

/* The result of a root, negated as that is. */
Lit descend(Descent *descent, Lit root);

/* Within a visit, that of an operand; NO_LIT if it closes a loop or was never reached. */
Lit descent_result(const Descent *descent, Lit lit);

/* Fixes a result, so that the descent stops there. */
void descent_set(Descent *descent, Lit lit, Lit result);

/* A descent whose results are copies, with whatever descent_set has put in. */
Descent logic_substitution(Logic *logic, bool through_nets);

/* Whether SAT shows it to be 1 for all two-valued nets. */
bool logic_is_valid(Logic *logic, Lit lit);

#endif

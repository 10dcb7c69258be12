/* Where in its source each part of a circuit came from: the variables, and the assignments to them.
 *
 * It has no literals of its own. A stretch of "marks" is one of Circuit.marks, lowest bit first, so
 * one source serves every copy of its circuit. Loops and calls are unrolled: a statement is here
 * once for each instance, round and call. Nothing changes once the design is loaded. */
#ifndef CIRCUIT_SOURCE_SOURCE_H
#define CIRCUIT_SOURCE_SOURCE_H

#include "base/arena.h"
#include "base/diag.h"
#include "base/names.h"
#include "circuit/source/shape.h"

typedef struct Variable Variable;
typedef struct Expr Expr;
typedef struct Context Context;

typedef enum {
    PROCESS_SETTLING, /* a continuous assignment, a port or a combinational block */
    PROCESS_CLOCKED,
    PROCESS_INITIAL,
} ProcessKind;

typedef struct {
    ProcessKind kind;
    Place place;
    /* A mark. Where the circuit follows its clocks it rises at the edge; elsewhere it is 1 in the
     * cycles that end with one. */
    uint32_t clock;
    const Expr *event; /* the clock as it was written, or NULL */
} Process;

/* An arm of a ?:, as it stands in the source. */
typedef struct {
    uint64_t line;
    const char *text; /* empty if it is not known */
} ChoiceArm;

/* As much of an expression as says which bits it read. Each comment gives the operands. */
typedef enum {
    EXPR_CONSTANT,
    EXPR_READ,   /* none: all of a variable */
    EXPR_SLICE,  /* the whole, and the index unless that is constant */
    EXPR_CONCAT, /* high, low; `offset` is the width of the second */
    EXPR_REPEAT, /* one */
    EXPR_EXTEND, /* one; `offset` is 1 if its sign is repeated */
    EXPR_CHOICE, /* condition, if 1, if 0 */
    EXPR_AND,    /* two, of which one may decide */
    EXPR_OR,
    EXPR_BITWISE, /* each bit reads that bit of each operand */
    EXPR_OTHER,   /* each bit reads all of each operand */
} ExprKind;

struct Expr {
    ExprKind kind;
    uint32_t width;
    const Expr *operands[3]; /* NULL for a constant without a name */
    /* Of a choice, its condition; of a slice, its index, signed; of an AND or OR, both operands. */
    Stretch marks;

    /* A slice starts at bit offset + stride * index. */
    int64_t offset;
    uint32_t stride;

    /* A read sees the blocking assignments of its process that are of a lower order. */
    uint32_t order;
    const Variable *variable;
    const Process *process;

    const ChoiceArm *arms; /* of a choice: if 1, if 0 */
    const Label *label;    /* of a constant */
    bool is_unknown;       /* a constant with an x or z */
};

/* One of the tests that a statement is under. */
struct Context {
    const Context *outer;
    const Expr *test, *subject; /* the second is a case's selector */
    const Context *avoided;     /* instead: the context of a jump that must not have been taken */
    uint32_t passes;            /* a mark */
    bool is_earlier_arm;        /* of a case, which must not have matched */
};

typedef enum {
    WRITE_BLOCKING, /* also continuous */
    WRITE_NONBLOCKING,
    WRITE_PORT,    /* no step of a story, if it only passes bits on */
    WRITE_BINDING, /* of an argument; never a step */
} WriteKind;

typedef struct {
    WriteKind kind;
    const Process *process;
    uint32_t order;
    Place place;
    const char *text;
    const Expr *target; /* slices of a read */
    const Expr *value;
    const Context *context;
    const Context
        *call;      /* for a variable of a call: the context of that, which did not choose it */
    uint32_t guard; /* the mark that is 1 when it runs */
    Stretch result; /* marks; none if it is nonblocking */
    Stretch floats; /* marks: which of those bits are z; none if no bit can be */
    bool is_pull;
    bool is_asynchronous; /* it is a reset, which acts within its cycle */
} Write;

/* Wires, open latches and asynchronous resets do. */
static inline bool write_acts_at_once(const Write *write) {
    return write->process->kind == PROCESS_SETTLING || write->is_asynchronous;
}

static inline bool write_is_at_edge(const Write *write) {
    return write->process->kind == PROCESS_CLOCKED && !write->is_asynchronous;
}

/* The rounds of a loop, and the parts of a concatenated target, are one statement. */
bool write_is_statement(const Write *write, Place place, const char *text);

/* Bits that have a value at power-up. */
typedef struct {
    Stretch bits;
    Place place;
    const char *text;
} Initialiser;

typedef enum {
    ROLE_SIGNAL,
    ROLE_INPUT,
    ROLE_INOUT,  /* of the top: an input while the design drives z */
    ROLE_LOCAL,  /* of one call, or a loop's counter: the circuit has no signal for it */
    ROLE_HIDDEN, /* no user wrote it, and it is never a step */
    ROLE_CHECK,  /* the bad literal, constraint or cover of an assertion */
} Role;

struct Variable {
    const char *name;
    const Shape *shape;
    Place place;
    Role role;
    bool is_port;
    bool can_float;  /* an assignment outside clocked blocks can give it z */
    Stretch value;   /* marks; none if it has no value outside its process */
    Stretch enables; /* marks, if any bit is state: 1 in the cycles in which that bit is written */
    VEC(const Write *) writes;     /* in their order */
    VEC(Initialiser) initialisers; /* later ones override earlier ones */
    const Label *labels;           /* the named constants that it holds, if it is a state */
};

/* An instance, or a named block. */
typedef struct {
    const char *path;   /* what its variables' names start with: `u.g[2].`; empty for the top */
    const char *module; /* NULL for a block */
    Place definition, instantiation;
} SourceScope;

typedef struct Source {
    Arena arena, strings;
    VEC(Variable *) variables;
    VEC(SourceScope) scopes; /* each before those in it */
    Names names;             /* of those that a user can ask about */
    VEC(Variable *) named;   /* by name */
} Source;

void source_free(Source *source);

/* Makes it known by its name, unless that is taken. */
void source_name_variable(Source *source, Variable *variable);

typedef struct {
    const Variable *variable;
    Stretch bits;
} Slice;

/* Reads a name such as `u.q[7:4]`, `req.valid` or `mem[3]`. */
bool source_find(const Source *source, const char *name, Slice *slice);

/* Appends such a name. The bits must be nameable: see shape_nameable. */
void slice_describe(Slice slice, Text *text);

/* Appends the name that the circuit has for one bit, which ignores members: `req[5]`. */
void variable_describe_bit(const Variable *variable, uint32_t bit, Text *text);

static inline bool variable_is_memory(const Variable *variable) {
    return variable->shape->kind == SHAPE_UNPACKED && variable->enables.count;
}

/* The name of a value of these bits, highest first, in their enum or among the variable's own
 * labels; or NULL. */
const char *slice_label(Slice slice, const char *digits);

#endif

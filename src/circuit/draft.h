/* The builder's insides, shared by the files that make up the builder and by no others. */
#ifndef CIRCUIT_DRAFT_H
#define CIRCUIT_DRAFT_H

#include "base/diag.h"
#include "base/intmap.h"
#include "circuit/clocking.h"

typedef enum {
    DRIVER_NONE,
    DRIVER_GATE, /* a buffer is a gate whose other operand is 1 */
    DRIVER_INPUT,
    DRIVER_LATCH,
    DRIVER_UNKNOWN, /* x, on purpose */
} Driver;

typedef enum {
    LABEL_NONE,
    LABEL_NAME,
    LABEL_NUMBER,
} LabelKind;

typedef struct {
    Lit left, right; /* a gate's operands */
    uint32_t label;  /* a NameId, or an AIGER literal */
    uint32_t line;   /* of its driver, or else of its first mention */
    uint8_t driver, label_kind;
    bool is_read : 1, is_port : 1, is_face : 1, is_quiet : 1, is_select : 1;
} Net;

typedef struct {
    SignalKind kind;
    uint32_t position;
    NameId text;
} Symbol;

typedef struct {
    Lit net;
    NameId name;
} NetAlias;

/* A further file, whose lines are numbered on from `offset`. */
typedef struct {
    char *name;
    uint64_t offset;
} Sequel;

typedef struct {
    uint32_t latch;
    Lit lit;
} Face;

typedef struct Builder {
    const char *file;
    VEC(Sequel) sequels;
    uint64_t line;
    Diags *diags;
    Circuit *circuit; /* holds names, latches, justice, marks and clocks, in draft literals */
    VEC(Net) nets;
    LitList gates; /* in the order of the file */
    LitList signals[SIGNAL_KINDS];
    VEC(Symbol) symbols;
    VEC(NetAlias) aliases;
    VEC(Latch) hidden;
    VEC(Face) faces;
    Controls controls;
    LitList declared_clocks;
    const char *clock_trouble; /* or NULL */
    Lit is_first_cycle;        /* 0 until a reset function needs it */
    IntMap clocks;             /* from a net and a trigger to 1 + the clock's index */
    Lit *final;                /* for each net, its literal in the circuit */
} Builder;

static inline Net *draft_net(const Builder *builder, Lit lit) {
    return &builder->nets.at[lit_var(lit)];
}

/* The file and line of a number that runs on through the sequels. */
Place draft_line_place(const Builder *builder, uint64_t line);

static inline Place draft_place(const Builder *builder, const Net *net) {
    return draft_line_place(builder, net->line);
}

static inline Lit draft_final(const Builder *builder, Lit lit) {
    return lit_not_if(builder->final[lit_var(lit)], lit_negated(lit));
}

/* Appends `'name'` or `literal 6`. */
void draft_describe(const Builder *builder, const Net *net, Text *text);

/* Appends `line 7`, and its file if there are several. */
void draft_describe_line(const Builder *builder, uint64_t line, Text *text);

/* Fills the circuit's gates and the gates' entries of `final`, once the sources have theirs. */
bool draft_order_gates(Builder *builder);

/* Fills the circuit's signals and aliases, once `final` is complete. */
void draft_name_signals(Builder *builder);

/* These too need `final`. The first completes "the design ...", or is NULL for one edge of one
 * clock from outside. The second makes inputs of the clocks that nothing drives, and says whether
 * there were any. */
const char *draft_clock_trouble(const Builder *builder);
bool draft_adopt_clocks(Builder *builder);

/* These come last, when the circuit is otherwise complete. */
void draft_merge_clocks(const Builder *builder);
bool draft_model_controls(const Builder *builder);

#endif

/* The builder's insides, shared by the files that make up the builder and by no others. */
#ifndef CIRCUIT_DRAFT_H
#define CIRCUIT_DRAFT_H

#include "base/intmap.h"
#include "circuit/builder.h"

typedef enum {
    DRIVER_NONE,
    DRIVER_GATE, /* a buffer is a gate whose other operand is 1 */
    DRIVER_INPUT,
    DRIVER_LATCH,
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
    bool is_read, is_port;
} Net;

typedef struct {
    SignalKind kind;
    uint32_t position;
    NameId text;
} Symbol;

struct Builder {
    Place place;
    Diags *diags;
    Circuit *circuit; /* holds names, latches, justice and clocks already, in draft literals */
    VEC(Net) nets;
    LitList gates; /* in the order of the file */
    LitList signals[SIGNAL_KINDS];
    VEC(Symbol) symbols;
    IntMap clocks; /* from a net and a trigger to 1 + the clock's index */
    Lit *final;    /* for each net, its literal in the circuit */
};

static inline Net *draft_net(const Builder *builder, Lit lit) {
    return &builder->nets.at[lit_var(lit)];
}

static inline Place draft_place(const Builder *builder, const Net *net) {
    return (Place){builder->place.file, net->line};
}

static inline Lit draft_final(const Builder *builder, Lit lit) {
    return lit_not_if(builder->final[lit_var(lit)], lit_negated(lit));
}

/* Appends `'name'` or `literal 6`. */
void draft_describe(const Builder *builder, const Net *net, Text *text);

/* Fills the circuit's gates and the gates' entries of `final`, once the sources have theirs. */
bool draft_order_gates(Builder *builder);

/* Fills the circuit's signals and aliases, once `final` is complete. */
void draft_name_signals(Builder *builder);

#endif

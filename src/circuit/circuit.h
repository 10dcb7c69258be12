/* A sequential circuit: an and-inverter graph with latches, properties and names.
 *
 * Variables are numbered without gaps: the constant, the inputs, the undriven nets, the latches,
 * then the gates. A gate reads only lower variables, and never the constant, which the builder
 * folds away. A circuit does not change once it is built, and owns everything it points to. */
#ifndef CIRCUIT_CIRCUIT_H
#define CIRCUIT_CIRCUIT_H

#include "base/names.h"

/* Twice a variable, plus 1 when negated, as in AIGER. */
typedef uint32_t Lit;

#define LIT_FALSE ((Lit)0)
#define LIT_TRUE ((Lit)1)
#define NO_LIT UINT32_MAX

static inline uint32_t lit_var(Lit lit) {
    return lit >> 1;
}

static inline bool lit_negated(Lit lit) {
    return lit & 1;
}

static inline Lit lit_not(Lit lit) {
    return lit ^ 1;
}

static inline Lit lit_not_if(Lit lit, bool negate) {
    return lit ^ (Lit)negate;
}

static inline Lit var_lit(uint32_t var) {
    return var << 1;
}

/* What an AND is if a law of Kleene algebras leaves no gate of it; else NO_LIT. */
static inline Lit fold_and(Lit left, Lit right) {
    if (left == LIT_FALSE || right == LIT_FALSE)
        return LIT_FALSE;
    if (left == LIT_TRUE || left == right)
        return right;
    return right == LIT_TRUE ? left : NO_LIT;
}

enum {
    MAX_SOURCES = 1 << 24, /* of each: inputs, undriven nets and latches */
    MAX_NETS = 1 << 27,
};

/* What a user sees of a value. */
typedef enum {
    LEVEL_0,
    LEVEL_1,
    LEVEL_X,
} Level;

static inline char level_char(Level level) {
    return "01x"[level];
}

/* Counts from 0. */
typedef int64_t Cycle;
#define POWER_UP ((Cycle)-1)
#define NEVER INT64_MAX

typedef struct {
    Lit left, right;
} Gate;

/* A select passes on a condition or a bit of an address. It is a buffer, except to the policy that
 * looks past control. No AND has equal operands, since that folds away. */
static inline bool gate_is_select(Gate gate) {
    return gate.left == gate.right;
}

typedef struct {
    Lit next;
    Level reset; /* x when uninitialised */
} Latch;

typedef enum {
    SIGNAL_INPUT,
    SIGNAL_UNDRIVEN, /* also `$undef` and the outputs of black boxes: x in every cycle */
    SIGNAL_LATCH,
    SIGNAL_MONITOR, /* a latch that is not the design's own: a hidden one, or an assertion's */
    SIGNAL_OUTPUT,
    SIGNAL_BAD,
    SIGNAL_CONSTRAINT,
    SIGNAL_FAIRNESS,
    SIGNAL_COVER,
    SIGNAL_WIRE, /* any other net with a name */
    SIGNAL_KINDS
} SignalKind;

/* A set of kinds. */
typedef unsigned Kinds;
#define KIND(kind) (1U << (kind))
#define SOURCE_KINDS (KIND(SIGNAL_INPUT) | KIND(SIGNAL_UNDRIVEN) | KIND(SIGNAL_LATCH))
#define ALL_KINDS (KIND(SIGNAL_KINDS) - 1)

typedef struct {
    char letter; /* of the position, as in `l7` */
    const char *one, *many;
} KindWords;

const KindWords *kind_words(SignalKind kind);

/* A named literal. Several signals may share a literal, or even a name. */
typedef struct {
    Lit lit;
    NameId name; /* the first symbol, or else the position */
} Signal;

/* An index into Circuit.signals. */
typedef uint32_t SignalId;
#define NO_SIGNAL UINT32_MAX
typedef VEC(SignalId) SignalList;
typedef VEC(Lit) LitList;

/* A signal under one of its names, to which the bit index of a bus belongs. */
typedef struct {
    SignalId signal;
    NameId name;
} Alias, Match;

typedef VEC(Match) Matches;
typedef VEC(uint32_t) VarList;

typedef struct {
    NameId name;
    LitList lits;
} Justice;

typedef enum {
    TRIGGER_RISING,
    TRIGGER_FALLING,
    TRIGGER_HIGH,
    TRIGGER_LOW,
    TRIGGER_ASYNCHRONOUS,
} Trigger;

const char *trigger_words(Trigger trigger);

/* What the file says that some latches listen to. */
typedef struct {
    NameId name;
    Lit lit; /* NO_LIT when nothing drives it */
    Trigger trigger;
    uint32_t latches;
} Clock;

/* What an assertion, assumption or cover from a file has besides its signal. */
typedef struct {
    SignalId signal;
    uint64_t line;
    Lit trigger; /* 1 when an antecedent has matched; NO_LIT if it is no implication */
    /* Pairs of latches. An attempt is open when the first is 1 and the second is not. */
    LitList obligations;
    size_t first_sensor, end_sensor; /* its own */
    bool is_sampled;                 /* it judges what the signals were in the cycle before */
    Matches involved;                /* the signals that it names */
} Monitor;

typedef enum {
    TERM_BITS,   /* only looked at */
    TERM_NUMBER, /* the bits as a number, lowest first */
    TERM_BIRTH,  /* of the weakest of the bits */
    TERM_CYCLE,
} TermKind;

typedef struct {
    TermKind kind;
    bool subtracts;
    LitList bits;
} Term;

/* A source that says something of other values that no gate could. It is listed with the undriven
 * nets, and to whatever cannot work it out, such as SAT, it is x like them. */
typedef struct {
    enum {
        SENSOR_UNKNOWN, /* a bit of the one term is x */
        SENSOR_DEPENDS, /* one is not timeless */
        SENSOR_ORIGIN,  /* when[1] if all come from `sources`, else when[0] */
        SENSOR_SUM,     /* when[0], [1] or [2] as the sum of the terms is below, at or above 0 */
    } kind;
    bool when[3];
    Lit lit;
    VEC(Term) terms;
    LitList sources;
} Sensor;

/* What a design's Verilog says of its gates. Copies of a circuit share it, and count its holders.
 */
struct Source;
typedef void SourceRelease(struct Source *source);
typedef struct {
    struct Source *source;
    SourceRelease *release;
    size_t holders;
} SourceHold;

typedef struct {
    char *name;
    const char *format;
    bool is_aiger;
    VEC(Gate) gates;
    VEC(Latch) latches;               /* the design's, the hidden ones, then those of assertions */
    VEC(Signal) signals;              /* by kind, then by position */
    SignalId first[SIGNAL_KINDS + 1]; /* where each kind starts */
    VEC(Alias) aliases;               /* further names, in the order of their signals */
    VEC(Justice) justice;
    VEC(Clock) clocks;
    VEC(Monitor) monitors;
    VEC(Sensor) sensors;
    VarList sensed_gates;   /* those that a sensor feeds within a cycle */
    VarList sensed_latches; /* the positions of those whose next state it feeds */
    uint32_t monitor_gates; /* the last gates, which are no part of the design */
    Names names;
    Names ascending;      /* buses declared like [0:7], whose lowest index is their highest bit */
    VarList data_latches; /* the positions of those that are words of memories, in order */
    LitList marks;        /* what the source refers to; a frame has them, but a run need not */
    const struct Source *source; /* NULL for a netlist */
    SourceHold *source_hold;

    /* Clocks, asynchronous loads and reset functions are logic, with latches of its own. What that
     * logic makes of a latch within a cycle is the latch's face: a wire of the same name, which is
     * what the design reads and a user sees. The faces are the last of the wires. */
    uint32_t hidden_latches;
    uint32_t face_count;
    VarList faces;            /* none, or for each latch 1 + the position of its face, or 0 */
    bool follows_clocks;      /* a cycle is a step of time, and the clocks are inputs */
    bool has_reset_functions; /* those are what the faces are for */
    bool lost_reset_values;   /* the file has cells whose initial values it cannot give */
} Circuit;

void circuit_free(Circuit *circuit);

static inline uint32_t circuit_count(const Circuit *circuit, SignalKind kind) {
    return circuit->first[kind + 1] - circuit->first[kind];
}

static inline SignalId circuit_signal(const Circuit *circuit, SignalKind kind, uint32_t position) {
    return circuit->first[kind] + position;
}

static inline Lit signal_lit(const Circuit *circuit, SignalId signal) {
    return circuit->signals.at[signal].lit;
}

static inline const char *signal_name(const Circuit *circuit, SignalId signal) {
    return names_get(&circuit->names, circuit->signals.at[signal].name);
}

SignalKind signal_kind(const Circuit *circuit, SignalId signal);

/* The sensors are the last of the undriven nets. */
static inline bool signal_is_sensor(const Circuit *circuit, SignalId signal) {
    return signal < circuit->first[SIGNAL_LATCH] &&
           signal + circuit->sensors.count >= circuit->first[SIGNAL_LATCH];
}

/* The face of a latch that has one; any other signal is its own. */
static inline SignalId signal_face(const Circuit *circuit, SignalId signal) {
    const uint32_t latch = signal - circuit->first[SIGNAL_LATCH];
    return latch < circuit->faces.count && circuit->faces.at[latch]
               ? circuit_signal(circuit, SIGNAL_WIRE, circuit->faces.at[latch] - 1)
               : signal;
}

static inline SignalId first_face(const Circuit *circuit) {
    return (SignalId)circuit->signals.count - circuit->face_count;
}

/* How many latches start as a function of other signals. Such a latch holds nothing in cycle 0: its
 * start is its face, once the gates have settled, and its `reset` means nothing. */
static inline uint32_t circuit_reset_functions(const Circuit *circuit) {
    return circuit->has_reset_functions ? circuit->face_count : 0;
}

static inline bool latch_has_reset_function(const Circuit *circuit, uint32_t latch) {
    return circuit->has_reset_functions && latch < circuit->faces.count && circuit->faces.at[latch];
}

/* For those who make a circuit: a gate, unless it folds away; and a face. */
Lit circuit_add_and(Circuit *circuit, Lit left, Lit right);
Lit circuit_add_select(Circuit *circuit, Lit operand);
void circuit_add_face(Circuit *circuit, uint32_t latch, Lit lit);

/* A Verilog design's inout is an input and an output of one name. This has for each input its
 * output or NO_SIGNAL, and is NULL if there is no inout. The caller frees it. */
SignalId *circuit_inouts(const Circuit *circuit);

/* NO_SIGNAL unless the signal is the input of an inout. */
static inline SignalId inout_output(const Circuit *circuit, const SignalId *inouts,
                                    SignalId signal) {
    return inouts && signal < circuit_count(circuit, SIGNAL_INPUT) ? inouts[signal] : NO_SIGNAL;
}

/* Whether it has no name but its position. */
bool signal_is_unnamed(const Circuit *circuit, SignalId signal);

/* Inputs, undriven nets and latches are signals in the order of their variables: signal s is
 * variable s + 1. */
static inline uint32_t first_latch_var(const Circuit *circuit) {
    return 1 + circuit->first[SIGNAL_LATCH];
}

static inline uint32_t first_gate_var(const Circuit *circuit) {
    return 1 + circuit->first[SIGNAL_OUTPUT];
}

static inline uint32_t circuit_vars(const Circuit *circuit) {
    return first_gate_var(circuit) + (uint32_t)circuit->gates.count;
}

static inline Gate circuit_gate(const Circuit *circuit, uint32_t var) {
    return circuit->gates.at[var - first_gate_var(circuit)];
}

/* The next state of the latch with this variable. */
static inline Lit circuit_next(const Circuit *circuit, uint32_t var) {
    return circuit->latches.at[var - first_latch_var(circuit)].next;
}

/* For each variable, whether any root depends on it, in this cycle or an earlier one. The caller
 * frees the result. */
bool *circuit_cone(const Circuit *circuit, const LitList *roots);

/* The same as lists, each in the order of the variables. */
typedef struct {
    VarList latches, gates;
} Cone;

Cone cone_make(const Circuit *circuit, const LitList *roots);
void cone_free(Cone *cone);

/* A cone that stops at the latches. */
Cone cone_within_cycle(const Circuit *circuit, const LitList *roots);

/* Appends, in order, the sources that such a cone of one root reads. */
void cone_list_sources(const Circuit *circuit, const Cone *cone, Lit root, SignalList *sources);

/* For each gate's variable a signal that shows it, perhaps negated, or NO_SIGNAL. Names that Yosys
 * made up do not count. The caller frees the result. */
SignalId *circuit_gate_names(const Circuit *circuit);

/* Appends every signal of the given kinds. */
void circuit_list(const Circuit *circuit, Kinds kinds, SignalList *list);

/* The same, with the face of each latch in its place. */
void circuit_list_faces(const Circuit *circuit, Kinds kinds, SignalList *list);

/* Appends the literals of the signals of one kind. */
void circuit_list_lits(const Circuit *circuit, SignalKind kind, LitList *lits);

/* For vec_sort. */
int compare_signal_ids(const void *a, const void *b);

/* For each variable, the most gates on any path to it from a source. The caller frees them. */
uint32_t *circuit_levels(const Circuit *circuit);

/* The highest level. */
uint32_t circuit_depth(const Circuit *circuit);

/* For each variable, whether any gate, latch, output or property reads it. The caller frees the
 * result. */
bool *circuit_reads(const Circuit *circuit);

#endif

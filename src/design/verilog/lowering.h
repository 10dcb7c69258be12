/* What the parts of the lowering share, in the order in which they work.
 *
 * Every process is executed symbolically, with its loops and calls unrolled. What it leaves in its
 * last layer becomes drives, and when all are known they are joined to the nets.
 *
 * Errors are sticky: after one, functions return harmless values and loops end. */
#ifndef DESIGN_VERILOG_LOWERING_H
#define DESIGN_VERILOG_LOWERING_H

#include "circuit/builder.h"
#include "circuit/source/source.h"
#include "design/verilog/front/tree.h"
#include "design/verilog/gates/arithmetic.h"
#include "design/verilog/gates/layers.h"

/* A variable while it is being lowered. */
typedef struct Holder {
    Variable *variable;
    const Node *node;
    uint32_t word;      /* the width of an entry in a layer */
    uint32_t first_key; /* two for each word: blocking, and nonblocking */
    Lit nets, floats;   /* of bit 0, with the others after it; or NO_LIT */
    uint8_t *initial;   /* NULL, or a Level for each bit */
    uint32_t read_in;   /* 1 + the index of the last activity that read its nets, or 0 */
    bool is_top, is_counter;
    bool starts_as_wire; /* its initial value reads one */
    bool is_anonymous;   /* it is in a block without a name */
    /* An inout port is assigned through what it is connected to. */
    struct Holder *outer;
    uint32_t outer_offset;
} Holder;

typedef struct Scope {
    struct Scope *outer, *instance;
    const char *path;   /* `u.g[2].`, or empty */
    const Node *module; /* of an instance, whose other fields follow */
    IntMap holders;     /* from a declaration to 1 + the index of its holder */
    IntMap checks;      /* likewise */
} Scope;

/* What a whole dotted name stands for. */
typedef struct {
    const Node *node;
    Scope *scope;
    const char *link; /* of an interface port: the name of the interface */
} Entity;

typedef struct {
    const Node *node;
    Scope *scope, *inner; /* the second is an instance's own */
} Item;

/* One process, in one instance. */
typedef struct {
    Process *process;
    const Node *node;
    Lit clock; /* as written, so it may fall at the edge */
    bool falls;
    Lit tick; /* with one clock: 1 in the cycles that end with an edge */
} Activity;

/* What one activity does to one word. */
typedef struct {
    Holder *holder;
    uint32_t first, activity;
    Cell *cells;
    Cell *loads; /* NULL, or what it holds under an asynchronous reset */
    bool is_blocking;
} Drive;

/* A bit of state. Its vertex has the next value and what it is loaded with. */
typedef struct {
    Holder *holder;
    uint32_t bit;
    Lit load;
    const Activity *clocked; /* or NULL */
} Stored;

typedef struct {
    Variable *variable;
    SignalKind kind;
    Lit fires; /* an assertion or assumption is broken, or a cover is hit */
    uint32_t activity;
} Check;

typedef struct {
    Layer layer;
    Lit condition, outer_guard;
    const Context *outer_context;
} Branch;

/* Something that a jump can leave. */
typedef struct {
    Tag jump;
    const char *name;
    Holder *flag; /* 1 once it has been left */
} Exit;

typedef struct {
    size_t exit;
    Lit guard;
    const Context *context;
} Jump;

typedef struct {
    Word bits;
    Lit *floats; /* NULL if no bit can be z */
    /* NO_LIT, or what word_spoil has yet to be given. Leaving that to the end of a sum keeps the
     * constant bits of an address constant. */
    Lit doubt;
    const Expr *expr;
} Operand;

typedef struct {
    const Tree *tree;
    Diags *diags;
    Builder *builder;
    const Words *loads;
    Names *searched;
    Source *source;
    Logic logic;
    Arena arena;   /* lasts to the end */
    Arena scratch; /* lasts for a statement */
    LitList marks;
    Names unknown_names;
    LitList unknowns;

    VEC(Scope *) scopes; /* the first is that of the packages */
    VEC(Holder *) holders;
    uint32_t keys;
    Names paths;
    VEC(Entity) entities;
    VEC(Item) items;
    VEC(Activity) activities;
    VEC(Drive) drives;
    VEC(Stored) stored;
    LitList inputs;
    VEC(Check) checks;
    Lit clock; /* the one input that makes the cycles, or NO_LIT */
    bool clock_falls, follows_clocks;
    const char *clock_trouble; /* completes "the design ...", if the clocks do not show it */

    /* Of the activity in hand. */
    Scope *scope;
    IntMap *locals;
    unsigned depth, loops; /* of calls, and of loops */
    const Context *call_context;
    VEC(Branch) branches;
    Lit edge; /* what its only edge has made 1, or LIT_FALSE */
    Lit guard;
    const Context *context;
    uint32_t order;
    VEC(Exit) exits;
    VEC(Jump) jumps;
    LitList conditions;
    VEC(Holder *) reads;
    VEC(Write *) writes;
    Lit last_claim; /* the last that was put to SAT, */
    bool last_verdict;
} Lowering;

static inline bool has_failed(const Lowering *lowering) {
    return lowering->diags->failed;
}

static inline Workshop shop_of(Lowering *lowering) {
    return (Workshop){&lowering->logic, &lowering->scratch};
}

static inline Process *process_in_hand(const Lowering *lowering) {
    return vec_last(&lowering->activities).process;
}

static inline const Activity *activity_of(const Lowering *lowering, const Drive *drive) {
    return &lowering->activities.at[drive->activity];
}

static inline Lit holder_net(const Holder *holder, uint32_t bit) {
    return holder->nets + var_lit(bit);
}

static inline uint32_t holder_width(const Holder *holder) {
    return holder->variable->shape->width;
}

static inline uint32_t node_width(const Node *node) {
    return node->shape ? node->shape->width : 1;
}

/* notes.c: errors, and what the source keeps. */
bool refuse(Lowering *lowering, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
bool refuse_node(Lowering *lowering, const Node *node);
Lit unknown_at(Lowering *lowering, Place place);
Stretch note_lits(Lowering *lowering, const Lit *lits, uint32_t count);
const Expr *note_expr(Lowering *lowering, Expr expr); /* NULL if it reads and names nothing */
const Context *note_context(Lowering *lowering, Context context, Lit passes);
void note_write(Lowering *lowering, Variable *variable, Write write, Operand value);
void note_initialiser(Variable *variable, Initialiser initialiser);

/* scopes.c: the hierarchy, and names in it. */
void declare_design(Lowering *lowering);
Variable *add_variable(Lowering *lowering, const char *name, const Shape *shape, Place place);
Holder *add_local(Lowering *lowering, const char *name, const Shape *shape, const Node *node);
Holder *holder_of_key(const Lowering *lowering, uint32_t key);
Holder *holder_in(const Lowering *lowering, const Scope *scope, const Node *declaration);
Entity find_entity(Lowering *lowering, const Node *name); /* its node is NULL after an error */
Holder *find_holder(Lowering *lowering, const Node *name);
void link_interface(Lowering *lowering, const Item *instance, const Node *port);

/* branches.c: the layers of the activity in hand. */
void open_branch(Lowering *lowering, Lit condition, const Context *context);
Layer close_branch(Lowering *lowering);
void close_lone_branch(Lowering *lowering); /* one that has no alternative */
void add_layer(Lowering *lowering, Layer *layer);
bool is_valid(Lowering *lowering, Lit claim);
Operand read_holder(Lowering *lowering, Holder *holder, Stretch bits);
void write_cell(Lowering *lowering, const Holder *holder, uint32_t bit, bool is_blocking,
                Cell cell);
void forget_holder(Lowering *lowering, const Holder *holder);

/* operands.c */
Operand operand_plain(Word bits);
Operand operand_single(Lowering *lowering, Lit lit);
Operand operand_noted(Lowering *lowering, Operand result, Expr expr);
Operand operand_constant(Lowering *lowering, const Node *node);
Operand operand_joined(Lowering *lowering, Operand high, Operand low);
Operand operand_extended(Lowering *lowering, Operand operand, uint32_t width, bool is_signed);
Operand operand_repeated(Lowering *lowering, Operand from, uint32_t width);
Operand operand_reversed(Lowering *lowering, Operand from, uint32_t size); /* of a slice */
Operand operand_settled(Lowering *lowering, Operand operand);              /* with no doubt left */
Lit doubt_of(Lowering *lowering, Operand operand);
Lit doubt_of_both(Lowering *lowering, Operand a, Operand b);
Word floats_of(Lowering *lowering, Operand operand);

/* operators.c */
typedef enum {
    WILD_NONE,
    WILD_Z,     /* on either side */
    WILD_X,     /* and z, on either side */
    WILD_RIGHT, /* x and z, on the right */
} Wildcards;

Lit compare_exactly(Lowering *lowering, Operand a, Operand b, Wildcards wildcards);
Lit compare_order(Lowering *lowering, Operand a, Operand b, bool is_signed); /* a < b */
Word calculate_word(Lowering *lowering, const Node *node, Word a, Word right);
Lit calculate_bit(Lowering *lowering, Tag tag, Word bits);

/* expressions.c and selects.c. The result of the first has no doubt left. */
Operand evaluate(Lowering *lowering, const Node *node);
Operand evaluate_number(Lowering *lowering, const Node *node);
Operand evaluate_condition(Lowering *lowering, const Node *node);
Operand slice_of(Lowering *lowering, Operand whole, Stretch bits);
Operand fetch(Lowering *lowering, const Node *node, Stretch bits); /* its expr is of the whole */

/* How a select or an element finds its bits: at offset + stride * index. */
typedef struct {
    Operand index; /* signed; it has no bits if it is constant */
    int64_t offset;
    uint32_t stride;
} Address;

Address evaluate_address(Lowering *lowering, const Node *select);
const Expr *note_slice(Lowering *lowering, const Expr *whole, Address address, uint32_t width);

/* The index of the stride at which it starts, as `width` selects; *fits is 0 if it needs more. */
Word address_bits(Lowering *lowering, Address address, int64_t bias, uint32_t width, Lit *fits);

/* assignments.c. `statement` gives the place and the text. */
void assign(Lowering *lowering, const Node *target, Operand value, const Node *statement,
            WriteKind kind);
void assign_holder(Lowering *lowering, Holder *holder, Operand value, const Node *statement,
                   WriteKind kind);
bool locate_fixed(Lowering *lowering, const Node *target, Holder **holder, uint32_t *offset);

/* statements.c, jumps.c and calls.c. */
void execute_all(Lowering *lowering, const Node *first);
void enter_exit(Lowering *lowering, Tag jump, const char *name);
void leave_exit(Lowering *lowering);
void take_jump(Lowering *lowering, const Node *jump);

/* After what may have jumped: false if it surely has, and else opens a branch in case it has.
 * `first_jump` is what jumps.count was before. */
bool go_past_jumps(Lowering *lowering, size_t first_jump);
Operand execute_call(Lowering *lowering, const Node *node);

/* checks.c */
void execute_check(Lowering *lowering, const Node *node);
void finish_checks(Lowering *lowering);

/* memory_files.c */
void execute_readmem(Lowering *lowering, const Node *statement);
void apply_loads(Lowering *lowering);

/* activities.c: runs every item, and fills the drives. */
void run_items(Lowering *lowering);
void start_initial_values(Lowering *lowering, Holder *holder);

/* join/clocks.c. Of the edges that the activity in hand waits for, each 1 when active, one is its
 * clock. What the others cause becomes the loads of its drives, which start at `first_drive`. */
void split_resets(Lowering *lowering, const LitList *actives, size_t first_drive);

/* join/latches.c: a bit of a drive, whose `when` is LIT_TRUE unless it is a latch. `reached` has
 * descended from all the bits of the drive, which saves most a look of their own. */
Cell settled_cell(Lowering *lowering, const Drive *drive, uint32_t place, Descent *reached);

/* wires.c, clocks.c and registers.c in join/, in this order. */
void join_wires(Lowering *lowering);
void find_clock(Lowering *lowering, Clocking clocking);
void join_registers(Lowering *lowering);

/* What a clocked activity's literal is worth at its edge, and 0 in a cycle without one. */
Lit at_edge(Lowering *lowering, const Activity *activity, Lit lit);

/* The drives are sorted by word. This gives the end of those of one word; and whether one of them
 * ever assigns the bit at that place in it. */
size_t end_of_word(const Lowering *lowering, size_t first);

static inline bool drives_bit(const Drive *drive, uint32_t place) {
    return drive->cells[place].when != LIT_FALSE ||
           (drive->loads && drive->loads[place].when != LIT_FALSE);
}

/* Makes a bit state, and notes that it is written when `enable` is 1. */
void add_stored(Lowering *lowering, Stored stored, Vertex vertex, Lit enable);

/* labels.c and emit.c in join/. */
void find_labels(Source *source);
void emit_design(Lowering *lowering);

#endif

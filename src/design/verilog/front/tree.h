/* An elaborated design as a small tree of our own, whatever form Verilator gave it in.
 *
 * Parameters and generate blocks are resolved, and every operand has its width. Nothing in the tree
 * is Verilator's own invention but for variables and blocks that are marked as hidden. */
#ifndef DESIGN_VERILOG_FRONT_TREE_H
#define DESIGN_VERILOG_FRONT_TREE_H

#include "base/arena.h"
#include "base/diag.h"
#include "circuit/source/shape.h"

/* Each comment gives the children, in order. */
typedef enum {
    /* What we do not know, or know and do not lower. Its name says what it is, for a message. */
    TAG_OTHER,

    TAG_MODULE,   /* items; also an interface. Its name is unique, and its detail is as written. */
    TAG_PACKAGE,  /* items; also the compilation unit */
    TAG_BLOCK,    /* items or statements; the name may be empty */
    TAG_VARIABLE, /* its value, if it is a parameter. No shape if it is not made of bits. */
    TAG_INTERFACE_PORT, /* each element of an array is one, as is each TAG_PORT for it */
    TAG_INSTANCE,   /* ports; `target` is the module. Each element of an array is one, named `u[2]`.
                     */
    TAG_PORT,       /* what it is connected to, if anything; an interface is a TAG_NAME. That of an
 output or inout may differ from the port in width. */
    TAG_FUNCTION,   /* variables and statements; also a task. A result is the output of its name. */
    TAG_CONTINUOUS, /* value, target */
    TAG_PULL,       /* target; the name is "0" or "1" */
    TAG_ALWAYS,     /* any TAG_EVENT, then statements */
    TAG_INITIAL,    /* statements */
    TAG_INITIALISER, /* statements: those of a declaration, which come before any TAG_INITIAL */
    TAG_EVENT,       /* expression; see `edge` */

    TAG_BLOCKING,    /* value, target */
    TAG_NONBLOCKING, /* value, target */
    TAG_IF,          /* condition, block, and perhaps another block */
    TAG_CASE,        /* selector, then arms; the name is "case", "casez", "casex" or "inside" */
    TAG_ARM,         /* a block of statements, then its items: none for the default */
    TAG_RANGE,       /* low, high: an item of a case inside */
    TAG_WHILE, /* a block that comes before each test, the test, the body, a block that steps */
    TAG_BREAK,
    TAG_CONTINUE,
    TAG_RETURN,
    TAG_DISABLE, /* the name is that of a block or task around it */
    TAG_CHECK, /* condition; the detail is "assert", "assume" or "cover", and the name its label */
    TAG_READMEM, /* memory, and perhaps first and last address; the name is the file's, and the
                    detail "h" or "b" */
    TAG_CALL,    /* an argument for each port of `target`; a statement, or an expression */

    TAG_CONSTANT, /* the name is one of `01xz` a bit, highest first; the detail is the name of the
                     parameter or enum item that was written, or empty */
    TAG_NAME, /* `target` is its declaration, unless the detail has the scopes of a dotted name */
    TAG_ELEMENT, /* unpacked array, index: as declared, exact, and signed if its shape is */
    TAG_SELECT,  /* value, offset of the lowest bit: exact, signed if its shape is, and perhaps out
                    of  range. The shape gives the width. */
    TAG_PATTERN, /* the elements of an unpacked array, from the least index; also a target */
    TAG_CONCAT,  /* high, low */
    TAG_REPLICATE, /* value; the shape gives the count */
    TAG_EXTEND,
    TAG_EXTEND_SIGNED,
    TAG_CHOICE,  /* condition, if 1, if 0 */
    TAG_REVERSE, /* value, constant size of a slice: the stream operator << */
    TAG_NOT,
    TAG_NEGATE,
    TAG_ALL, /* the reductions */
    TAG_ANY,
    TAG_PARITY,
    TAG_COUNT_ONES,
    TAG_ONE_HOT,
    TAG_ONE_HOT_0,
    TAG_IS_UNKNOWN,
    TAG_CLOG2,
    TAG_AND, /* logical operators too, on operands of one bit */
    TAG_OR,
    TAG_XOR,
    TAG_ADD,
    TAG_SUBTRACT,
    TAG_MULTIPLY,
    TAG_DIVIDE,
    TAG_MODULO,
    TAG_POWER, /* the exponent is signed if its shape is */
    TAG_SHIFT_LEFT,
    TAG_SHIFT_RIGHT,
    TAG_EQUAL,
    TAG_UNEQUAL,
    TAG_IDENTICAL,
    TAG_NOT_IDENTICAL,
    TAG_MATCHES, /* ==? */
    TAG_NOT_MATCHES,
    TAG_LESS,
    TAG_AT_MOST,
    TAG_GREATER,
    TAG_AT_LEAST,
    TAGS
} Tag;

typedef enum {
    DIRECTION_NONE,
    DIRECTION_IN,
    DIRECTION_OUT,
    DIRECTION_BOTH, /* also `ref` */
} Direction;

typedef struct Node Node;

struct Node {
    Tag tag;
    const char *name, *detail; /* as the source spells them; never NULL */
    const Shape *shape;        /* of a variable or an expression */
    Place place;               /* where it begins, in the file as it was given */
    const char *text; /* of an assignment, port, check, call, TAG_READMEM or arm of a choice */
    const Node *target;
    Node *first, *next;
    uint32_t token; /* for the front end alone */
    uint32_t id;    /* from 0, without gaps */
    Direction direction;
    enum {
        EVENT_CHANGE,
        EVENT_RISING,
        EVENT_FALLING
    } edge;
    bool is_signed; /* an operator's signed form: a comparison, a range, /, %, ** or >>> */
    bool is_parameter;
    bool is_hidden; /* no user wrote its name */
    bool has_jump;  /* it is or holds a break, continue, return or disable */
};

/* All zero is empty. */
typedef struct {
    Arena nodes;
    Arena lasting; /* shapes and all strings, which a design goes on using */
    const Node *top;
    VEC(const Node *) packages;
    uint32_t node_count;
    bool
        has_z; /* some constant has a z, other than as a wildcard; or there is an inout or a pull */
} Tree;

/* NULL if it has fewer. */
static inline const Node *node_child(const Node *node, unsigned index) {
    const Node *child = node->first;
    for (; child && index; index--)
        child = child->next;
    return child;
}

#endif

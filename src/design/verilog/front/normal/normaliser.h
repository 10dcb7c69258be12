/* What the parts of the normaliser share. They recurse no deeper than MOST_RAW_DEPTH. */
#ifndef DESIGN_VERILOG_FRONT_NORMAL_NORMALISER_H
#define DESIGN_VERILOG_FRONT_NORMAL_NORMALISER_H

#include "base/intmap.h"
#include "design/verilog/front/raw.h"
#include "design/verilog/front/text/originals.h"
#include "design/verilog/front/tree.h"

typedef uint32_t ScopeId; /* 0 is the one around all modules and packages */

typedef struct {
    const Raw *raw;
    const Shape *shape;
    bool is_shaped;
} DataType;

/* A name that is looked up once all are declared. */
typedef struct {
    Node *node;
    ScopeId scope;
    TokenId token;
} Use;

typedef struct {
    const char *name;
    ScopeId scope;
} Package;

typedef struct {
    Tree *tree;
    const Tokens *tokens;
    Preprocessed *source;
    Diags *diags;
    const char **files; /* the lasting name of each original */

    VEC(DataType) types; /* by number */
    VEC(const Raw *) enums;
    IntMap vector_numbers;
    VEC(const Shape *) vectors;
    Names constant_names; /* of all parameters and enum items */

    Names module_names;
    VEC(const Raw *) modules;
    VEC(ScopeId) outer_scopes;
    Names declared_names;
    VEC(Node *) declared;
    VEC(Package) packages;
    VEC(Use) uses;

    ScopeId scope;
    VEC(const Raw *) constant_drivers; /* of this module: see items.c */
    TokenId loop;                      /* the keyword of the innermost, or NO_TOKEN */
    bool in_process, in_function;
    bool in_pattern; /* in a pattern, z is a wildcard */
} Normaliser;

/* Nodes that will be siblings. All zero is empty. */
typedef struct {
    Node *first, *last;
} Nodes;

/* nodes.c */
Node *new_node(Normaliser *n, Tag tag, TokenId token);
Node *new_other(Normaliser *n, TokenId token, const char *what);
Node *new_operation(Normaliser *n, Tag tag, const Shape *shape, Node *first, Node *second);
Node *new_number(Normaliser *n, int64_t value, const Shape *shape);
void append(Nodes *nodes, Node *node);
Node *adopt(Node *parent, Nodes children);
const char *keep_string(Normaliser *n, const char *string);
const char *keep_token(Normaliser *n, TokenId token);
const char *keep_unmangled(Normaliser *n, const char *name);
/* Gives a node the place and the text of what begins at this token. */
void quote(Normaliser *n, Node *node, TokenId token, const char *closers, const char *ending);
uint32_t width_of(const Node *node);

/* shapes.c */
void read_types(Normaliser *n, const Raw *table);
const Raw *raw_type(const Normaliser *n, uint32_t type);
const Raw *element_type(const Normaliser *n, const Raw *type);
/* NULL for a type that is not made of bits. */
const Shape *shape_of(Normaliser *n, uint32_t type);
/* The same, with the labels of its enum. */
const Shape *declared_shape(Normaliser *n, uint32_t type, TokenId name);
const Shape *vector_shape(Normaliser *n, uint32_t width, bool is_signed);
const Shape *unpacked_shape(Normaliser *n, const Shape *element, uint32_t count);
const ShapeMember *find_member(const Shape *shape, const char *name);
/* The last token of the type in a declaration, less its dimensions. */
TokenId type_token(const Tokens *tokens, TokenId name);
bool read_range(const Raw *range, int32_t *left, int32_t *right);

/* constants.c */
/* `width` digits, which last; NULL if it is no constant of bits. */
const char *constant_digits(Normaliser *n, const Raw *raw, uint32_t width);
/* The low 64 bits; false if it is no constant, or one of them is x or z. */
bool constant_value(const Raw *raw, uint64_t *value);
/* NULL if it is no constant. */
const char *constant_string(Normaliser *n, const Raw *raw);
Node *convert_constant(Normaliser *n, const Raw *raw);

/* scopes.c */
/* Returns the scope that was left. */
ScopeId enter_scope(Normaliser *n);
void declare(Normaliser *n, Node *node);
void resolve_later(Normaliser *n, Node *node, TokenId token);
void resolve_names(Normaliser *n);

/* expressions.c */
Node *convert_expression(Normaliser *n, const Raw *raw);
Node *convert_condition(Normaliser *n, const Raw *raw);
Node *convert_call(Normaliser *n, const Raw *raw);
/* The value of a table that Verilator made, as for an enum's `next`. What it leaves out is x. */
Node *convert_table(Normaliser *n, const Raw *variable, const Shape *shape);
/* Cuts or extends a value. */
Node *resize(Normaliser *n, Node *value, uint32_t width, bool is_signed);

/* powers.c */
/* Gives the base of the `**` at this token the width and sign of its result. */
Node *widen_base(Normaliser *n, Node *base, TokenId power, const Shape *shape);

/* selects.c */
Node *convert_select(Normaliser *n, const Raw *raw);
Node *convert_element(Normaliser *n, const Raw *raw);
Node *convert_slice(Normaliser *n, const Raw *raw);
Node *select_bits(Normaliser *n, Node *value, int64_t offset, const Shape *shape);
Node *select_element(Normaliser *n, Node *array, int64_t index);
/* Unpacked arrays pair off from the left, so the value's elements may have to be turned round. */
Node *convert_for(Normaliser *n, const Raw *raw, const Shape *target);

/* assignments.c */
/* Moves `*raw` to the last of the assignments that it used. */
Node *convert_assignment(Normaliser *n, const Raw **raw, Tag tag);

/* statements.c */
/* These serve the items of a module too. */
Nodes convert_statements(Normaliser *n, const Raw *first);

/* items.c */
/* False if it is none of the things that only a module or a declaration holds. */
bool convert_item(Normaliser *n, const Raw *raw, Nodes *nodes);
Node *convert_module(Normaliser *n, const Raw *raw);

/* instances.c */
void convert_instances(Normaliser *n, const Raw *raw, Nodes *nodes);
/* False if the variable is no interface. */
bool convert_interface_variable(Normaliser *n, const Raw *raw, Nodes *nodes);

#endif

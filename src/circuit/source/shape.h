/* The declared type of a variable, and the names that it gives to the variable's bits.
 *
 * A value is a row of bits, counted from 0 at the lowest. The right index of a vector or packed
 * array is lowest, as is the last member of a struct, and the least index of an unpacked array. */
#ifndef CIRCUIT_SOURCE_SHAPE_H
#define CIRCUIT_SOURCE_SHAPE_H

#include "base/text.h"

typedef enum {
    SHAPE_VECTOR, /* also a single bit, an integer or an enum */
    SHAPE_PACKED,
    SHAPE_UNPACKED,
    SHAPE_STRUCT,
    SHAPE_UNION,
} ShapeKind;

typedef struct Shape Shape;

typedef struct Member {
    const char *name;
    const Shape *shape;
    uint32_t offset;
    const struct Member *next; /* as declared */
} ShapeMember;

/* A name for a value. */
typedef struct Label {
    const char *name;
    const char *digits; /* one of `01xz` for each bit, highest first */
    const struct Label *next;
} Label;

struct Shape {
    ShapeKind kind;
    uint32_t width; /* in all; at least 1 */
    bool has_range; /* false for a scalar, a struct and a union */
    int32_t left, right;
    bool is_signed, is_two_valued;
    const Shape *element;       /* of an array */
    const ShapeMember *members; /* of a struct or union */
    const Label *labels;        /* of an enum */
};

/* Neighbouring bits of a value. */
typedef struct {
    uint32_t first, count;
} Stretch;

/* The declared index of an element or bit, which are counted from the lowest. */
int64_t shape_index(const Shape *shape, uint32_t place);

/* Appends what follows a variable's name to name these bits: `[7:0]`, `[3]`, `.valid`, `[2][3:0]`;
 * or nothing for a whole scalar, struct, array or word of one. Returns the shape of just those bits
 * if they are a whole part, and else NULL. The bits must be nameable: see shape_nameable. */
const Shape *shape_describe(const Shape *shape, Stretch bits, Text *text);

/* How many of the lowest of these bits have one name. A name never spans words of an unpacked
 * array, and spans members or packed elements only whole. */
uint32_t shape_nameable(const Shape *shape, Stretch bits);

/* The inverse of shape_describe, for any selects and members; false if they name no bits. */
bool shape_select(const Shape *shape, const char *selects, Stretch *bits);

#endif

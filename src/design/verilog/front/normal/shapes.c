/* Turns Verilator's data types into shapes. */
#include "design/verilog/front/normal/normaliser.h"

enum {
    MOST_TYPES = 1 << 26,
    MOST_IN_A_LIST = 256, /* names of one declaration, beyond which the type is not looked for */
};

void read_types(Normaliser *n, const Raw *table) {
    for (const Raw *raw = table->first; raw; raw = raw->next) {
        if (raw->type >= MOST_TYPES)
            continue;
        while (n->types.count <= raw->type)
            vec_push(&n->types, (DataType){0});
        n->types.at[raw->type].raw = raw;
        if (!raw_is(raw, "enumdtype"))
            continue;
        vec_push(&n->enums, raw);
        for (const Raw *item = raw->first; item; item = item->next)
            names_add(&n->constant_names, item->name);
    }
}

const Raw *raw_type(const Normaliser *n, uint32_t type) {
    return type && type < n->types.count ? n->types.at[type].raw : NULL;
}

static uint32_t inner_type(const Raw *type) {
    return (uint32_t)strtoul(raw_attribute(type, "sub_dtype_id"), NULL, 10);
}

const Raw *element_type(const Normaliser *n, const Raw *type) {
    return raw_type(n, inner_type(type));
}

static Shape *new_shape(Normaliser *n, Shape shape) {
    Shape *kept = ARENA_NEW(&n->tree->lasting, Shape, 1);
    *kept = shape;
    return kept;
}

const Shape *vector_shape(Normaliser *n, uint32_t width, bool is_signed) {
    uint32_t *number = intmap_at(&n->vector_numbers, 2 * width + is_signed);
    if (!*number) {
        const Shape shape = {SHAPE_VECTOR, width, width > 1, (int32_t)width - 1,
                             .is_signed = is_signed};
        vec_push(&n->vectors, new_shape(n, shape));
        *number = (uint32_t)n->vectors.count;
    }
    return n->vectors.at[*number - 1];
}

const Shape *unpacked_shape(Normaliser *n, const Shape *element, uint32_t count) {
    return new_shape(n, (Shape){SHAPE_UNPACKED, element->width * count, true, 0, (int32_t)count - 1,
                                .element = element});
}

const ShapeMember *find_member(const Shape *shape, const char *name) {
    const ShapeMember *member = shape ? shape->members : NULL;
    while (member && strcmp(member->name, name) != 0)
        member = member->next;
    return member;
}

bool read_range(const Raw *range, int32_t *left, int32_t *right) {
    uint64_t ends[2];
    if (!raw_is(range, "range") || !constant_value(raw_child(range, 0), &ends[0]) ||
        !constant_value(raw_child(range, 1), &ends[1]))
        return false;
    *left = (int32_t)(uint32_t)ends[0];
    *right = (int32_t)(uint32_t)ends[1];
    return true;
}

static const Shape *keep_sized(Normaliser *n, const Raw *raw, Shape shape, uint64_t width) {
    if (width >= INT32_MAX) {
        const TokenId origin = token_at(n->tokens, raw->token)->origin;
        diag_error(n->diags, preprocessed_place(n->source, origin),
                   "this is too large: it has 2^31 bits or more");
        preprocessed_point(n->source, origin, n->diags);
    }
    shape.width = (uint32_t)width;
    return width && width < INT32_MAX ? new_shape(n, shape) : NULL;
}

static uint64_t range_count(const Shape *shape) {
    return (uint64_t)llabs((int64_t)shape->left - shape->right) + 1;
}

static const Shape *basic_shape(Normaliser *n, const Raw *raw) {
    const bool is_two_valued = is_listed(" bit byte shortint int longint ", raw->name);
    if (!is_two_valued && !is_listed(" logic integer time ", raw->name))
        return NULL;
    const Shape shape = {.has_range = *raw_attribute(raw, "left"),
                         .left = (int32_t)strtol(raw_attribute(raw, "left"), NULL, 10),
                         .right = (int32_t)strtol(raw_attribute(raw, "right"), NULL, 10),
                         .is_signed = *raw_attribute(raw, "signed"),
                         .is_two_valued = is_two_valued};
    return keep_sized(n, raw, shape, range_count(&shape));
}

/* NOLINTBEGIN(misc-no-recursion): as deep as Verilator's own types */
static const Shape *array_shape(Normaliser *n, const Raw *raw, ShapeKind kind) {
    Shape shape = {kind, .has_range = true, .element = shape_of(n, inner_type(raw))};
    if (!shape.element || !read_range(raw->first, &shape.left, &shape.right))
        return NULL;
    shape.is_two_valued = shape.element->is_two_valued;
    return keep_sized(n, raw, shape, range_count(&shape) * shape.element->width);
}

static const Shape *record_shape(Normaliser *n, const Raw *raw, ShapeKind kind) {
    size_t count = 0;
    for (const Raw *member = raw->first; member; member = member->next)
        count++;
    ShapeMember *members = ARENA_NEW(&n->tree->lasting, ShapeMember, count);
    Shape shape = {kind, .is_two_valued = true, .members = members};
    const Raw *member = raw->first;
    for (size_t i = 0; member; i++, member = member->next) {
        members[i] = (ShapeMember){keep_string(n, member->name),
                                   declared_shape(n, inner_type(member), member->token),
                                   .next = member->next ? &members[i + 1] : NULL};
        if (!members[i].shape)
            return NULL;
        shape.is_two_valued = shape.is_two_valued && members[i].shape->is_two_valued;
    }
    uint64_t width = 0;
    while (count--) {
        members[count].offset = kind == SHAPE_STRUCT ? (uint32_t)width : 0;
        const uint64_t end = (kind == SHAPE_STRUCT ? width : 0) + members[count].shape->width;
        width = end > width ? end : width;
    }
    return keep_sized(n, raw, shape, width);
}

static const Shape *make_shape(Normaliser *n, const Raw *raw) {
    if (raw_is(raw, "basicdtype"))
        return basic_shape(n, raw);
    if (raw_is(raw, "packarraydtype") || raw_is(raw, "unpackarraydtype"))
        return array_shape(n, raw, raw->kind[0] == 'p' ? SHAPE_PACKED : SHAPE_UNPACKED);
    if (raw_is(raw, "structdtype") || raw_is(raw, "uniondtype"))
        return record_shape(n, raw, raw->kind[0] == 's' ? SHAPE_STRUCT : SHAPE_UNION);
    if (is_listed(" enumdtype refdtype constdtype memberdtype paramtypedtype ", raw->kind))
        return shape_of(n, inner_type(raw));
    return NULL;
}

const Shape *shape_of(Normaliser *n, uint32_t type) {
    if (!raw_type(n, type))
        return NULL;
    DataType *known = &n->types.at[type];
    if (!known->is_shaped) {
        known->is_shaped = true;
        known->shape = make_shape(n, known->raw);
    }
    return known->shape;
}

static TokenId before_dimensions(const Tokens *tokens, TokenId id) {
    while (token_is(tokens, id, "]"))
        id = tokens_before(tokens, id);
    return id;
}

/* The name that is declared before this comma, perhaps with dimensions and a value. */
static TokenId name_before(const Tokens *tokens, TokenId comma) {
    TokenId id = comma - 1;
    while (id < tokens->count && !token_in(tokens, id, " , ; ( { = "))
        id = tokens_before(tokens, id);
    return before_dimensions(tokens, token_is(tokens, id, "=") ? id - 1 : comma - 1);
}

TokenId type_token(const Tokens *tokens, TokenId name) {
    for (unsigned steps = 0; token_is(tokens, name - 1, ",") && steps < MOST_IN_A_LIST; steps++)
        name = name_before(tokens, name - 1);
    return before_dimensions(tokens, name - 1);
}

static bool names_enum(const Tokens *tokens, TokenId type, const Raw *candidate) {
    if (token_is(tokens, type, "}"))
        return candidate->first && candidate->first->token == tokens->at[type].partner + 1;
    const Token *token = token_at(tokens, type);
    const size_t length = strlen(candidate->name);
    if (length <= token->length)
        return false;
    const char *last = candidate->name + length - token->length;
    if (memcmp(last, token->text, token->length) != 0 || !strchr(":.", last[-1]))
        return false;
    const Token *package = token_at(tokens, type - 2);
    return !token_is(tokens, type - 1, "::") ||
           strncmp(candidate->name, package->text, package->length) == 0;
}

/* The XML gives a variable the base type of its enum. Of enums with one name, the last that was
 * declared before it is meant. */
static const Raw *find_enum(Normaliser *n, const Shape *shape, TokenId name) {
    while (shape->element)
        shape = shape->element;
    const TokenId type = n->enums.count ? type_token(n->tokens, name) : NO_TOKEN;
    const Raw *found = NULL;
    for (size_t i = 0; i < n->enums.count; i++) {
        const Raw *candidate = n->enums.at[i];
        if (candidate->token < name && (!found || candidate->token > found->token) &&
            names_enum(n->tokens, type, candidate)) {
            const Shape *base = shape_of(n, inner_type(candidate));
            found = base && base->width == shape->width ? candidate : found;
        }
    }
    return found;
}

static const Shape *with_labels(Normaliser *n, const Shape *shape, const Raw *enumeration) {
    Shape *copy = new_shape(n, *shape);
    if (shape->element) {
        copy->element = with_labels(n, shape->element, enumeration);
        return copy;
    }
    const Label **tail = &copy->labels;
    for (const Raw *item = enumeration->first; item; item = item->next) {
        Label *label = ARENA_NEW(&n->tree->lasting, Label, 1);
        label->name = keep_string(n, item->name);
        label->digits = constant_digits(n, item->first, shape->width);
        if (label->digits) {
            *tail = label;
            tail = &label->next;
        }
    }
    return copy;
}

const Shape *declared_shape(Normaliser *n, uint32_t type, TokenId name) {
    const Shape *shape = shape_of(n, type);
    const Raw *enumeration = shape ? find_enum(n, shape, name) : NULL;
    return enumeration ? with_labels(n, shape, enumeration) : shape;
}
/* NOLINTEND(misc-no-recursion) */

/* Selects and elements, with their exact indices.
 *
 * Verilator merges a chain such as `a[i].m[j +: 2]` into one offset, whose terms it has cut short.
 * The indices are in the marks of text/rewrite.h, and the tokens say which dimension each is for.
 * What remains of the offset when each mark names its lowest element is a constant. */
#include "design/verilog/front/normal/normaliser.h"
#include "design/verilog/front/text/rewrite.h"

typedef struct {
    const Raw *call;
    int64_t lowest; /* the index that gives the offset 0 */
} Mark;

typedef VEC(Mark) Marks;

typedef struct {
    Node *node; /* NULL for a constant */
    int64_t value;
} Index;

/* A chain of selects, as far as it has been followed. */
typedef struct {
    Node *value;
    const Shape *shape; /* of the part that is reached */
    int64_t pending;    /* that part's offset in the value */
    int64_t skipped;    /* the sum of the constant offsets before that */
} Chain;

static uint32_t bits_for(int64_t value) {
    return value ? 64 - (uint32_t)__builtin_clzll((uint64_t)llabs(value)) : 1;
}

static Node *new_exact(Normaliser *n, int64_t value) {
    return new_number(n, value, vector_shape(n, bits_for(value) + (value < 0), value < 0));
}

static int64_t least_index(const Shape *shape) {
    return shape->left < shape->right ? shape->left : shape->right;
}

Node *select_bits(Normaliser *n, Node *value, int64_t offset, const Shape *shape) {
    return new_operation(n, TAG_SELECT, shape, value, new_exact(n, offset));
}

Node *select_element(Normaliser *n, Node *array, int64_t index) {
    return new_operation(n, TAG_ELEMENT, array->shape->element, array, new_exact(n, index));
}

static const Raw *argument(const Raw *call, unsigned index) {
    return raw_child(raw_child(call, index), 0);
}

static Node *with_sign(Normaliser *n, Node *node, bool is_signed) {
    if (node->shape && node->shape->is_signed != is_signed)
        node->shape = vector_shape(n, node->shape->width, is_signed);
    return node;
}

/* `index - from`, or `from - index`; times the stride. It is wide enough never to overflow. */
static Node *scale(Normaliser *n, Index index, int64_t from, bool is_reversed, uint32_t stride) {
    if (!index.node)
        return new_exact(n, (is_reversed ? from - index.value : index.value - from) * stride);
    Node *node = index.node;
    if (!node->shape)
        return node;
    if (from || is_reversed) {
        const uint32_t width = (width_of(node) > bits_for(from) ? width_of(node) : bits_for(from));
        const Shape *shape = vector_shape(n, width + 2, true);
        Node *wide = resize(n, node, shape->width, node->shape->is_signed);
        Node *number = new_number(n, from, shape);
        node = new_operation(n, TAG_SUBTRACT, shape, is_reversed ? number : wide,
                             is_reversed ? wide : number);
    }
    if (stride == 1)
        return node;
    const bool is_signed = node->shape->is_signed;
    const bool is_power = !(stride & (stride - 1));
    const Shape *shape = vector_shape(n, width_of(node) + bits_for(stride) - is_power, is_signed);
    if (is_power)
        return new_operation(n, TAG_CONCAT, shape, node,
                             new_number(n, 0, vector_shape(n, bits_for(stride) - 1, false)));
    return new_operation(n, TAG_MULTIPLY, shape, resize(n, node, shape->width, is_signed),
                         new_number(n, stride, shape));
}

/* NOLINTBEGIN(misc-no-recursion): to MOST_RAW_DEPTH */
static Index read_mark(Normaliser *n, const Raw *call) {
    const Raw *index = argument(call, 0);
    const Raw *test = argument(call, 1);
    uint64_t value = 0;
    uint64_t is_negative = 0;
    const bool is_settled = constant_value(test, &is_negative);
    if (constant_value(index, &value)) {
        if (is_negative && value && value < (uint64_t)1 << 62)
            value -= (uint64_t)1 << bits_for((int64_t)value);
        const bool is_huge = is_negative ? (int64_t)value < INT32_MIN : value > INT32_MAX;
        return (Index){NULL, is_huge ? INT32_MAX : (int64_t)value};
    }
    /* Zeros that the user put before a signed index are merged with those of the argument. */
    const Raw *tested =
        raw_is(raw_child(test, 0), "const") ? raw_child(test, 1) : raw_child(test, 0);
    const bool is_padded = raw_is(raw_is(tested, "extends") ? tested->first : tested, "extend");
    const bool is_signed =
        !is_settled && !is_padded && (raw_is(test, "gts") || raw_is(test, "lts"));
    Node *node = convert_expression(n, raw_is(index, "extend") ? index->first : index);
    return (Index){with_sign(n, node, is_signed), 0};
}

static void find_marks(const Raw *raw, Marks *marks) {
    if (raw_is(raw, "funcref") && strcmp(raw->name, INDEX_MARK) == 0)
        vec_push(marks, (Mark){raw, 0});
    else if (raw &&
             is_listed(" sel add sub mul muls shiftl extend extends negate concat and ", raw->kind))
        for (const Raw *child = raw->first; child; child = child->next)
            find_marks(child, marks);
}

static uint64_t operate(Normaliser *n, const Raw *raw, uint64_t a, uint64_t b) {
    const Shape *last = shape_of(n, (raw->first->next ? raw->first->next : raw->first)->type);
    const uint32_t width = last && last->width < 64 ? last->width : 63;
    if (raw_is(raw, "add") || raw_is(raw, "sub"))
        return raw_is(raw, "add") ? a + b : a - b;
    if (raw_is(raw, "sel") || raw_is(raw, "shiftl"))
        return b > 63 ? 0 : raw_is(raw, "sel") ? a >> b : a << b;
    if (starts_with(raw->kind, "mul"))
        return a * b;
    if (raw_is(raw, "concat"))
        return a << width | b;
    if (raw_is(raw, "extends"))
        return a >> (width - 1) & 1 ? a | UINT64_MAX << width : a;
    return raw_is(raw, "negate") ? -a : raw_is(raw, "and") ? a & b : a;
}

/* Verilator's offset, when each mark names its lowest element. */
static uint64_t evaluate(Normaliser *n, const Raw *raw, const Marks *marks) {
    uint64_t value = 0;
    if (!raw || constant_value(raw, &value))
        return value;
    size_t mark = 0;
    while (mark < marks->count && marks->at[mark].call != raw)
        mark++;
    if (mark < marks->count)
        value = (uint64_t)marks->at[mark].lowest;
    else if (raw->first)
        value =
            operate(n, raw, evaluate(n, raw->first, marks), evaluate(n, raw->first->next, marks));
    const Shape *shape = shape_of(n, raw->type);
    return shape && shape->width < 64 ? value & ~(UINT64_MAX << shape->width) : value;
}

static bool is_ascending(const Shape *shape) {
    return shape->has_range && shape->left < shape->right;
}

static const Shape *part_shape(Normaliser *n, const Shape *shape) {
    return shape->element ? shape->element : vector_shape(n, 1, false);
}

static void follow_mark(Normaliser *n, Chain *chain, Mark *mark) {
    const Shape *shape = chain->shape;
    const Shape *part = part_shape(n, shape);
    uint64_t written = 1;
    (void)constant_value(argument(mark->call, 2), &written);
    const int64_t count = (int32_t)(uint32_t)written;
    mark->lowest = shape->right + (is_ascending(shape) ? (count > 0 ? 1 - count : 0)
                                                       : (count < 0 ? -count - 1 : 0));
    if (chain->pending || shape->width != width_of(chain->value))
        chain->value = select_bits(n, chain->value, chain->pending, shape);
    chain->skipped += chain->pending;
    chain->pending = 0;
    chain->shape =
        llabs(count) <= 1 ? part : vector_shape(n, (uint32_t)llabs(count) * part->width, false);
    Node *offset =
        scale(n, read_mark(n, mark->call), mark->lowest, is_ascending(shape), part->width);
    chain->value = new_operation(n, TAG_SELECT, chain->shape, chain->value, offset);
}

/* A member, or an index that is a plain number. */
static void follow_constant(Normaliser *n, Chain *chain, TokenId id) {
    const Shape *shape = chain->shape;
    if (token_is(n->tokens, id, ".")) {
        const ShapeMember *member = find_member(shape, keep_token(n, id + 1));
        chain->pending += member ? member->offset : 0;
        chain->shape = member ? member->shape : shape;
    } else if (tokens_after(n->tokens, id) == id + 3) {
        const int64_t index = strtol(n->tokens->at[id + 1].text, NULL, 10) - shape->right;
        chain->shape = part_shape(n, shape);
        chain->pending += (is_ascending(shape) ? -index : index) * chain->shape->width;
    } else {
        chain->shape = part_shape(n, shape);
    }
}

static int compare_marks(const void *a, const void *b) {
    return ORDER(((const Mark *)a)->call->token, ((const Mark *)b)->call->token);
}

/* The first select that the base does not already include. */
static TokenId chain_start(const Tokens *tokens, const Raw *base, TokenId bracket) {
    const bool is_in_chain =
        base->token < bracket && base->token >= tokens_operand_start(tokens, bracket - 1);
    if (!is_in_chain)
        return bracket;
    return tokens_after(tokens, base->token + token_in(tokens, base->token, " . :: "));
}

static Node *follow_chain(Normaliser *n, const Raw *raw, Node *base, Marks *marks) {
    const Shape *shape = shape_of(n, raw->type);
    Chain chain = {base, base->shape, 0, 0};
    vec_sort(marks, compare_marks);
    TokenId id = chain_start(n->tokens, raw->first, marks->at[0].call->token - 1);
    for (size_t i = 0; i < marks->count; i++) {
        const TokenId bracket = marks->at[i].call->token - 1;
        for (; id < bracket; id = tokens_after(n->tokens, id + token_is(n->tokens, id, ".")))
            follow_constant(n, &chain, id);
        follow_mark(n, &chain, &marks->at[i]);
        id = tokens_after(n->tokens, bracket);
    }
    const int64_t rest =
        (int64_t)(evaluate(n, raw->first->next, marks) & UINT32_MAX) - chain.skipped;
    if (rest || shape->width != chain.shape->width)
        return select_bits(n, chain.value, rest, shape);
    chain.value->shape = shape;
    return chain.value;
}

Node *convert_select(Normaliser *n, const Raw *raw) {
    const Shape *shape = shape_of(n, raw->type);
    Node *base = convert_expression(n, raw->first);
    const Raw *offset = raw_child(raw, 1);
    uint64_t value = 0;
    if (constant_value(offset, &value))
        return select_bits(n, base, (int32_t)(uint32_t)value, shape);
    Marks marks = {0};
    find_marks(offset, &marks);
    Node *node = marks.count && base->shape
                     ? follow_chain(n, raw, base, &marks)
                     : new_operation(n, TAG_SELECT, shape, base,
                                     with_sign(n, convert_expression(n, offset), false));
    vec_free(&marks);
    return node;
}

Node *convert_element(Normaliser *n, const Raw *raw) {
    Node *array = convert_expression(n, raw->first);
    if (!array->shape || array->shape->kind != SHAPE_UNPACKED)
        return array->tag == TAG_OTHER ? array : new_other(n, raw->token, "this kind of array");
    const Raw *offset = raw_child(raw, 1);
    uint64_t value = 0;
    Marks marks = {0};
    find_marks(offset, &marks);
    Node *index = NULL;
    if (marks.count)
        index = scale(n, read_mark(n, marks.at[0].call), 0, false, 1);
    else if (constant_value(offset, &value))
        index = new_exact(n, (int32_t)(uint32_t)value + least_index(array->shape));
    else
        index = scale(n, (Index){with_sign(n, convert_expression(n, offset), false), 0},
                      -least_index(array->shape), false, 1);
    vec_free(&marks);
    return new_operation(n, TAG_ELEMENT, shape_of(n, raw->type), array, index);
}

/* `count` elements, from the one that is `first` after the least. */
static Node *list_elements(Normaliser *n, const Raw *array, int64_t first, uint32_t count,
                           int step) {
    Nodes elements = {0};
    for (uint32_t i = 0; i < count; i++) {
        Node *whole = convert_expression(n, array);
        if (!whole->shape || whole->shape->kind != SHAPE_UNPACKED)
            return new_other(n, array->token, "this kind of array");
        append(&elements,
               select_element(n, whole, least_index(whole->shape) + first + (int64_t)i * step));
    }
    return elements.first
               ? new_operation(n, TAG_PATTERN, unpacked_shape(n, elements.first->shape, count),
                               elements.first, elements.first->next)
               : new_other(n, array->token, "an empty slice");
}

Node *convert_slice(Normaliser *n, const Raw *raw) {
    uint64_t first = 0;
    uint64_t count = 0;
    if (!constant_value(raw_child(raw, 1), &first) || !constant_value(raw_child(raw, 2), &count))
        return new_other(n, raw->token, "a slice whose bounds are not constant");
    return list_elements(n, raw->first, (int32_t)(uint32_t)first, (uint32_t)count, 1);
}

Node *convert_for(Normaliser *n, const Raw *raw, const Shape *target) {
    const Shape *own = raw ? shape_of(n, raw->type) : NULL;
    if (!target || target->kind != SHAPE_UNPACKED)
        return resize(n, convert_expression(n, raw), target ? target->width : 0, false);
    if (!own || own->kind != SHAPE_UNPACKED || raw_is(raw, "slicesel") ||
        is_ascending(own) == is_ascending(target))
        return convert_expression(n, raw);
    const uint32_t count = own->width / own->element->width;
    return list_elements(n, raw, (int64_t)count - 1, count, -1);
}
/* NOLINTEND(misc-no-recursion) */

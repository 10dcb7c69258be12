/* Expressions, other than constants and selects. */
#include "design/verilog/front/normal/normaliser.h"
#include "design/verilog/front/text/rewrite.h"

/* How the widths of the operands relate to that of the result. */
typedef enum {
    AS_RESULT,
    AS_EACH_OTHER,
    FIRST_AS_RESULT,
    ONE_BIT,
    FREE,
} Sizing;

typedef struct {
    const char *kind;
    Tag tag;
    unsigned operands;
    Sizing sizing;
    bool is_signed;
} Operator;

static const Operator operators[] = {
    {"and", TAG_AND, 2, AS_RESULT, false},
    {"or", TAG_OR, 2, AS_RESULT, false},
    {"not", TAG_NOT, 1, AS_RESULT, false},
    {"xor", TAG_XOR, 2, AS_RESULT, false},
    {"eq", TAG_EQUAL, 2, AS_EACH_OTHER, false},
    {"concat", TAG_CONCAT, 2, FREE, false},
    {"extend", TAG_EXTEND, 1, FREE, false},
    {"extends", TAG_EXTEND_SIGNED, 1, FREE, false},
    {"replicate", TAG_REPLICATE, 1, FREE, false},
    {"streaml", TAG_REVERSE, 2, FREE, false},
    {"negate", TAG_NEGATE, 1, AS_RESULT, false},
    {"add", TAG_ADD, 2, AS_RESULT, false},
    {"sub", TAG_SUBTRACT, 2, AS_RESULT, false},
    {"mul", TAG_MULTIPLY, 2, AS_RESULT, false},
    {"muls", TAG_MULTIPLY, 2, AS_RESULT, true},
    {"div", TAG_DIVIDE, 2, AS_RESULT, false},
    {"divs", TAG_DIVIDE, 2, AS_RESULT, true},
    {"moddiv", TAG_MODULO, 2, AS_RESULT, false},
    {"moddivs", TAG_MODULO, 2, AS_RESULT, true},
    {"pow", TAG_POWER, 2, FIRST_AS_RESULT, false},
    {"powus", TAG_POWER, 2, FIRST_AS_RESULT, false},
    {"powsu", TAG_POWER, 2, FIRST_AS_RESULT, true},
    {"powss", TAG_POWER, 2, FIRST_AS_RESULT, true},
    {"shiftl", TAG_SHIFT_LEFT, 2, FIRST_AS_RESULT, false},
    {"shiftr", TAG_SHIFT_RIGHT, 2, FIRST_AS_RESULT, false},
    {"shiftrs", TAG_SHIFT_RIGHT, 2, FIRST_AS_RESULT, true},
    {"neq", TAG_UNEQUAL, 2, AS_EACH_OTHER, false},
    {"eqcase", TAG_IDENTICAL, 2, AS_EACH_OTHER, false},
    {"neqcase", TAG_NOT_IDENTICAL, 2, AS_EACH_OTHER, false},
    {"eqwild", TAG_MATCHES, 2, AS_EACH_OTHER, false},
    {"neqwild", TAG_NOT_MATCHES, 2, AS_EACH_OTHER, false},
    {"lt", TAG_LESS, 2, AS_EACH_OTHER, false},
    {"lts", TAG_LESS, 2, AS_EACH_OTHER, true},
    {"lte", TAG_AT_MOST, 2, AS_EACH_OTHER, false},
    {"ltes", TAG_AT_MOST, 2, AS_EACH_OTHER, true},
    {"gt", TAG_GREATER, 2, AS_EACH_OTHER, false},
    {"gts", TAG_GREATER, 2, AS_EACH_OTHER, true},
    {"gte", TAG_AT_LEAST, 2, AS_EACH_OTHER, false},
    {"gtes", TAG_AT_LEAST, 2, AS_EACH_OTHER, true},
    {"lognot", TAG_NOT, 1, ONE_BIT, false},
    {"logand", TAG_AND, 2, ONE_BIT, false},
    {"logor", TAG_OR, 2, ONE_BIT, false},
    {"logeq", TAG_EQUAL, 2, ONE_BIT, false},
    {"logif", TAG_OR, 2, ONE_BIT, false},
    {"redand", TAG_ALL, 1, FREE, false},
    {"redor", TAG_ANY, 1, FREE, false},
    {"redxor", TAG_PARITY, 1, FREE, false},
    {"countones", TAG_COUNT_ONES, 1, FREE, false},
    {"onehot", TAG_ONE_HOT, 1, FREE, false},
    {"onehot0", TAG_ONE_HOT_0, 1, FREE, false},
    {"isunknown", TAG_IS_UNKNOWN, 1, FREE, false},
    {"clog2", TAG_CLOG2, 1, FREE, false},
};

static const Operator *find_operator(const Raw *raw) {
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (raw_is(raw, operators[i].kind))
            return &operators[i];
    return NULL;
}

Node *resize(Normaliser *n, Node *value, uint32_t width, bool is_signed) {
    if (!value->shape || !width || width == value->shape->width)
        return value;
    const Shape *shape = vector_shape(n, width, is_signed);
    return width < value->shape->width
               ? select_bits(n, value, 0, shape)
               : new_operation(n, is_signed ? TAG_EXTEND_SIGNED : TAG_EXTEND, shape, value, NULL);
}

static bool is_string(const Raw *type) {
    return type && strcmp(type->name, "string") == 0;
}

static Node *convert_unknown(Normaliser *n, const Raw *raw) {
    const Token *token = token_at(n->tokens, raw->token);
    const Raw *type = raw_type(n, raw->type);
    Node *node = new_other(n, raw->token, raw->kind);
    if (token->text[0] == '$')
        node->name = keep_token(n, raw->token);
    else if ((type && strcmp(type->name, "real") == 0) || starts_with(raw->kind, "rto") ||
             is_listed(" eqd neqd ltd lted gtd gted ", raw->kind))
        node->name = "a real number";
    else if (is_string(type) || (raw->first && is_string(raw_type(n, raw->first->type))))
        node->name = "a string";
    else if (raw_is(raw, "cmethodhard"))
        node->name = "a method of a queue, array or event";
    else if (raw_is(raw, "assocsel") || raw_is(raw, "wildcardsel"))
        node->name = "an associative array";
    else if (raw_is(raw, "exprstmt"))
        node->name = "an assignment within an expression";
    node->shape = shape_of(n, raw->type);
    return node;
}

static Node *convert_name(Normaliser *n, const Raw *raw) {
    Node *node = new_node(n, TAG_NAME, raw->token);
    node->name = keep_string(n, raw->name);
    node->detail = keep_unmangled(n, raw_attribute(raw, "dotted"));
    node->shape = shape_of(n, raw->type);
    if (!*node->detail)
        resolve_later(n, node, raw->token);
    return node;
}

/* NOLINTBEGIN(misc-no-recursion): to MOST_RAW_DEPTH */
Node *convert_condition(Normaliser *n, const Raw *raw) {
    Node *node = convert_expression(n, raw);
    return width_of(node) > 1 ? new_operation(n, TAG_ANY, vector_shape(n, 1, false), node, NULL)
                              : node;
}

static Node *convert_operand(Normaliser *n, const Raw *raw, const Operator *op) {
    const bool was_in_pattern = n->in_pattern;
    n->in_pattern = was_in_pattern || op->tag == TAG_MATCHES || op->tag == TAG_NOT_MATCHES;
    Node *node = op->sizing == ONE_BIT ? convert_condition(n, raw) : convert_expression(n, raw);
    n->in_pattern = was_in_pattern;
    return node;
}

static Node *convert_operator(Normaliser *n, const Raw *raw, const Operator *op,
                              const Shape *shape) {
    Node *a = convert_operand(n, raw->first, op);
    if (op->tag == TAG_POWER)
        a = widen_base(n, a, raw->token, vector_shape(n, shape->width, op->is_signed));
    Node *b = op->operands > 1 ? convert_operand(n, raw_child(raw, 1), op) : NULL;
    const uint32_t width = op->sizing != AS_EACH_OTHER      ? shape->width
                           : b && width_of(b) > width_of(a) ? width_of(b)
                                                            : width_of(a);
    if (op->sizing <= FIRST_AS_RESULT)
        a = resize(n, a, width, op->is_signed);
    if (b && op->sizing <= AS_EACH_OTHER)
        b = resize(n, b, width, op->is_signed);
    if (b && b->shape && op->tag == TAG_POWER)
        b->shape = vector_shape(n, width_of(b), is_listed(" powus powss ", raw->kind));
    if (raw_is(raw, "logif")) {
        a = new_operation(n, TAG_NOT, a->shape, a, NULL);
    }
    const bool is_bit = op->sizing == AS_EACH_OTHER || op->sizing == ONE_BIT;
    Node *node = new_node(n, op->tag, raw->token);
    node->shape = is_bit ? vector_shape(n, 1, false) : shape;
    node->is_signed = op->is_signed && op->tag != TAG_MULTIPLY;
    node->first = a;
    a->next = b;
    return resize(n, node, shape->width, false);
}

/* Verilator may have swapped the arms, and may place a constant where it was declared. */
static void quote_arms(Normaliser *n, const Raw *raw, Node *one, Node *zero) {
    const Tokens *tokens = &n->source->tokens;
    const TokenId mark = token_at(n->tokens, raw->token)->origin;
    if (!token_is(tokens, mark, "?"))
        return;
    const TokenId colon = tokens_find(tokens, mark + 1, " : ; ");
    const TokenId bounds[] = {mark, colon, tokens_find(tokens, colon + 1, " : ; , ")};
    unsigned straight = 0;
    unsigned swapped = 0;
    for (unsigned arm = 0; arm < 2; arm++) {
        const TokenId at = token_at(n->tokens, raw_child(raw, arm + 1)->token)->origin;
        straight += at > bounds[arm] && at < bounds[arm + 1];
        swapped += at > bounds[1 - arm] && at < bounds[2 - arm];
    }
    for (unsigned side = 0; !straight != !swapped && side < 2; side++) {
        Node *arm = !side == !swapped ? one : zero;
        if (arm->tag == TAG_CHOICE || !arm->place.file)
            continue;
        Text text = {0};
        preprocessed_spell(n->source, bounds[side] + 1, bounds[side + 1], &text);
        arm->text = keep_string(n, text_string(&text));
        arm->place.line = token_at(tokens, bounds[side] + 1)->line;
        vec_free(&text);
    }
}

static Node *new_choice(Normaliser *n, const Raw *raw, Node *one, Node *zero) {
    Node *node = new_node(n, TAG_CHOICE, raw->token);
    node->shape = shape_of(n, raw->type);
    node->first = convert_condition(n, raw->first);
    node->first->next = one;
    one->next = zero;
    quote_arms(n, raw, one, zero);
    return node;
}

static Node *convert_bit(Normaliser *n, const Raw *raw, uint32_t bit) {
    Node *whole = convert_expression(n, raw);
    return width_of(whole) > 1 ? select_bits(n, whole, bit, vector_shape(n, 1, false)) : whole;
}

/* In an array of gates, each bit has its own enable. */
static Node *convert_tristate(Normaliser *n, const Raw *raw, const Shape *shape) {
    Nodes bits = {0};
    n->tree->has_z = true;
    for (uint32_t bit = 0; bit < shape->width; bit++) {
        Node *node =
            new_operation(n, TAG_CHOICE, vector_shape(n, 1, false), convert_bit(n, raw->first, bit),
                          convert_bit(n, raw_child(raw, 1), bit));
        Node *floating = node->first->next->next = new_number(n, 0, node->shape);
        floating->name = "z";
        floating->place = node->place;
        append(&bits, node);
    }
    Node *all = new_node(n, TAG_PATTERN, raw->token);
    all->shape = shape;
    return adopt(all, bits);
}

/* The XML leaves out the default of an array that a constant function gave. */
static Node *convert_pattern(Normaliser *n, const Raw *raw) {
    Nodes elements = {0};
    uint32_t count = 0;
    for (const Raw *item = raw->first; item; item = item->next, count++) {
        if (strtoul(raw_attribute(item, "index"), NULL, 10) != count)
            return new_other(n, item->first ? item->first->token : NO_TOKEN, "a sparse array");
        append(&elements, convert_expression(n, item->first));
    }
    if (!elements.first || !elements.first->shape)
        return elements.first ? new_operation(n, TAG_PATTERN, NULL, elements.first, NULL)
                              : new_other(n, NO_TOKEN, "a sparse array");
    return new_operation(n, TAG_PATTERN, unpacked_shape(n, elements.first->shape, count),
                         elements.first, elements.first->next);
}

Node *convert_table(Normaliser *n, const Raw *variable, const Shape *shape) {
    Node *table = new_node(n, TAG_PATTERN, variable->token);
    table->shape = shape;
    const uint32_t width = shape->element->width;
    char *unknown = memset(ARENA_NEW(&n->tree->lasting, char, (size_t)width + 1), 'x', width);
    Nodes elements = {0};
    const Raw *item = variable->first->first;
    for (uint32_t i = 0; i < shape->width / width; i++) {
        const bool is_given = item && strtoul(raw_attribute(item, "index"), NULL, 10) == i;
        Node *element =
            is_given ? convert_expression(n, item->first) : new_number(n, 0, shape->element);
        element->place = table->place;
        if (is_given)
            item = item->next;
        else
            element->name = unknown;
        append(&elements, element);
    }
    return adopt(table, elements);
}

/* The XML has no scopes for a call. */
static const char *scopes_before(Normaliser *n, TokenId name) {
    Text text = {0};
    const TokenId first = tokens_operand_start(n->tokens, name);
    for (TokenId id = n->tokens->at[first].origin; id + 1 < n->tokens->at[name].origin; id++)
        text_add_bytes(&text, n->source->tokens.at[id].text, n->source->tokens.at[id].length);
    const char *kept = keep_string(n, text_string(&text));
    vec_free(&text);
    return kept;
}

Node *convert_call(Normaliser *n, const Raw *raw) {
    Node *node = new_node(n, TAG_CALL, raw->token);
    node->name = keep_string(n, raw->name);
    node->shape = shape_of(n, raw->type);
    Nodes arguments = {0};
    for (const Raw *argument = raw->first; argument; argument = argument->next)
        append(&arguments, raw_is(argument, "arg") && argument->first
                               ? convert_expression(n, argument->first)
                               : new_other(n, raw->token, "a call that lacks an argument"));
    if (token_is(n->tokens, raw->token - 1, "."))
        node->detail = scopes_before(n, raw->token);
    else
        resolve_later(n, node, raw->token);
    return adopt(node, arguments);
}

static Node *convert_shaped(Normaliser *n, const Raw *raw, const Shape *shape) {
    if (token_is(n->tokens, raw->token, "**") && token_is(n->tokens, raw->token + 1, POWER_MARK) &&
        starts_with(raw->kind, "pow"))
        return resize(n, convert_expression(n, raw->first), shape->width, false);
    const Operator *op = find_operator(raw);
    if (op)
        return convert_operator(n, raw, op, shape);
    if (raw_is(raw, "sel"))
        return convert_select(n, raw);
    if (raw_is(raw, "arraysel"))
        return convert_element(n, raw);
    if (raw_is(raw, "cond") || raw_is(raw, "condbound"))
        return new_choice(n, raw, convert_for(n, raw_child(raw, 1), shape),
                          convert_for(n, raw_child(raw, 2), shape));
    if (raw_is(raw, "bufif1"))
        return convert_tristate(n, raw, shape);
    if (is_listed(" streamr signed unsigned ccast sampled ", raw->kind))
        return resize(n, convert_expression(n, raw->first), shape->width, false);
    /* No run has plusargs. */
    if (raw_is(raw, "testplusargs") || raw_is(raw, "valueplusargs"))
        return new_number(n, 0, shape);
    const ShapeMember *member = raw_is(raw, "structsel") && raw->first
                                    ? find_member(shape_of(n, raw->first->type), raw->name)
                                    : NULL;
    return member ? select_bits(n, convert_expression(n, raw->first), member->offset, member->shape)
                  : convert_unknown(n, raw);
}

Node *convert_expression(Normaliser *n, const Raw *raw) {
    if (!raw)
        return new_other(n, NO_TOKEN, "an operation that lacks an operand");
    if (raw_is(raw, "varref") || raw_is(raw, "varxref"))
        return convert_name(n, raw);
    if (raw_is(raw, "const"))
        return convert_constant(n, raw);
    if (raw_is(raw, "funcref"))
        return convert_call(n, raw);
    if (raw_is(raw, "initarray"))
        return convert_pattern(n, raw);
    if (raw_is(raw, "slicesel"))
        return convert_slice(n, raw);
    const Shape *shape = shape_of(n, raw->type);
    return shape ? convert_shaped(n, raw, shape) : convert_unknown(n, raw);
}
/* NOLINTEND(misc-no-recursion) */

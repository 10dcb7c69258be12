/* Reads constants, which Verilator writes as in `8'sh1f`, `4'b1xz` or `"text"`. */
#include "design/verilog/front/normal/normaliser.h"

typedef struct {
    const char *digits;
    size_t count;
    unsigned bits; /* for each digit */
} Numeral;

static bool read_numeral(const Raw *raw, Numeral *numeral) {
    if (!raw_is(raw, "const") || raw->name[0] == '"')
        return false;
    const char *base = raw->name + strspn(raw->name, "0123456789?'s");
    if (*base != 'h' && *base != 'b')
        return false;
    *numeral = (Numeral){base + 1, strlen(base + 1), *base == 'h' ? 4 : 1};
    return true;
}

/* Leading zeros are left out, even before an x. */
static char numeral_bit(const Numeral *numeral, size_t bit) {
    if (bit / numeral->bits >= numeral->count)
        return '0';
    const char digit = numeral->digits[numeral->count - 1 - bit / numeral->bits];
    if (digit == 'x' || digit == 'z')
        return digit;
    const unsigned value = (unsigned)(is_digit(digit) ? digit - '0' : digit - 'a' + 10);
    return value >> bit % numeral->bits & 1 ? '1' : '0';
}

const char *constant_digits(Normaliser *n, const Raw *raw, uint32_t width) {
    Numeral numeral;
    if (!read_numeral(raw, &numeral))
        return NULL;
    char *digits = ARENA_NEW(&n->tree->lasting, char, (size_t)width + 1);
    for (uint32_t bit = 0; bit < width; bit++)
        digits[width - 1 - bit] = numeral_bit(&numeral, bit);
    return digits;
}

bool constant_value(const Raw *raw, uint64_t *value) {
    Numeral numeral;
    if (!read_numeral(raw, &numeral))
        return false;
    *value = 0;
    for (unsigned bit = 0; bit < 64; bit++) {
        const char digit = numeral_bit(&numeral, bit);
        if (!is_digit(digit))
            return false;
        *value |= (uint64_t)(digit == '1') << bit;
    }
    return true;
}

const char *constant_string(Normaliser *n, const Raw *raw) {
    while (raw_is(raw, "cvtpackstring") || raw_is(raw, "extend"))
        raw = raw->first;
    Numeral numeral;
    Text text = {0};
    if (read_numeral(raw, &numeral)) {
        for (size_t byte = (numeral.count * numeral.bits + 7) / 8; byte--;) {
            unsigned value = 0;
            for (unsigned bit = 0; bit < 8; bit++)
                value |= (unsigned)(numeral_bit(&numeral, 8 * byte + bit) == '1') << bit;
            if (value)
                text_add_char(&text, (char)value);
        }
    } else if (raw_is(raw, "const") && raw->name[0] == '"' && raw->name[1]) {
        text_add_bytes(&text, raw->name + 1, strlen(raw->name) - 2);
    } else {
        return NULL;
    }
    const char *kept = keep_string(n, text_string(&text));
    vec_free(&text);
    return kept;
}

/* The parameter or enum item that stands here, or "". */
static const char *written_name(Normaliser *n, TokenId id) {
    id += token_is(n->tokens, id + 1, "::") ? 2 : token_is(n->tokens, id, "::");
    if (!token_is_word(n->tokens, id) || token_in(n->tokens, id + 1, " [ ( ' . "))
        return "";
    char *name = token_name(token_at(n->tokens, id));
    const char *kept = names_find(&n->constant_names, name) == NO_NAME ? "" : keep_string(n, name);
    free(name);
    return kept;
}

Node *convert_constant(Normaliser *n, const Raw *raw) {
    const Shape *shape = shape_of(n, raw->type);
    const char *digits = shape ? constant_digits(n, raw, shape->width) : NULL;
    if (!digits)
        return new_other(n, raw->token, raw->name[0] == '"' ? "a string" : "a real number");
    Node *node = new_node(n, TAG_CONSTANT, raw->token);
    node->name = digits;
    node->shape = shape;
    node->detail = written_name(n, raw->token);
    n->tree->has_z = n->tree->has_z || (!n->in_pattern && strchr(digits, 'z'));
    return node;
}

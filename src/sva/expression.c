/* Expressions become gates. All are unsigned, and take their widths as in Verilog: the operands of
 * an arithmetic or bitwise operator are as wide as the widest around them. */
#include "circuit/bus.h"
#include "circuit/number.h"
#include "sva/compile.h"

#include <string.h>

enum {
    UNSIZED_WIDTH = 32
};

static const char *word_of(const Compiler *compiler, NodeId id) {
    return sva_word(compiler->syntax, sva_node(compiler, id)->token);
}

static NodeId operand(const Compiler *compiler, NodeId id, size_t which) {
    return sva_node(compiler, id)->operands[which];
}

bool sva_node_is(const Compiler *compiler, NodeId id, SvaKind kind, const char *words) {
    return sva_node(compiler, id)->kind == kind && is_listed(words, word_of(compiler, id));
}

static const LitList *signal_bits(Compiler *compiler, NodeId id) {
    const Token *token = &compiler->syntax->tokens.at[sva_node(compiler, id)->token];
    LitList *bits = &compiler->signals[token->text];
    Matches *matches = &compiler->matches[token->text];
    if (!bits->count && !sva_failed(compiler)) {
        if (!select_bus(compiler->design, word_of(compiler, id), ALL_KINDS, NULL, matches,
                        compiler->syntax->diags))
            sva_locate(compiler->syntax, token->start);
        for (size_t i = matches->count; i-- > 0;)
            vec_push(bits, extension_sample(compiler->extension,
                                            signal_lit(compiler->design, matches->at[i].signal)));
    }
    for (size_t i = 0; i < matches->count; i++)
        if (!(*intmap_at(&compiler->involved, matches->at[i].name))++)
            vec_push(&compiler->monitor.involved, matches->at[i]);
    return bits;
}

/* Fills to `width` at least. `'0` and `'1` are one bit that fills any width. */
static LitList number_bits(const Compiler *compiler, NodeId id, size_t width) {
    const char *word = word_of(compiler, id);
    const bool fills = strcmp(word, "'0") == 0 || strcmp(word, "'1") == 0;
    uint64_t size = fills ? 1 : UNSIZED_WIDTH;
    Number number = {0};
    LitList bits = {0};
    if (strchr(word, '\'') && *word != '\'')
        parse_number(word, strcspn(word, "'"), &size);
    if (size > MAX_SVA_WIDTH || strlen(word) > MAX_SVA_WIDTH / 4)
        NODE_FAIL(compiler, id, "a number may have %d bits, and %d digits", MAX_SVA_WIDTH,
                  MAX_SVA_WIDTH / 4);
    else if (!fills &&
             ((strpbrk(word, "xXbB") && !strchr(word, '\'')) || !number_parse(word, &number)))
        NODE_FAIL(compiler, id,
                  "'%.40s' is not a number such as 42 or 8'h2a, or does not fit its size", word);
    else if (number.fill == LEVEL_X ||
             (number.bits.count && memchr(number.bits.at, LEVEL_X, number.bits.count)))
        NODE_FAIL(compiler, id, "an x in a literal is not supported; $isunknown tests for one");
    for (size_t i = 0;
         !sva_failed(compiler) && (i < size || i < width || i < number_width(&number)); i++)
        vec_push(&bits, (fills ? word[1] == '1' : number_bit(&number, i) == LEVEL_1) ? LIT_TRUE
                                                                                     : LIT_FALSE);
    number_free(&number);
    return bits;
}

bool sva_constant(Compiler *compiler, NodeId id, uint64_t most, uint64_t *value) {
    *value = 0;
    if (sva_node(compiler, id)->kind != SVA_NUMBER) {
        NODE_FAIL(compiler, id, "this must be a plain number");
        return false;
    }
    LitList bits = number_bits(compiler, id, 0);
    for (size_t i = bits.count; i-- > 0 && *value <= most;)
        *value = 2 * *value + bits.at[i];
    vec_free(&bits);
    if (*value > most)
        NODE_FAIL(compiler, id, "this must be at most %llu", (unsigned long long)most);
    return !sva_failed(compiler);
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* NOLINTBEGIN(misc-no-recursion): the parser limits the depth */
static size_t own_width(Compiler *compiler, NodeId id) {
    const SvaNode *node = sva_node(compiler, id);
    if (node->kind == SVA_SIGNAL)
        return larger(1, signal_bits(compiler, id)->count);
    if (node->kind == SVA_NUMBER) {
        LitList bits = number_bits(compiler, id, 0);
        const size_t width = larger(1, bits.count);
        vec_free(&bits);
        return width;
    }
    if (node->kind == SVA_CHOICE)
        return larger(own_width(compiler, node->operands[1]),
                      own_width(compiler, node->operands[2]));
    if (sva_node_is(compiler, id, SVA_INFIX, " + - & | ^ ~^ ^~ "))
        return larger(own_width(compiler, node->operands[0]),
                      own_width(compiler, node->operands[1]));
    if (sva_node_is(compiler, id, SVA_INFIX, " , "))
        return own_width(compiler, node->operands[0]) + own_width(compiler, node->operands[1]);
    if (node->operands[0] != NO_NODE &&
        (node->kind == SVA_BRACES || sva_node_is(compiler, id, SVA_PREFIX, " ~ - + ") ||
         sva_node_is(compiler, id, SVA_INFIX, " << >> ") ||
         sva_node_is(compiler, id, SVA_CALL, " $past $sampled ")))
        return own_width(compiler, node->operands[0]);
    return sva_node_is(compiler, id, SVA_CALL, " $countones ") ? UNSIZED_WIDTH : 1;
}

static LitList bits_at(Compiler *compiler, NodeId id, size_t width);

LitList sva_bits(Compiler *compiler, NodeId id) {
    const size_t width = own_width(compiler, id);
    if (width > MAX_SVA_WIDTH)
        NODE_FAIL(compiler, id, "an expression is at most %d bits wide", MAX_SVA_WIDTH);
    return bits_at(compiler, id, sva_failed(compiler) ? 1 : width);
}

Lit sva_boolean(Compiler *compiler, NodeId id) {
    if (compiler->booleans[id] == NO_LIT) {
        LitList bits = sva_bits(compiler, id);
        compiler->booleans[id] = bits_any(compiler->extension, &bits);
        vec_free(&bits);
    }
    return compiler->booleans[id];
}

static void delay_bits(const Compiler *compiler, const LitList *bits, uint64_t cycles) {
    for (uint64_t cycle = 0; cycle < cycles && !sva_failed(compiler); cycle++)
        for (size_t i = 0; i < bits->count; i++)
            bits->at[i] = extension_delay(compiler->extension, bits->at[i]);
}

static Lit compare_with_past(Compiler *compiler, NodeId id, LitList *bits) {
    Extension *extension = compiler->extension;
    if (sva_node_is(compiler, id, SVA_CALL, " $rose $fell ")) {
        const bool falls = sva_node_is(compiler, id, SVA_CALL, " $fell ");
        const Lit before = extension_delay(extension, bits->at[0]);
        return extension_and(extension, lit_not_if(bits->at[0], falls), lit_not_if(before, !falls));
    }
    LitList before = {0};
    for (size_t i = 0; i < bits->count; i++)
        vec_push(&before, extension_delay(extension, bits->at[i]));
    const Lit stable = bits_equal(extension, bits, &before);
    vec_free(&before);
    return lit_not_if(stable, sva_node_is(compiler, id, SVA_CALL, " $changed "));
}

static void count_ones(const Compiler *compiler, LitList *bits) {
    LitList sum = {0};
    for (size_t i = 0; i < bits->count; i++) {
        if ((i + 1) >> sum.count)
            vec_push(&sum, LIT_FALSE);
        bits_add(compiler->extension, &sum, &(LitList){bits->at + i, 1, 1}, false);
    }
    vec_free(bits);
    *bits = sum;
}

static void replace_with(LitList *bits, Lit lit) {
    bits->count = 0;
    vec_push(bits, lit);
}

static LitList call_bits(Compiler *compiler, NodeId id) {
    const SvaNode *node = sva_node(compiler, id);
    const bool is_past = sva_node_is(compiler, id, SVA_CALL, " $past ");
    uint64_t cycles = is_past;
    if (sva_node_is(compiler, id, SVA_CALL, " $age $birth $cycle $origin "))
        NODE_FAIL(compiler, id,
                  "%s must be part of a comparison, such as $age(a) <= 3 or $origin(a) == b",
                  word_of(compiler, id));
    else if (!is_listed(" $past $sampled $rose $fell $stable $changed $onehot $onehot0 $countones ",
                        word_of(compiler, id)))
        NODE_FAIL(compiler, id, "the function %s is not supported", word_of(compiler, id));
    else if (node->operands[0] == NO_NODE || node->operands[1 + is_past] != NO_NODE)
        NODE_FAIL(compiler, id, "%s takes one argument%s", word_of(compiler, id),
                  is_past ? ", and a number of cycles" : "");
    else if (node->operands[1] != NO_NODE &&
             sva_constant(compiler, node->operands[1], MAX_SVA_WINDOW, &cycles) && !cycles)
        NODE_FAIL(compiler, node->operands[1], "$past goes back at least one cycle");
    if (sva_failed(compiler))
        return (LitList){0};
    LitList bits = sva_bits(compiler, node->operands[0]);
    if (sva_node_is(compiler, id, SVA_CALL, " $onehot $onehot0 ")) {
        const Lit any = sva_node_is(compiler, id, SVA_CALL, " $onehot ")
                            ? bits_any(compiler->extension, &bits)
                            : LIT_TRUE;
        replace_with(&bits, extension_and(compiler->extension, any,
                                          lit_not(bits_several(compiler->extension, &bits))));
    } else if (sva_node_is(compiler, id, SVA_CALL, " $countones ")) {
        count_ones(compiler, &bits);
    } else if (sva_node_is(compiler, id, SVA_CALL, " $rose $fell $stable $changed ")) {
        replace_with(&bits, compare_with_past(compiler, id, &bits));
    }
    delay_bits(compiler, &bits, cycles);
    return bits;
}

/* `word` is a bitwise or logical operator; an inverting one is left to the caller. */
static Lit combine(Extension *extension, const char *word, Lit a, Lit b) {
    return (strchr(word, '&')   ? extension_and
            : strchr(word, '|') ? extension_or
                                : extension_xor)(extension, a, b);
}

static LitList prefix_bits(Compiler *compiler, NodeId id, size_t width) {
    const char *word = word_of(compiler, id);
    const bool keeps_width = is_listed(" ~ - + ", word);
    LitList bits = keeps_width ? bits_at(compiler, operand(compiler, id, 0), width)
                               : sva_bits(compiler, operand(compiler, id, 0));
    if (!keeps_width) {
        Lit all = bits.at[0];
        for (size_t i = 1; i < bits.count; i++)
            all = combine(compiler->extension, *word == '!' ? "|" : word, all, bits.at[i]);
        replace_with(&bits, lit_not_if(all, strpbrk(word, "!~") != NULL));
        return bits;
    }
    for (size_t i = 0; *word != '+' && i < bits.count; i++)
        bits.at[i] = lit_not(bits.at[i]);
    if (*word == '-')
        bits_add(compiler->extension, &bits, &(LitList){(Lit[]){LIT_TRUE}, 1, 1}, false);
    return bits;
}

static Lit comparison(Compiler *compiler, NodeId id) {
    const char *word = word_of(compiler, id);
    const size_t width = larger(own_width(compiler, operand(compiler, id, 0)),
                                own_width(compiler, operand(compiler, id, 1)));
    LitList a = bits_at(compiler, operand(compiler, id, 0), width);
    LitList b = bits_at(compiler, operand(compiler, id, 1), width);
    const bool swaps = is_listed(" > <= ", word);
    const Lit result = is_listed(" == != ", word)
                           ? bits_equal(compiler->extension, &a, &b)
                           : bits_less(compiler->extension, swaps ? &b : &a, swaps ? &a : &b);
    vec_free(&a);
    vec_free(&b);
    return lit_not_if(result, is_listed(" != <= >= ", word));
}

static Lit logic(Compiler *compiler, NodeId id) {
    const char *word = word_of(compiler, id);
    const Lit a = sva_boolean(compiler, operand(compiler, id, 0));
    const Lit b = sva_boolean(compiler, operand(compiler, id, 1));
    if (strcmp(word, "->") == 0)
        return extension_or(compiler->extension, lit_not(a), b);
    return lit_not_if(combine(compiler->extension, word, a, b), *word == '<');
}

static void shift(Compiler *compiler, NodeId id, const LitList *bits) {
    uint64_t amount = 0;
    sva_constant(compiler, operand(compiler, id, 1), MAX_SVA_WIDTH, &amount);
    const bool goes_up = *word_of(compiler, id) == '<';
    for (size_t step = 0; step < bits->count; step++) {
        const size_t i = goes_up ? bits->count - 1 - step : step;
        const size_t from = goes_up ? i - amount : i + amount;
        bits->at[i] = from < bits->count ? bits->at[from] : LIT_FALSE;
    }
}

static LitList arithmetic_bits(Compiler *compiler, NodeId id, size_t width) {
    const char *word = word_of(compiler, id);
    LitList bits = bits_at(compiler, operand(compiler, id, 0), width);
    if (is_listed(" << >> ", word)) {
        shift(compiler, id, &bits);
        return bits;
    }
    LitList other = bits_at(compiler, operand(compiler, id, 1), width);
    if (is_listed(" + - ", word))
        bits_add(compiler->extension, &bits, &other, *word == '-');
    else
        for (size_t i = 0; i < width; i++)
            bits.at[i] = lit_not_if(combine(compiler->extension, word, bits.at[i], other.at[i]),
                                    strchr(word, '~') != NULL);
    vec_free(&other);
    return bits;
}

/* With the consensus term, as Verilog gives the common value under an x condition. */
static LitList choice_bits(Compiler *compiler, NodeId id, size_t width) {
    Extension *extension = compiler->extension;
    const Lit condition = sva_boolean(compiler, operand(compiler, id, 0));
    LitList bits = bits_at(compiler, operand(compiler, id, 2), width);
    LitList otherwise = bits_at(compiler, operand(compiler, id, 1), width);
    for (size_t i = 0; i < width; i++) {
        const Lit chosen = extension_and(extension, bits.at[i],
                                         extension_or(extension, condition, otherwise.at[i]));
        bits.at[i] = extension_or(extension, chosen,
                                  extension_and(extension, lit_not(condition), otherwise.at[i]));
    }
    vec_free(&otherwise);
    return bits;
}

static void append_bits(LitList *bits, const LitList *more) {
    for (size_t i = 0; i < more->count; i++)
        vec_push(bits, more->at[i]);
}

static LitList joined_bits(Compiler *compiler, NodeId id) {
    LitList bits = sva_bits(compiler, operand(compiler, id, 1));
    LitList high = sva_bits(compiler, operand(compiler, id, 0));
    append_bits(&bits, &high);
    vec_free(&high);
    return bits;
}

/* Exactly `width` bits, even after an error. */
static LitList bits_at(Compiler *compiler, NodeId id, size_t width) {
    const SvaKind kind = sva_node(compiler, id)->kind;
    LitList bits = {0};
    if (sva_failed(compiler))
        bits.count = 0;
    else if (sva_is_sensor(compiler, id))
        vec_push(&bits, sva_sensor(compiler, id));
    else if (kind == SVA_SIGNAL)
        append_bits(&bits, signal_bits(compiler, id));
    else if (kind == SVA_NUMBER)
        bits = number_bits(compiler, id, width);
    else if (kind == SVA_CALL || kind == SVA_BRACES)
        bits = kind == SVA_CALL ? call_bits(compiler, id)
                                : sva_bits(compiler, operand(compiler, id, 0));
    else if (kind == SVA_CHOICE)
        bits = choice_bits(compiler, id, width);
    else if (sva_node_is(compiler, id, SVA_PREFIX, " ! ~ - + & | ^ ~& ~| ~^ ^~ "))
        bits = prefix_bits(compiler, id, width);
    else if (sva_node_is(compiler, id, SVA_INFIX, " == != < <= > >= "))
        vec_push(&bits, comparison(compiler, id));
    else if (sva_node_is(compiler, id, SVA_INFIX, " && || -> <-> "))
        vec_push(&bits, logic(compiler, id));
    else if (sva_node_is(compiler, id, SVA_INFIX, " + - & | ^ ~^ ^~ << >> "))
        bits = arithmetic_bits(compiler, id, width);
    else if (sva_node_is(compiler, id, SVA_INFIX, " , "))
        bits = joined_bits(compiler, id);
    else
        NODE_FAIL(compiler, id, "'%s' cannot be used here: a Boolean expression is needed",
                  word_of(compiler, id));
    bits_resize(&bits, width);
    return bits;
}
/* NOLINTEND(misc-no-recursion) */

LitList sva_sources(Compiler *compiler, NodeId id) {
    const LitList bits = sva_bits(compiler, id);
    const SvaNode *node = sva_node(compiler, id);
    if (node->kind != SVA_SIGNAL || sva_failed(compiler))
        return bits;
    const Circuit *design = compiler->design;
    const Matches *matches = &compiler->matches[compiler->syntax->tokens.at[node->token].text];
    for (size_t i = 0; i < matches->count && i < bits.count; i++) {
        const Lit lit = signal_lit(design, matches->at[matches->count - 1 - i].signal);
        bits.at[i] = lit;
        for (SignalId s = design->first[SIGNAL_LATCH];
             design->face_count && s < design->first[SIGNAL_MONITOR]; s++)
            if (signal_lit(design, signal_face(design, s)) == lit)
                bits.at[i] = signal_lit(design, s);
    }
    return bits;
}

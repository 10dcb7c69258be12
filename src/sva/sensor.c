/* The questions that no gate can answer, because they are about a value's origin or band, become
 * sensors: $isunknown, $depends, and comparisons with $age, $birth, $cycle or $origin. */
#include "base/encoding.h"
#include "sva/compile.h"

#include <string.h>

enum {
    MAX_TERM_BITS = 48 /* so that no sum overflows */
};

/* NOLINTBEGIN(misc-no-recursion): the parser limits the depth */
static bool has_time(const Compiler *compiler, NodeId id) {
    const SvaNode *node = sva_node(compiler, id);
    if (sva_node_is(compiler, id, SVA_INFIX, " + - "))
        return has_time(compiler, node->operands[0]) || has_time(compiler, node->operands[1]);
    return sva_node_is(compiler, id, SVA_CALL, " $age $birth $cycle $origin ");
}

bool sva_is_sensor(const Compiler *compiler, NodeId id) {
    const SvaNode *node = sva_node(compiler, id);
    if (sva_node_is(compiler, id, SVA_INFIX, " == != < <= > >= "))
        return has_time(compiler, node->operands[0]) || has_time(compiler, node->operands[1]);
    return sva_node_is(compiler, id, SVA_CALL, " $isunknown $depends ");
}

static void add_term(Compiler *compiler, Sensor *sensor, TermKind kind, NodeId bits,
                     bool subtracts) {
    const Term term = {kind, subtracts, bits == NO_NODE ? (LitList){0} : sva_bits(compiler, bits)};
    for (size_t i = 0; i < term.bits.count; i++)
        if (extension_is_sensed(compiler->extension, term.bits.at[i]))
            NODE_FAIL(compiler, bits,
                      "a question about origins, ages or x inside another is not supported");
    if (kind == TERM_NUMBER && term.bits.count > MAX_TERM_BITS)
        NODE_FAIL(compiler, bits, "what is compared with a cycle is at most %d bits wide",
                  MAX_TERM_BITS);
    vec_push(&sensor->terms, term);
}

/* The one argument of a call, or none for $cycle. */
static void add_call(Compiler *compiler, Sensor *sensor, TermKind kind, NodeId id, bool subtracts) {
    const SvaNode *node = sva_node(compiler, id);
    if ((node->operands[0] == NO_NODE) != (kind == TERM_CYCLE) || node->operands[1] != NO_NODE)
        NODE_FAIL(compiler, id, "%s takes %s argument", sva_word(compiler->syntax, node->token),
                  kind == TERM_CYCLE ? "no" : "one");
    else
        add_term(compiler, sensor, kind, node->operands[0], subtracts);
}

static void add_sum(Compiler *compiler, Sensor *sensor, NodeId id, bool subtracts) {
    const SvaNode *node = sva_node(compiler, id);
    const bool is_minus = strcmp(sva_word(compiler->syntax, node->token), "-") == 0;
    if (sva_node_is(compiler, id, SVA_INFIX, " + - ")) {
        add_sum(compiler, sensor, node->operands[0], subtracts);
        add_sum(compiler, sensor, node->operands[1], subtracts != is_minus);
    } else if (node->kind == SVA_PREFIX && is_minus) {
        add_sum(compiler, sensor, node->operands[0], !subtracts);
    } else if (sva_node_is(compiler, id, SVA_CALL, " $age $birth ")) {
        const bool is_age = sva_node_is(compiler, id, SVA_CALL, " $age ");
        add_call(compiler, sensor, TERM_BIRTH, id, subtracts != is_age);
        if (is_age)
            add_term(compiler, sensor, TERM_CYCLE, NO_NODE, subtracts);
    } else if (sva_node_is(compiler, id, SVA_CALL, " $cycle ")) {
        add_call(compiler, sensor, TERM_CYCLE, id, subtracts);
    } else {
        add_term(compiler, sensor, TERM_NUMBER, id, subtracts);
    }
}
/* NOLINTEND(misc-no-recursion) */

static void add_origin_test(Compiler *compiler, Sensor *sensor, NodeId id, NodeId call,
                            NodeId source) {
    if (!sva_node_is(compiler, id, SVA_INFIX, " == != ") ||
        sva_node(compiler, source)->kind != SVA_SIGNAL) {
        NODE_FAIL(compiler, id,
                  "$origin is compared with == or != to the name of an input or a latch");
        return;
    }
    add_call(compiler, sensor, TERM_BITS, call, false);
    sensor->sources = sva_sources(compiler, source);
    for (size_t i = 0; i < sensor->sources.count; i++)
        if (lit_var(sensor->sources.at[i]) >= first_gate_var(compiler->design))
            NODE_FAIL(compiler, source, "only an input or a latch can be an origin");
}

/* The sensor is named by its own words in the file, less any line breaks. */
static char *words_of(const Compiler *compiler, const SvaNode *node) {
    const Syntax *syntax = compiler->syntax;
    Text words = {0};
    for (uint32_t token = node->first_token; token <= node->last_token; token++) {
        text_add(&words, token > node->first_token &&
                                 syntax->tokens.at[token].start > syntax->tokens.at[token - 1].end
                             ? " "
                             : "");
        text_add(&words, sva_word(syntax, token));
    }
    char *name = text_take(&words);
    mask_controls(name);
    return name;
}

Lit sva_sensor(Compiler *compiler, NodeId id) {
    const SvaNode *node = sva_node(compiler, id);
    const char *word = sva_word(compiler->syntax, node->token);
    const NodeId left = node->operands[0];
    const NodeId right = node->operands[1];
    Sensor sensor = {SENSOR_SUM,
                     .when = {is_listed(" < <= != ", word), is_listed(" <= == >= ", word),
                              is_listed(" > >= != ", word)}};
    if (compiler->kind == SIGNAL_CONSTRAINT) {
        NODE_FAIL(compiler, id, "an assumption cannot ask about origins, ages or x");
    } else if (node->kind == SVA_CALL) {
        sensor.kind = strcmp(word, "$depends") == 0 ? SENSOR_DEPENDS : SENSOR_UNKNOWN;
        add_call(compiler, &sensor, TERM_BITS, id, false);
    } else if (sva_node_is(compiler, left, SVA_CALL, " $origin ") ||
               sva_node_is(compiler, right, SVA_CALL, " $origin ")) {
        const bool is_left = sva_node_is(compiler, left, SVA_CALL, " $origin ");
        sensor.kind = SENSOR_ORIGIN;
        add_origin_test(compiler, &sensor, id, is_left ? left : right, is_left ? right : left);
    } else {
        add_sum(compiler, &sensor, left, false);
        add_sum(compiler, &sensor, right, true);
    }
    char *name = words_of(compiler, node);
    const Lit lit = extension_sensor(compiler->extension, name, sensor);
    free(name);
    return lit;
}

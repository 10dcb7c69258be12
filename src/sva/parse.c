/* One precedence parser reads expressions, sequences and properties alike. The compiler then says
 * if a part is of the wrong sort for its place. After an error every function returns NO_NODE. */
#include "sva/syntax.h"

#include <inttypes.h>
#include <string.h>

/* From the loosest to the tightest, as in IEEE 1800. */
typedef enum {
    BINDS_NOTHING,
    BINDS_ALWAYS,
    BINDS_IMPLICATION,
    BINDS_UNTIL,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_DELAY,
    BINDS_REPEAT,
    BINDS_ARROW,
    BINDS_CHOICE,
    BINDS_LOGICAL_OR,
    BINDS_LOGICAL_AND,
    BINDS_BIT_OR,
    BINDS_BIT_XOR,
    BINDS_BIT_AND,
    BINDS_EQUALITY,
    BINDS_RELATION,
    BINDS_SHIFT,
    BINDS_SUM,
    BINDS_UNARY,
} Binding;

typedef struct {
    const char *words; /* each between blanks */
    Binding binding;
    bool leans_right;
} Operator;

static const Operator infixes[] = {
    {" |-> |=> ", BINDS_IMPLICATION, true},
    {" until until_with ", BINDS_UNTIL, true},
    {" or ", BINDS_OR, false},
    {" and ", BINDS_AND, false},
    {" ## ", BINDS_DELAY, false},
    {" [* ", BINDS_REPEAT, false},
    {" -> <-> ", BINDS_ARROW, true},
    {" ? ", BINDS_CHOICE, true},
    {" || ", BINDS_LOGICAL_OR, false},
    {" && ", BINDS_LOGICAL_AND, false},
    {" | ", BINDS_BIT_OR, false},
    {" ^ ~^ ^~ ", BINDS_BIT_XOR, false},
    {" & ", BINDS_BIT_AND, false},
    {" == != ", BINDS_EQUALITY, false},
    {" < <= > >= ", BINDS_RELATION, false},
    {" << >> ", BINDS_SHIFT, false},
    {" + - ", BINDS_SUM, false},
};

static const Operator prefixes[] = {
    {" always eventually ", BINDS_ALWAYS, true},
    {" not nexttime ", BINDS_NOT, true},
    {" ## ", BINDS_REPEAT, true},
    {" ! ~ - + & | ^ ~& ~| ~^ ^~ ", BINDS_UNARY, true},
};

static const char unsupported[] =
    " s_always s_eventually s_until s_until_with s_nexttime strong weak throughout within "
    "intersect first_match"
    " implies iff if case accept_on reject_on sync_accept_on sync_reject_on inside dist sequence "
    "clocking let"
    " module bind checker restrict [-> [= [+ #-# #=# === !== ==? !=? <<< >>> * / % ` ";

static const char structural[] =
    " assert assume cover property disable default else posedge negedge ";

typedef struct {
    Syntax *syntax;
    uint32_t next;
    uint32_t nesting;
    NodeId default_disable;
} Parser;

static const Operator *operator_for(const Operator *table, size_t count, const char *word) {
    for (size_t i = 0; i < count; i++)
        if (is_listed(table[i].words, word))
            return &table[i];
    return NULL;
}

bool sva_is_keyword(const char *word) {
    return is_listed(unsupported, word) || is_listed(structural, word) ||
           operator_for(infixes, COUNT_OF(infixes), word) ||
           operator_for(prefixes, COUNT_OF(prefixes), word);
}

static TokenKind next_kind(const Parser *parser) {
    return parser->syntax->tokens.at[parser->next].kind;
}

/* The next token, if it could be an operator or a keyword. */
static const char *next_word_of(const Parser *parser) {
    const bool is_plain = next_kind(parser) == TOKEN_NAME || next_kind(parser) == TOKEN_SYMBOL;
    return is_plain ? sva_word(parser->syntax, parser->next) : "";
}

static bool failed(const Parser *parser) {
    return parser->syntax->diags->failed;
}

static bool accept(Parser *parser, const char *word) {
    const bool found = !failed(parser) && strcmp(next_word_of(parser), word) == 0;
    parser->next += found;
    return found;
}

static NodeId unexpected(const Parser *parser, const char *wanted) {
    const char *word = sva_word(parser->syntax, parser->next);
    const char *quote = next_kind(parser) == TOKEN_END ? "" : "'";
    if (!is_listed(unsupported, next_word_of(parser))) {
        (void)SVA_FAIL(parser->syntax, parser->next, "expected %s, found %s%.40s%s", wanted, quote,
                       word, quote);
        return NO_NODE;
    }
    (void)SVA_FAIL(parser->syntax, parser->next, "'%s' is not supported", word);
    if (starts_with(word, "s_"))
        diag_hint(parser->syntax->diags,
                  "a run is finite: use '%s', with a range where it takes one", word + 2);
    else if (is_listed(" === !== ", word))
        diag_hint(parser->syntax->diags, "use == or !=, with $isunknown for x");
    return NO_NODE;
}

static bool expect(Parser *parser, const char *word) {
    if (accept(parser, word))
        return true;
    char *wanted = string_printf("'%s'", word);
    unexpected(parser, wanted);
    free(wanted);
    return false;
}

static SvaNode start_node(const Parser *parser, SvaKind kind) {
    return (SvaNode){kind, parser->next, parser->next, .operands = {NO_NODE, NO_NODE, NO_NODE}};
}

static NodeId add_node(const Parser *parser, SvaNode node) {
    Syntax *syntax = parser->syntax;
    for (size_t i = 0; i < COUNT_OF(node.operands); i++)
        if (node.operands[i] != NO_NODE && syntax->nodes.at[node.operands[i]].depth >= node.depth)
            node.depth = syntax->nodes.at[node.operands[i]].depth + 1;
    if (node.depth > MAX_SVA_DEPTH)
        (void)SVA_FAIL(syntax, node.token, "the property is more than %d operators deep",
                       MAX_SVA_DEPTH);
    if (failed(parser))
        return NO_NODE;
    node.last_token = parser->next - 1;
    vec_push(&syntax->nodes, node);
    return (NodeId)syntax->nodes.count - 1;
}

static uint32_t parse_bound(Parser *parser) {
    const char *word = sva_word(parser->syntax, parser->next);
    uint64_t bound = 0;
    if (strcmp(word, "$") == 0)
        (void)SVA_FAIL(parser->syntax, parser->next, "an unbounded range is not supported");
    else if (next_kind(parser) != TOKEN_NUMBER || !parse_number(word, strlen(word), &bound))
        unexpected(parser, "a number of cycles");
    else if (bound > MAX_SVA_WINDOW)
        (void)SVA_FAIL(parser->syntax, parser->next, "a window is at most %d cycles",
                       MAX_SVA_WINDOW);
    parser->next += !failed(parser);
    return failed(parser) ? 0 : (uint32_t)bound;
}

/* After the opening bracket. */
static void parse_range(Parser *parser, SvaNode *node) {
    node->has_range = true;
    node->low = parse_bound(parser);
    node->high = accept(parser, ":") ? parse_bound(parser) : node->low;
    if (node->low > node->high && !failed(parser))
        (void)SVA_FAIL(parser->syntax, parser->next - 1, "the range ends before it starts");
    expect(parser, "]");
}

/* What may follow the operator that was just taken. */
static void parse_timing(Parser *parser, SvaNode *node) {
    const char *word = sva_word(parser->syntax, node->token);
    if (is_listed(" ## always eventually nexttime until ", word) && accept(parser, "[")) {
        parse_range(parser, node);
    } else if (strcmp(word, "##") == 0) {
        node->has_range = true;
        node->low = node->high = parse_bound(parser);
    }
}

static NodeId parse_from(Parser *parser, Binding loosest);

/* NOLINTBEGIN(misc-no-recursion): parse_from limits the nesting */
static NodeId parse_call(Parser *parser) {
    SvaNode node = start_node(parser, SVA_CALL);
    parser->next++;
    if (accept(parser, "(") && !accept(parser, ")")) {
        size_t count = 0;
        do
            node.operands[count++] = parse_from(parser, BINDS_NOTHING);
        while (count < COUNT_OF(node.operands) && accept(parser, ","));
        expect(parser, ")");
    }
    return add_node(parser, node);
}

static NodeId parse_concatenation(Parser *parser) {
    SvaNode braces = start_node(parser, SVA_BRACES);
    parser->next++;
    braces.operands[0] = parse_from(parser, BINDS_NOTHING);
    while (!failed(parser) && strcmp(next_word_of(parser), ",") == 0) {
        SvaNode pair = start_node(parser, SVA_INFIX);
        parser->next++;
        pair.operands[0] = braces.operands[0];
        pair.operands[1] = parse_from(parser, BINDS_NOTHING);
        braces.operands[0] = add_node(parser, pair);
    }
    expect(parser, "}");
    return add_node(parser, braces);
}

static NodeId parse_operand(Parser *parser) {
    const char *word = next_word_of(parser);
    const Operator *prefix = operator_for(prefixes, COUNT_OF(prefixes), word);
    const TokenKind kind = next_kind(parser);
    SvaNode node = start_node(parser, prefix                 ? SVA_PREFIX
                                      : kind == TOKEN_NUMBER ? SVA_NUMBER
                                                             : SVA_SIGNAL);
    if (kind == TOKEN_FUNCTION)
        return parse_call(parser);
    if (strcmp(word, "{") == 0)
        return parse_concatenation(parser);
    if (accept(parser, "(")) {
        const NodeId inner = parse_from(parser, BINDS_NOTHING);
        if (!expect(parser, ")"))
            return NO_NODE;
        parser->syntax->nodes.at[inner].first_token = node.first_token;
        parser->syntax->nodes.at[inner].last_token = parser->next - 1;
        return inner;
    }
    if (!prefix && kind != TOKEN_NUMBER && kind != TOKEN_ESCAPED_NAME &&
        (kind != TOKEN_NAME || sva_is_keyword(word)))
        return unexpected(parser, "a signal, a number or '('");
    parser->next++;
    if (prefix) {
        parse_timing(parser, &node);
        node.operands[0] = parse_from(parser, prefix->binding);
    }
    return add_node(parser, node);
}

static NodeId parse_infix(Parser *parser, NodeId left, const Operator *infix) {
    SvaNode node = start_node(parser, infix->binding == BINDS_REPEAT   ? SVA_REPEAT
                                      : infix->binding == BINDS_CHOICE ? SVA_CHOICE
                                                                       : SVA_INFIX);
    node.first_token = parser->syntax->nodes.at[left].first_token;
    node.operands[0] = left;
    parser->next++;
    if (node.kind == SVA_REPEAT) {
        parse_range(parser, &node);
        return add_node(parser, node);
    }
    parse_timing(parser, &node);
    if (node.kind == SVA_CHOICE) {
        node.operands[2] = parse_from(parser, BINDS_NOTHING);
        expect(parser, ":");
    }
    node.operands[1] = parse_from(parser, infix->binding + !infix->leans_right);
    return add_node(parser, node);
}

static NodeId parse_from(Parser *parser, Binding loosest) {
    if (++parser->nesting > MAX_SVA_DEPTH)
        (void)SVA_FAIL(parser->syntax, parser->next, "the property is nested more than %d deep",
                       MAX_SVA_DEPTH);
    NodeId left = failed(parser) ? NO_NODE : parse_operand(parser);
    while (!failed(parser)) {
        const Operator *infix = operator_for(infixes, COUNT_OF(infixes), next_word_of(parser));
        if (!infix || infix->binding < loosest)
            break;
        left = parse_infix(parser, left, infix);
    }
    parser->nesting--;
    return failed(parser) ? NO_NODE : left;
}
/* NOLINTEND(misc-no-recursion) */

/* After the `@`. */
static SvaClock parse_clock(Parser *parser) {
    const bool falls = expect(parser, "(") && accept(parser, "negedge");
    if (!falls && !expect(parser, "posedge"))
        return (SvaClock){0};
    const SvaClock clock = {parser->next, falls};
    if (next_kind(parser) != TOKEN_NAME && next_kind(parser) != TOKEN_ESCAPED_NAME)
        unexpected(parser, "the name of a clock");
    parser->next += !failed(parser);
    expect(parser, ")");
    return clock;
}

/* After `default clocking`. */
static SvaClock parse_clocking(Parser *parser) {
    parser->next += next_kind(parser) == TOKEN_NAME;
    const SvaClock clock = expect(parser, "@") ? parse_clock(parser) : (SvaClock){0};
    expect(parser, ";");
    expect(parser, "endclocking");
    return clock;
}

/* After `disable`. */
static NodeId parse_disable(Parser *parser) {
    if (!expect(parser, "iff") || !expect(parser, "("))
        return NO_NODE;
    const NodeId condition = parse_from(parser, BINDS_NOTHING);
    expect(parser, ")");
    return condition;
}

/* A message such as `else $error("...")` is passed over: a failure is reported anyway. */
static void skip_action(Parser *parser) {
    if (!accept(parser, "else"))
        return;
    if (next_kind(parser) != TOKEN_FUNCTION)
        unexpected(parser, "a call such as $error(...)");
    while (!failed(parser) && next_kind(parser) != TOKEN_END &&
           !is_listed(" ; assert assume cover ", next_word_of(parser)))
        parser->next++;
}

static void parse_statement(Parser *parser) {
    Syntax *syntax = parser->syntax;
    Statement statement = {NO_NAME, .token = parser->next, .disable = NO_NODE};
    const bool may_be_label =
        next_kind(parser) == TOKEN_NAME || next_kind(parser) == TOKEN_ESCAPED_NAME;
    if (may_be_label && sva_is(syntax, parser->next + 1, ":")) {
        statement.name = syntax->tokens.at[parser->next].text;
        parser->next += 2;
    }
    const uint32_t verb = parser->next;
    statement.kind = accept(parser, "assert")   ? SIGNAL_BAD
                     : accept(parser, "assume") ? SIGNAL_CONSTRAINT
                                                : SIGNAL_COVER;
    if (statement.kind == SIGNAL_COVER && !accept(parser, "cover"))
        unexpected(parser, "'assert', 'assume' or 'cover'");
    if (!expect(parser, "property") || !expect(parser, "("))
        return;
    if (accept(parser, "@"))
        statement.clock = parse_clock(parser);
    if (accept(parser, "disable"))
        statement.disable = parse_disable(parser);
    statement.property = parse_from(parser, BINDS_NOTHING);
    expect(parser, ")");
    skip_action(parser);
    expect(parser, ";");
    if (statement.name == NO_NAME) {
        char *name = string_printf("%s_%zu", sva_word(syntax, verb), syntax->statements.count + 1);
        statement.name = names_add(&syntax->words, name);
        free(name);
    }
    vec_push(&syntax->statements, statement);
}

bool sva_parse(Syntax *syntax) {
    Parser parser = {syntax, .default_disable = NO_NODE};
    SvaClock default_clock = {0};
    while (!failed(&parser) && next_kind(&parser) != TOKEN_END) {
        if (!accept(&parser, "default")) {
            parse_statement(&parser);
        } else if (accept(&parser, "clocking")) {
            default_clock = parse_clocking(&parser);
        } else if (expect(&parser, "disable")) {
            parser.default_disable = parse_disable(&parser);
            expect(&parser, ";");
        }
    }
    /* The defaults hold for the whole file, wherever they stand. */
    for (size_t i = 0; i < syntax->statements.count; i++) {
        Statement *statement = &syntax->statements.at[i];
        statement->disable =
            statement->disable == NO_NODE ? parser.default_disable : statement->disable;
        statement->clock = statement->clock.token ? statement->clock : default_clock;
    }
    return !failed(&parser);
}

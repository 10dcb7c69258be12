/* The tokens and the syntax tree of an assertion file, shared by the parts of its compiler. */
#ifndef SVA_SYNTAX_H
#define SVA_SYNTAX_H

#include "base/diag.h"
#include "circuit/circuit.h"

enum {
    MAX_SVA_DEPTH = 500, /* of a tree, which is walked recursively */
    MAX_SVA_WINDOW = 100000,
    MAX_SVA_WIDTH = 65536,
};

typedef enum {
    TOKEN_END,
    TOKEN_NAME, /* with its scopes and indices; also a keyword */
    TOKEN_ESCAPED_NAME,
    TOKEN_FUNCTION,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_SYMBOL,
} TokenKind;

typedef struct {
    TokenKind kind;
    NameId text;
    size_t start, end; /* in the source */
} Token;

typedef uint32_t NodeId;
#define NO_NODE UINT32_MAX

typedef enum {
    SVA_SIGNAL,
    SVA_NUMBER,
    SVA_CALL,
    SVA_PREFIX, /* its token says which */
    SVA_INFIX,  /* likewise; a comma joins the parts of a concatenation */
    SVA_CHOICE, /* a ? b : c */
    SVA_BRACES,
    SVA_REPEAT, /* a [*low:high] */
} SvaKind;

typedef struct {
    SvaKind kind;
    uint32_t token;
    uint32_t first_token, last_token;
    NodeId operands[3];
    bool has_range;
    uint32_t low, high;
    uint32_t depth;
} SvaNode;

typedef struct {
    uint32_t token; /* its name, or 0 for no clock */
    bool falls;
} SvaClock;

typedef struct {
    NameId name;
    SignalKind kind; /* bad, constraint or cover */
    uint32_t token;
    SvaClock clock;
    NodeId disable, property;
} Statement;

typedef struct {
    const char *source, *file;
    Diags *diags;
    Names words;
    VEC(Token) tokens; /* the last is TOKEN_END */
    VEC(SvaNode) nodes;
    VEC(Statement) statements;
} Syntax;

bool sva_lex(Syntax *syntax);
bool sva_parse(Syntax *syntax);
bool sva_is_keyword(const char *word);

static inline const char *sva_word(const Syntax *syntax, uint32_t token) {
    return names_get(&syntax->words, syntax->tokens.at[token].text);
}

/* Whether the token is this symbol, keyword or function. */
bool sva_is(const Syntax *syntax, uint32_t token, const char *word);

uint64_t sva_line(const Syntax *syntax, size_t offset);

/* An error that shows its line, with a caret at the offset. */
void sva_error(const Syntax *syntax, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);

/* Puts the caret under a token, for `return SVA_FAIL(syntax, token, "...")`. */
#define SVA_FAIL(syntax, token, ...)                                                               \
    (sva_error((syntax), (syntax)->tokens.at[token].start, __VA_ARGS__), false)

/* Gives the error that is already in the diagnostics that place and caret. */
void sva_locate(const Syntax *syntax, size_t offset);

#endif

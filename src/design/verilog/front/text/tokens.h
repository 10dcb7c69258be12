/* Verilog text as a row of tokens, and steps over its groups and statements.
 *
 * This is no parser: it accepts anything, and leaves the finding of faults to Verilator. Every
 * index is valid, since those out of range stand for an empty token. */
#ifndef DESIGN_VERILOG_FRONT_TEXT_TOKENS_H
#define DESIGN_VERILOG_FRONT_TEXT_TOKENS_H

#include "base/names.h"

typedef uint32_t TokenId;
#define NO_TOKEN (UINT32_MAX / 2)

typedef enum {
    TOKEN_NONE,
    TOKEN_WORD, /* a name or a keyword */
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_DIRECTIVE,
    TOKEN_PRAGMA, /* a comment that is addressed to Verilator */
    TOKEN_SIGN,
} TokenKind;

typedef struct {
    const char *text; /* borrowed, and not terminated */
    uint32_t length;
    TokenKind kind;
    NameId file; /* from the last `line mark, or NO_NAME */
    uint32_t line;
    TokenId partner; /* the other end of a bracket, block or case; or the token itself */
    TokenId origin;  /* the token that it was copied from or made for; at first itself */
} Token;

typedef VEC(Token) Tokens;

/* Adds the tokens of `text`, which must outlive them, and pairs them. `files` gets the names in
 * the `line marks; if it is NULL, lines are counted as they stand. */
void tokens_read(Tokens *tokens, const char *text, Names *files);
void tokens_pair(Tokens *tokens);

const Token *token_at(const Tokens *tokens, TokenId id);
bool token_is(const Tokens *tokens, TokenId id, const char *text);

/* The list is as for is_listed. */
bool token_in(const Tokens *tokens, TokenId id, const char *list);
bool token_is_word(const Tokens *tokens, TokenId id);
bool tokens_alike(const Token *a, const Token *b);

/* The name that a word stands for, without the backslash of an escaped one. The caller frees it. */
char *token_name(const Token *token);

/* The token after this one, or after the group that it opens. */
TokenId tokens_after(const Tokens *tokens, TokenId id);

/* The token before this one, or before the group that it closes. */
TokenId tokens_before(const Tokens *tokens, TokenId id);

/* The first listed token from `id` on that is in no further group, and not the colon of a `?:`;
 * else the end of the group that `id` is in, or of the text. */
TokenId tokens_find(const Tokens *tokens, TokenId id, const char *list);

/* The token after the statement that begins here, which is later than `id`. */
TokenId tokens_after_statement(const Tokens *tokens, TokenId id);

/* The token after the condition of an assertion with this keyword. */
TokenId tokens_after_condition(const Tokens *tokens, TokenId keyword);

/* The first token of a name, with its scopes, members and selects, or of a concatenation. */
TokenId tokens_operand_start(const Tokens *tokens, TokenId last);

#endif

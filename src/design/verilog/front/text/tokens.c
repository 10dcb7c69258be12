#include "design/verilog/front/text/tokens.h"

#include <string.h>

const Token *token_at(const Tokens *tokens, TokenId id) {
    static const Token none = {"", 0, TOKEN_NONE, NO_NAME, 0, NO_TOKEN, NO_TOKEN};
    return id < tokens->count ? &tokens->at[id] : &none;
}

bool token_is(const Tokens *tokens, TokenId id, const char *text) {
    const Token *token = token_at(tokens, id);
    return token->text[0] == text[0] && strncmp(token->text, text, token->length) == 0 &&
           !text[token->length];
}

bool token_in(const Tokens *tokens, TokenId id, const char *list) {
    const Token *token = token_at(tokens, id);
    for (const char *c = list; token->length && (c = strchr(c + 1, token->text[0]));)
        if (c[-1] == ' ' && strncmp(c, token->text, token->length) == 0 && c[token->length] == ' ')
            return true;
    return false;
}

bool token_is_word(const Tokens *tokens, TokenId id) {
    return token_at(tokens, id)->kind == TOKEN_WORD;
}

bool tokens_alike(const Token *a, const Token *b) {
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

char *token_name(const Token *token) {
    const bool is_escaped = token->text[0] == '\\';
    return string_printf("%.*s", (int)token->length - is_escaped, token->text + is_escaped);
}

void tokens_pair(Tokens *tokens) {
    static const char *const pairs[][2] = {
        {" ( ", " ) "},
        {" [ ", " ] "},
        {" { '{ ", " } "},
        {" begin ", " end "},
        {" case casez casex randcase ", " endcase "},
    };
    VEC(TokenId) open = {0};
    for (TokenId id = 0; id < tokens->count; id++) {
        tokens->at[id].partner = id;
        for (size_t k = 0; k < COUNT_OF(pairs); k++) {
            if (token_in(tokens, id, pairs[k][0])) {
                vec_push(&open, id);
            } else if (open.count && token_in(tokens, id, pairs[k][1]) &&
                       token_in(tokens, vec_last(&open), pairs[k][0])) {
                tokens->at[id].partner = open.at[--open.count];
                tokens->at[tokens->at[id].partner].partner = id;
            }
        }
    }
    vec_free(&open);
}

TokenId tokens_after(const Tokens *tokens, TokenId id) {
    return (id < tokens->count && tokens->at[id].partner > id ? tokens->at[id].partner : id) + 1;
}

TokenId tokens_before(const Tokens *tokens, TokenId id) {
    return (id < tokens->count && tokens->at[id].partner < id ? tokens->at[id].partner : id) - 1;
}

TokenId tokens_find(const Tokens *tokens, TokenId id, const char *list) {
    for (uint32_t choices = 0; id < tokens->count && tokens->at[id].partner >= id;
         id = tokens_after(tokens, id)) {
        if (choices && token_is(tokens, id, ":"))
            choices--;
        else if (token_in(tokens, id, list))
            break;
        else
            choices += token_is(tokens, id, "?");
    }
    return id;
}

TokenId tokens_after_condition(const Tokens *tokens, TokenId keyword) {
    return tokens_after(tokens, tokens_find(tokens, keyword, " ( ; "));
}

/* Steps over what may stand before a statement, and notes each `if` and `do` in `open`. */
static TokenId after_prefixes(const Tokens *tokens, TokenId id, Text *open) {
    for (;;) {
        if (token_at(tokens, id)->kind == TOKEN_PRAGMA ||
            token_in(tokens, id,
                     " unique unique0 priority forever always always_ff always_comb always_latch "
                     "initial final ")) {
            id++;
        } else if (token_in(tokens, id, " @ # for while repeat foreach wait ")) {
            id = tokens_after(tokens, id + 1);
        } else if (token_in(tokens, id, " if do ")) {
            text_add_char(open, tokens->at[id].text[0]);
            id = token_is(tokens, id, "do") ? id + 1 : tokens_after(tokens, id + 1);
        } else if (token_in(tokens, id, " assert assume cover restrict ")) {
            id = tokens_after_condition(tokens, id);
            if (token_is(tokens, id, "else"))
                id++;
            else if (!token_is(tokens, id, ";"))
                text_add_char(open, 'i');
        } else if (token_is_word(tokens, id) && token_is(tokens, id + 1, ":") &&
                   !token_in(tokens, id, " begin end fork ")) {
            id += 2;
        } else {
            return id;
        }
    }
}

static TokenId after_plain_statement(const Tokens *tokens, TokenId id) {
    if (token_in(tokens, id, " case casez casex randcase "))
        return tokens_after(tokens, id);
    if (!token_in(tokens, id, " begin fork "))
        return tokens_find(tokens, id, " ; ") + 1;
    id = token_is(tokens, id, "fork") ? tokens_find(tokens, id, " join join_any join_none ") + 1
                                      : tokens_after(tokens, id);
    return token_is(tokens, id, ":") ? id + 2 : id;
}

TokenId tokens_after_statement(const Tokens *tokens, TokenId id) {
    Text open = {0};
    for (bool goes_on = true; goes_on;) {
        id = after_plain_statement(tokens, after_prefixes(tokens, id, &open));
        for (goes_on = false; open.count && !goes_on;) {
            if (open.at[--open.count] == 'd')
                id = tokens_find(tokens, id, " ; ") + 1;
            else
                goes_on = token_is(tokens, id, "else");
        }
        id += goes_on;
    }
    vec_free(&open);
    return id;
}

TokenId tokens_operand_start(const Tokens *tokens, TokenId last) {
    for (;; last -= 2) {
        while (token_is(tokens, last, "]"))
            last = tokens_before(tokens, last);
        if (token_is(tokens, last, "}"))
            return tokens->at[last].partner;
        if (!token_in(tokens, last - 1, " . :: "))
            return last;
    }
}

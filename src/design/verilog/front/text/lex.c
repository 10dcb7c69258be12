/* Cuts text into tokens. */
#include "design/verilog/front/text/tokens.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *at;
    NameId file;
    uint32_t line;
} Lexer;

static const char *word_end(const char *c) {
    while (isalnum((unsigned char)*c) || *c == '_' || *c == '$')
        c++;
    return c;
}

static const char *after_blanks(const char *c) {
    return c + strspn(c, " \t\r\n\f");
}

/* Blanks may stand on either side of a base, as in `8 'h ff`. NULL if there is no base. */
static const char *based_end(const char *c) {
    if (*c != '\'')
        return NULL;
    c += 1 + (c[1] == 's' || c[1] == 'S');
    if (!*c || !strchr("bBoOdDhH", *c))
        return NULL;
    const char *digits = strchr("bB", *c) ? "01xXzZ?_" : "0123456789abcdefABCDEFxXzZ?_";
    c = after_blanks(c + 1);
    return c + strspn(c, digits);
}

static const char *number_end(const char *c) {
    c += strspn(c, "0123456789_");
    const char *based = based_end(after_blanks(c));
    if (based)
        return based;
    if (*c == '.' && is_digit(c[1]))
        c += 1 + strspn(c + 1, "0123456789_");
    if ((*c == 'e' || *c == 'E') && (c[1] == '-' || c[1] == '+'))
        c += 2;
    return word_end(c);
}

static const char *string_end(const char *c) {
    for (c++; *c && *c != '"' && *c != '\n'; c++)
        c += *c == '\\' && c[1];
    return c + (*c == '"');
}

static const char *sign_end(const char *c) {
    static const char *const signs[] = {
        "<<<=", ">>>=", "<<<", ">>>", "<<=", ">>=", "===", "!==", "==?", "!=?", "<->", "|->",
        "|=>",  "->>",  "&&&", "<<",  ">>",  "<=",  ">=",  "==",  "!=",  "&&",  "||",  "**",
        "~&",   "~|",   "~^",  "^~",  "+:",  "-:",  "::",  "++",  "--",  "+=",  "-=",  "*=",
        "/=",   "%=",   "&=",  "|=",  "^=",  "->",  "'{",  ".*",  "##",  ":="};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (signs[i][0] == c[0] && starts_with(c, signs[i]))
            return c + strlen(signs[i]);
    return c + 1;
}

static const char *past(const char *c, const char *closer) {
    const char *end = strstr(c, closer);
    return end ? end + strlen(closer) : c + strlen(c);
}

/* These have arguments, which Verilator wants on the same line. */
static const char *directive_end(const char *c) {
    if (starts_with(c, "`default_nettype") || starts_with(c, "`unconnected_drive"))
        return word_end(after_blanks(word_end(c + 1)));
    if (starts_with(c, "`timescale") || starts_with(c, "`pragma") || starts_with(c, "`line ") ||
        starts_with(c, "`begin_keywords") || starts_with(c, "`default_decay_time"))
        return c + strcspn(c, "\n");
    return word_end(c + 1);
}

/* Comments, attributes and blanks are of no kind. */
static TokenKind scan(const char *c, const char **end) {
    if ((*end = after_blanks(c)) != c)
        return TOKEN_NONE;
    if (c[0] == '/' && (c[1] == '/' || c[1] == '*')) {
        *end = c[1] == '/' ? c + strcspn(c, "\n") : past(c + 2, "*/");
        return starts_with(c, "/*verilator ") ? TOKEN_PRAGMA : TOKEN_NONE;
    }
    if (c[0] == '(' && c[1] == '*' && *after_blanks(c + 2) != ')') {
        *end = past(c + 2, "*)");
        return TOKEN_NONE;
    }
    if (*c == '"' || *c == '`') {
        *end = *c == '"' ? string_end(c) : directive_end(c);
        return *c == '"' ? TOKEN_STRING : TOKEN_DIRECTIVE;
    }
    if (is_digit(*c) || based_end(c) || (*c == '\'' && c[1] && strchr("01xXzZ", c[1]))) {
        *end = is_digit(*c) || based_end(c) ? number_end(c) : c + 2;
        return TOKEN_NUMBER;
    }
    if ((*end = *c == '\\' ? c + strcspn(c, " \t\r\n\f") : word_end(c)) != c)
        return TOKEN_WORD;
    *end = sign_end(c);
    return TOKEN_SIGN;
}

/* `line 12 "name" 0 */
static void read_mark(Lexer *lexer, const char *mark, const char *end, Names *files) {
    const char *open = memchr(mark, '"', (size_t)(end - mark));
    while (open && end > open && *end != '"')
        end--;
    if (!open || end == open)
        return;
    lexer->file = names_add_bytes(files, open + 1, (size_t)(end - open - 1));
    lexer->line = (uint32_t)strtoul(mark + strlen("`line"), NULL, 10) - 1;
}

void tokens_read(Tokens *tokens, const char *text, Names *files) {
    for (Lexer lexer = {text, NO_NAME, 1}; *lexer.at && tokens->count < NO_TOKEN;) {
        const char *end = NULL;
        const TokenKind kind = scan(lexer.at, &end);
        const TokenId id = (TokenId)tokens->count;
        if (files && starts_with(lexer.at, "`line "))
            read_mark(&lexer, lexer.at, end, files);
        else if (kind != TOKEN_NONE)
            vec_push(tokens, (Token){lexer.at, (uint32_t)(end - lexer.at), kind, lexer.file,
                                     lexer.line, id, id});
        for (; lexer.at < end; lexer.at++)
            lexer.line += *lexer.at == '\n';
    }
    tokens_pair(tokens);
}

#include "sva/syntax.h"

#include <ctype.h>
#include <string.h>

uint64_t sva_line(const Syntax *syntax, size_t offset) {
    uint64_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += syntax->source[i] == '\n';
    return line;
}

void sva_locate(const Syntax *syntax, size_t offset) {
    size_t start = offset;
    while (start && syntax->source[start - 1] != '\n')
        start--;
    diag_point(syntax->diags, (Place){syntax->file, sva_line(syntax, offset)},
               syntax->source + start, offset - start);
}

void sva_error(const Syntax *syntax, size_t offset, const char *format, ...) {
    Text message = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&message, format, args);
    va_end(args);
    diag_error(syntax->diags, NOWHERE, "%s", message.at);
    sva_locate(syntax, offset);
    vec_free(&message);
}

bool sva_is(const Syntax *syntax, uint32_t token, const char *word) {
    const TokenKind kind = syntax->tokens.at[token].kind;
    return kind != TOKEN_ESCAPED_NAME && kind != TOKEN_STRING &&
           strcmp(sva_word(syntax, token), word) == 0;
}

static bool starts_name(char c) {
    return isalpha((unsigned char)c) || c == '_';
}

static size_t word_length(const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == '$')
        length++;
    return length;
}

/* Reads `[3]` or `[7 : -4]` into the name without its blanks; else reads nothing. */
static size_t add_select(const char *text, Text *name) {
    const size_t before = name->count;
    size_t i = strspn(text, " \t");
    for (int part = 0; part < 2 && text[i] == (part ? ':' : '['); part++) {
        text_add_char(name, text[i]);
        i += 1 + strspn(text + i + 1, " \t");
        if (text[i] == '-' && is_digit(text[i + 1]))
            text_add_char(name, text[i++]);
        const size_t digits = strspn(text + i, "0123456789");
        text_add_bytes(name, text + i, digits);
        i += digits + strspn(text + i + digits, " \t");
        if (digits && text[i] == ']') {
            text_add_char(name, ']');
            return i + 1;
        }
    }
    text_cut(name, before);
    return 0;
}

/* A name takes its scopes and constant selects with it, as the design's names hold them. */
static size_t read_name(const char *text, Text *name, TokenKind *kind) {
    const bool is_escaped = *text == '\\';
    size_t length = is_escaped ? strcspn(text, " \t\n") : word_length(text);
    text_add_bytes(name, text + is_escaped, length - is_escaped);
    *kind = is_escaped ? TOKEN_ESCAPED_NAME : TOKEN_NAME;
    if (!is_escaped && sva_is_keyword(name->at))
        return length;
    for (size_t more = 1; more; length += more) {
        more = add_select(text + length, name);
        if (!more && text[length] == '.' && starts_name(text[length + 1])) {
            more = 1 + word_length(text + length + 1);
            text_add_bytes(name, text + length, more);
        }
    }
    return length;
}

static size_t symbol_length(const char *text) {
    static const char *const symbols[] = {"|->", "|=>", "===", "!==", "<->", "[->", "<<<", ">>>",
                                          "#-#", "#=#", "==?", "!=?", "##",  "[*",  "[=",  "[+",
                                          "&&",  "||",  "==",  "!=",  "<=",  ">=",  "<<",  ">>",
                                          "->",  "~&",  "~|",  "~^",  "^~"};
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (starts_with(text, symbols[i]))
            return strlen(symbols[i]);
    size_t length = 1;
    while ((text[length] & 0xc0) == 0x80)
        length++;
    return length;
}

static size_t read_token(const char *text, Text *word, TokenKind *kind) {
    if (starts_name(*text) || *text == '\\')
        return read_name(text, word, kind);
    size_t length = 0;
    if (is_digit(*text) || *text == '\'') {
        *kind = TOKEN_NUMBER;
        length = word_length(text);
        length += text[length] == '\'' ? 1 + word_length(text + length + 1) : 0;
    } else if (*text == '"') {
        *kind = TOKEN_STRING;
        for (length = 1; text[length] && text[length] != '"' && text[length] != '\n'; length++)
            length += text[length] == '\\' && text[length + 1];
        length += text[length] == '"';
    } else {
        *kind = *text == '$' && starts_name(text[1]) ? TOKEN_FUNCTION : TOKEN_SYMBOL;
        length = *kind == TOKEN_FUNCTION ? word_length(text) : symbol_length(text);
    }
    text_add_bytes(word, text, length);
    return length;
}

static bool skip_space(const Syntax *syntax, size_t *offset) {
    for (;;) {
        const char *text = syntax->source + *offset;
        const char *end = starts_with(text, "/*") ? strstr(text + 2, "*/") : NULL;
        if (is_blank(*text)) {
            ++*offset;
        } else if (starts_with(text, "//")) {
            *offset += strcspn(text, "\n");
        } else if (end) {
            *offset += (size_t)(end + 2 - text);
        } else {
            if (starts_with(text, "/*"))
                sva_error(syntax, *offset, "this comment is never closed");
            return !starts_with(text, "/*");
        }
    }
}

bool sva_lex(Syntax *syntax) {
    Text word = {0};
    size_t offset = 0;
    size_t last_end = 0;
    bool ok = true;
    while ((ok = skip_space(syntax, &offset)) && syntax->source[offset]) {
        Token token = {.start = offset};
        text_cut(&word, 0);
        offset += read_token(syntax->source + offset, &word, &token.kind);
        token.text = names_add(&syntax->words, text_string(&word));
        token.end = last_end = offset;
        vec_push(&syntax->tokens, token);
    }
    vec_push(&syntax->tokens, (Token){TOKEN_END, names_add(&syntax->words, "the end of the file"),
                                      last_end, last_end});
    vec_free(&word);
    return ok;
}

#include "design/verilog/front/text/originals.h"

#include "base/encoding.h"
#include "base/input.h"

#include <string.h>
#include <sys/stat.h>

enum {
    MOST_QUOTED_BYTES = 200,
    MOST_TOKENS_A_LINE = 2000, /* beyond these, a token is not looked for */
};

void preprocessed_free(Preprocessed *source) {
    for (size_t i = 0; i < source->originals.count; i++) {
        free(source->originals.at[i].path);
        vec_free(&source->originals.at[i].text);
        vec_free(&source->originals.at[i].tokens);
    }
    vec_free(&source->originals);
    names_free(&source->marks);
    vec_free(&source->tokens);
    vec_free(&source->text);
    *source = (Preprocessed){0};
}

Place preprocessed_place(const Preprocessed *source, TokenId id) {
    const Token *token = token_at(&source->tokens, id);
    return token->file < source->originals.count
               ? (Place){source->originals.at[token->file].path, token->line}
               : NOWHERE;
}

void read_again(const char *path, Text *text) {
    struct stat file;
    Diags ignored = {0};
    Input *input = stat(path, &file) == 0 && S_ISREG(file.st_mode) && strcmp(path, "-") != 0
                       ? input_open(path, &ignored)
                       : NULL;
    if (input)
        (void)input_read_all(input, text);
    input_close(input);
    diags_clear(&ignored);
}

static const Original *original_of(Preprocessed *source, const Token *token) {
    if (token->file >= source->originals.count)
        return NULL;
    Original *original = &source->originals.at[token->file];
    if (!original->is_read)
        read_again(original->path, &original->text);
    original->is_read = true;
    if (!original->tokens.count)
        tokens_read(&original->tokens, text_string(&original->text), NULL);
    return original;
}

static TokenId first_on_line(const Tokens *tokens, uint32_t line) {
    TokenId low = 0;
    for (TokenId high = (TokenId)tokens->count; low < high;) {
        const TokenId middle = low + (high - low) / 2;
        if (tokens->at[middle].line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The same token in the user's line, by counting its like; NO_TOKEN if a macro made it. */
static TokenId find_written(const Preprocessed *source, TokenId id, const Tokens *written) {
    const Token *token = &source->tokens.at[id];
    uint32_t earlier = 0;
    for (TokenId k = id - 1; token_at(&source->tokens, k)->line == token->line &&
                             token_at(&source->tokens, k)->file == token->file;
         k--) {
        if (id - k > MOST_TOKENS_A_LINE)
            return NO_TOKEN;
        earlier += tokens_alike(&source->tokens.at[k], token);
    }
    for (TokenId k = first_on_line(written, token->line);
         k < written->count && written->at[k].line == token->line; k++) {
        if (written->at[k].kind == TOKEN_DIRECTIVE && token_is(written, k + 1, "(") &&
            written->at[k + 1].partner + 1 >= first_on_line(written, token->line + 1) - 1)
            break;
        if (tokens_alike(&written->at[k], token) && !earlier--)
            return k;
    }
    return NO_TOKEN;
}

static void add_tokens(const Tokens *tokens, TokenId first, TokenId end, Text *text) {
    const size_t start = text->count;
    for (TokenId id = first; id < end && id < tokens->count; id++) {
        const Token *token = &tokens->at[id];
        if (text->count - start + token->length > MOST_QUOTED_BYTES) {
            text_add(text, " ...");
            break;
        }
        if (id > first && token[-1].text + token[-1].length != token->text)
            text_add_char(text, ' ');
        if (token->kind != TOKEN_PRAGMA)
            text_add_bytes(text, token->text, token->length);
    }
    for (size_t i = start; i < text->count; i++)
        if (text->at[i] == '\n' || text->at[i] == '\t')
            text->at[i] = ' ';
    if (text->count)
        mask_controls(text->at + start);
}

/* The macro's call that this line is in, or else the line; false if it has no macro. */
static bool quote_macro(const Tokens *written, uint32_t line, Text *text) {
    TokenId first = first_on_line(written, line);
    TokenId end = first;
    bool has_macro = false;
    for (; end < written->count && written->at[end].line == line && end - first < MOST_QUOTED_BYTES;
         end++) {
        const TokenId partner = written->at[end].partner;
        if (partner < first && token_at(written, partner - 1)->kind == TOKEN_DIRECTIVE)
            first = partner - 1, has_macro = true;
        has_macro = has_macro || written->at[end].kind == TOKEN_DIRECTIVE;
        if (written->at[end].kind == TOKEN_DIRECTIVE && token_is(written, end + 1, "("))
            end = written->at[end + 1].partner;
    }
    if (has_macro)
        add_tokens(written, first, end, text);
    return has_macro;
}

void preprocessed_spell(const Preprocessed *source, TokenId first, TokenId end, Text *text) {
    add_tokens(&source->tokens, first, end, text);
}

/* Code that is compiled out must not be quoted as if it had run. */
static bool has_conditional(const Tokens *tokens, TokenId first, const char *closers) {
    for (const TokenId end = tokens_find(tokens, first, closers); first < end; first++)
        if (token_in(tokens, first, " `ifdef `ifndef `elsif `else `endif "))
            return true;
    return false;
}

void preprocessed_quote(Preprocessed *source, TokenId id, const char *closers, const char *ending,
                        Text *text) {
    const Original *original = original_of(source, token_at(&source->tokens, id));
    if (!original)
        return;
    const TokenId written = find_written(source, id, &original->tokens);
    if (written == NO_TOKEN && quote_macro(&original->tokens, source->tokens.at[id].line, text))
        return;
    const bool is_plain =
        written != NO_TOKEN && !has_conditional(&original->tokens, written, closers);
    const Tokens *tokens = is_plain ? &original->tokens : &source->tokens;
    const TokenId first = is_plain ? written : id;
    add_tokens(tokens, first, tokens_find(tokens, first, closers), text);
    text_add(text, ending);
}

void point_into(const char *text, Place place, size_t column, Diags *diags) {
    for (uint64_t line = 1; text && line < place.line; line++) {
        text = strchr(text, '\n');
        text += text != NULL;
    }
    if (text && *text && place.file && place.line)
        diag_point(diags, place, text, column < strcspn(text, "\n") ? column : strspn(text, " \t"));
}

void preprocessed_point(Preprocessed *source, TokenId id, Diags *diags) {
    const Original *original = original_of(source, token_at(&source->tokens, id));
    if (!original)
        return;
    const TokenId written = find_written(source, id, &original->tokens);
    size_t column = SIZE_MAX;
    if (written != NO_TOKEN) {
        const char *at = original->tokens.at[written].text;
        for (column = 0; at > original->text.at && at[-1] != '\n'; at--)
            column++;
    }
    point_into(text_string(&original->text), preprocessed_place(source, id), column, diags);
}

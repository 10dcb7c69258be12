#include "design/verilog/front/text/rewrite.h"

#include "design/verilog/front/text/shields.h"

#include <string.h>

enum {
    MOST_NESTING = 16 /* of marks; each level copies its index once more */
};

/* The sign bit of a negative index is its highest 1, as it was extended with zeros. */
static const char preamble[] =
    "function automatic integer " INDEX_MARK "(input [63:0] u, input n, input integer w); "
    "return n ? u[31:0] - (32'd1 << $clog2(u + 64'd1)) : u[31:0]; endfunction "
    "function automatic logic " CHECK_MARK "(input c); return c; endfunction";

typedef struct {
    const RewriteSpec *spec;
    const Tokens *in;
    Note *notes;  /* for each token, and for the end */
    Names scopes; /* of interface instances and ports, whose indices must be plain constants */
    Rewritten *out;
} Rewriter;

static Note *note_at(const Rewriter *r, TokenId id) {
    return &r->notes[id < r->in->count ? id : r->in->count];
}

/* Adds tokens of our own, which blanks part, on behalf of the token `origin`. */
static void make(Rewriter *r, TokenId origin, const char *words) {
    while (*words) {
        Token token = *token_at(r->in, origin);
        token.text = words;
        token.length = (uint32_t)strcspn(words, " ");
        token.kind = TOKEN_SIGN;
        vec_push(&r->out->tokens, token);
        words += token.length + (words[token.length] == ' ');
    }
}

static void copy(Rewriter *r, TokenId id, TokenId end) {
    for (; id < end && id < r->in->count; id++)
        if (!r->notes[id].is_dropped)
            vec_push(&r->out->tokens, r->in->at[id]);
}

static void copy_between(Rewriter *r, const char *before, TokenId id, TokenId end,
                         const char *after) {
    make(r, id, before);
    copy(r, id, end);
    make(r, id, after);
}

static bool follows_scope(const Rewriter *r, TokenId bracket) {
    const Token *token = token_at(r->in, bracket - 1);
    char *name = string_printf("%.*s", (int)token->length, token->text);
    const bool is_scope = names_find(&r->scopes, name) != NO_NAME;
    free(name);
    return is_scope;
}

/* Brackets also hold the dimensions of declarations. A mark does no harm in those of one value. */
static bool needs_mark(const Rewriter *r, TokenId open, TokenId stop) {
    const Tokens *in = r->in;
    if (in->at[open].partner <= open + 1 || r->notes[open].is_unmarked || follows_scope(r, open) ||
        token_is(in, tokens_operand_start(in, open - 1) - 2, "foreach"))
        return false;
    for (TokenId id = open; id < in->at[open].partner; id++)
        if (token_in(in, id, " ++ -- $ "))
            return false;
    if (r->notes[open].is_out_of_range)
        return true;
    const Token *only = stop == open + 2 ? &in->at[open + 1] : NULL;
    if (only && (strspn(only->text, "0123456789") == only->length ||
                 token_in(in, open + 1, " * string int integer byte longint ")))
        return false;
    return token_in(in, stop, " ] +: -: ");
}

/* As `make`, with H and L for the bounds of the range at `open`. */
static void make_with_bounds(Rewriter *r, TokenId open, const char *const *pieces, size_t count) {
    const TokenId colon = tokens_find(r->in, open + 1, " : ");
    for (size_t i = 0; i < count; i++) {
        if (strcmp(pieces[i], "H") == 0)
            copy_between(r, "(", open + 1, colon, ")");
        else if (strcmp(pieces[i], "L") == 0)
            copy_between(r, "(", colon + 1, r->in->at[open].partner, ")");
        else
            make(r, open, pieces[i]);
    }
}

/* `[H:L]` is written as a `+:` from the lesser bound. */
static void mark_range(Rewriter *r, TokenId open) {
    static const char *const least[] = {"(", "H", "<", "L", "?", "H", ":", "L", ")"};
    static const char *const width[] = {"( 1 + (", "H", "<", "L", "?", "L",  "-",
                                        "H",       ":", "H", "-", "L", ") )"};
    make(r, open, "[ " INDEX_MARK " ( $unsigned (");
    make_with_bounds(r, open, least, COUNT_OF(least));
    make(r, open, ") ,");
    make_with_bounds(r, open, least, COUNT_OF(least));
    make(r, open, "< 0 , $bits ( {");
    make_with_bounds(r, open, width, COUNT_OF(width));
    make(r, open, "{ 1'b0 } } ) ) +:");
    make_with_bounds(r, open, width, COUNT_OF(width));
    make(r, open, "]");
}

/* NOLINTBEGIN(misc-no-recursion): to MOST_NESTING */
static TokenId rewrite_token(Rewriter *r, TokenId id, unsigned nesting);

static void mark_index(Rewriter *r, TokenId open, TokenId stop, unsigned nesting) {
    const TokenId close = r->in->at[open].partner;
    copy(r, open, open + 1);
    make(r, open, INDEX_MARK " ( $unsigned (");
    for (TokenId id = open + 1; id < stop;)
        id = rewrite_token(r, id, nesting + 1);
    copy_between(r, ") , (", open + 1, stop, ") < 0 ,");
    if (stop == close)
        make(r, open, "1 )");
    else
        copy_between(r, token_is(r->in, stop, "-:") ? "- $bits ( { (" : "$bits ( { (", stop + 1,
                     close, ") { 1'b0 } } ) )");
    copy(r, stop, close + 1);
}

static bool begins_assertion(const Rewriter *r, TokenId id) {
    return !r->spec->is_verilog_2005 && token_in(r->in, id, " assert assume cover restrict ") &&
           token_in(r->in, id + 1, " ( # final property sequence ");
}

static bool has_label(const Rewriter *r, TokenId keyword) {
    return token_is(r->in, keyword - 1, ":") && !r->notes[keyword - 1].ends_case_item;
}

/* The label becomes the name of the block around it. */
static TokenId rewrite_assertion(Rewriter *r, TokenId keyword) {
    const TokenId end = tokens_after_statement(r->in, keyword);
    const TokenId action = tokens_after_condition(r->in, keyword);
    const bool is_procedural = r->notes[keyword].is_procedural;
    if (token_in(r->in, keyword + 1, " property sequence ")) {
        if (!r->out->skipped++)
            r->out->first_skipped = keyword;
        make(r, keyword, ";");
        return end;
    }
    make(r, keyword, is_procedural ? "begin" : "always_comb begin");
    if (has_label(r, keyword)) {
        copy(r, keyword - 1, keyword);
        copy(r, keyword - 2, keyword - 1);
    }
    make(r, keyword, "if ( " CHECK_MARK " ( |");
    for (TokenId id = tokens_find(r->in, keyword, " ( ; "); id < action && id < r->in->count;)
        id = rewrite_token(r, id, 0);
    make(r, keyword, token_is(r->in, action, "else") ? ") ) ;" : ") )");
    note_at(r, end)->blocks_ended++;
    return action;
}

static TokenId rewrite_part(Rewriter *r, TokenId id, unsigned nesting) {
    if (token_is(r->in, id, "[") && nesting < MOST_NESTING && !r->notes[id].is_dropped) {
        const TokenId stop = tokens_find(r->in, id + 1, " : +: -: , ");
        if (needs_mark(r, id, stop)) {
            if (token_is(r->in, stop, ":"))
                mark_range(r, id);
            else
                mark_index(r, id, stop, nesting);
            return r->in->at[id].partner + 1;
        }
    }
    copy(r, id, id + 1);
    return id + 1;
}

/* Returns the next token to rewrite. */
static TokenId rewrite_token(Rewriter *r, TokenId id, unsigned nesting) {
    if (r->notes[id].begins_sum)
        make(r, id, "- - (");
    const TokenId next = rewrite_part(r, id, nesting);
    if (r->notes[next - 1].ends_sum)
        make(r, next - 1, ")");
    return next;
}
/* NOLINTEND(misc-no-recursion) */

/* If this operator has the same name and selects on both sides, the token after them; else 0. */
static TokenId after_twin(const Tokens *in, TokenId sign) {
    if (!token_in(in, sign, " ^ ~^ ^~ - / == != < > >= "))
        return 0;
    TokenId right = sign + 1;
    for (TokenId left = tokens_operand_start(in, sign - 1); left != sign; left++, right++)
        if (left > sign || !tokens_alike(&in->at[left], token_at(in, right)))
            return 0;
    return token_is_word(in, sign + 1) && !token_in(in, right, " [ . ( ' :: ++ -- ") ? right : 0;
}

static TokenId rewrite_item(Rewriter *r, TokenId id) {
    if (r->notes[id].is_dropped)
        return id + 1;
    if (begins_assertion(r, id))
        return rewrite_assertion(r, id);
    if (begins_assertion(r, id + 2) && has_label(r, id + 2))
        return id + 2;
    if (r->notes[id].is_missing) {
        make(r, id, "$error ( \"" MARK_PREFIX "\" ) ;");
        return tokens_find(r->in, id, " ; ") + 1;
    }
    if (r->notes[id].parts_list) {
        make(r, id, "; initial begin end assign");
        return id + 1;
    }
    if (r->notes[id].stands_apart)
        make(r, id, r->notes[id].is_procedural ? "begin" : "initial begin end");
    const TokenId twin_end = after_twin(r->in, id);
    if (!twin_end)
        return rewrite_token(r, id, 0);
    copy_between(r, "", id, id + 1, "(");
    note_at(r, twin_end)->ends_power = true;
    return id + 1;
}

static void add_line(Rewriter *r, const char *line) {
    Token token = *token_at(r->in, NO_TOKEN);
    token.text = line;
    token.length = (uint32_t)strlen(line);
    vec_push(&r->out->tokens, token);
}

void rewrite(const RewriteSpec *spec, Rewritten *result) {
    Rewriter r = {spec, spec->tokens, .out = result};
    r.notes = take_notes(r.in, spec->outline, &r.scopes);
    note_shields(r.in, r.notes);
    for (size_t i = 0; i < spec->out_of_range.count; i++)
        note_at(&r, spec->out_of_range.at[i])->is_out_of_range = true;
    for (size_t i = 0; i < spec->unmarked.count; i++)
        note_at(&r, spec->unmarked.at[i])->is_unmarked = true;
    for (size_t i = 0; i < spec->missing.count; i++)
        note_at(&r, spec->missing.at[i])->is_missing = true;
    add_line(&r, preamble);
    if (spec->is_verilog_2005)
        add_line(&r, "`begin_keywords \"1364-2005\"");
    for (TokenId id = 0; id < r.in->count; id = rewrite_item(&r, id)) {
        if (r.notes[id].ends_power)
            make(&r, id - 1, "** " POWER_MARK " )");
        for (uint32_t i = 0; i < r.notes[id].blocks_ended; i++)
            make(&r, id - 1, "end");
    }
    tokens_pair(&result->tokens);
    names_free(&r.scopes);
    free(r.notes);
}

void rewritten_print(const Rewritten *rewritten, Text *text) {
    for (size_t i = 0; i < rewritten->tokens.count; i++) {
        const Token *token = &rewritten->tokens.at[i];
        const size_t start = text->count;
        text_add_bytes(text, token->text, token->length);
        for (size_t k = start; k < text->count; k++)
            if (text->at[k] == '\n' || text->at[k] == '\r')
                text->at[k] = ' ';
        text_add_char(text, '\n');
    }
}

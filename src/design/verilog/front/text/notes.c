#include "design/verilog/front/text/notes.h"

#include <string.h>

typedef struct {
    const Tokens *in;
    const Outline *outline;
    Note *notes;
    Names *scopes;
} Noter;

static void drop(Noter *noter, TokenId id, TokenId end) {
    for (; id < end && id < noter->in->count; id++)
        noter->notes[id].is_dropped = true;
}

/* Drops up to the closer and its label, if there is one: else the opener was a plain name. */
static void drop_through(Noter *noter, TokenId id, const char *closer) {
    TokenId end = id;
    while (end < noter->in->count && !token_is(noter->in, end, closer) &&
           !token_is(noter->in, end, "endmodule"))
        end++;
    if (token_is(noter->in, end, closer))
        drop(noter, id, end + (token_is(noter->in, end + 1, ":") ? 3 : 1));
}

/* `IDLE: assert (a);` has no label if it is an arm of a case. */
static void note_case_items(Noter *noter, TokenId keyword) {
    const TokenId end = noter->in->at[keyword].partner;
    for (TokenId id = tokens_after(noter->in, keyword + 1); id < end;) {
        if (!token_is(noter->in, id, "default") || token_is(noter->in, id + 1, ":"))
            id = tokens_find(noter->in, id, " : ");
        noter->notes[id < end ? id : end].ends_case_item = true;
        id = tokens_after_statement(noter->in, id + 1);
    }
}

static void note_interface_names(Noter *noter, TokenId type) {
    TokenId id =
        token_in(noter->in, type + 1, " . # ") ? tokens_after(noter->in, type + 2) : type + 1;
    while (token_is_word(noter->in, id)) {
        names_add_bytes(noter->scopes, noter->in->at[id].text, noter->in->at[id].length);
        for (id++; token_in(noter->in, id, " [ ( ");)
            id = tokens_after(noter->in, id);
        if (!token_is(noter->in, id++, ",") || !token_in(noter->in, id + 1, " [ ( "))
            break;
    }
}

/* The preprocessor moves the event of a `public_flat_rw` out of its comment. */
static TokenId after_pragma(const Tokens *tokens, TokenId id) {
    return starts_with(tokens->at[id].text, "/*verilator public") && token_is(tokens, id + 1, "@")
               ? tokens_after(tokens, id + 2)
               : id + 1;
}

static bool is_wanted_pragma(const Token *token) {
    return starts_with(token->text, "/*verilator lint_") &&
           !memmem(token->text, token->length, "SELRANGE", strlen("SELRANGE"));
}

/* Tasks that change no value. Verilator would give some of them variables, and puts no coverage
 * points in a block that may stop. */
static bool is_silenced(const Tokens *tokens, TokenId id) {
    static const char *const families[] = {"$display", "$fdisplay", "$strobe", "$fstrobe",
                                           "$monitor", "$fmonitor", "$write",  "$fwrite",
                                           "$dump",    "$assert"};
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (starts_with(tokens->at[id].text, families[i]))
            return true;
    return token_in(tokens, id,
                    " $finish $stop $exit $fatal $error $warning $info $fclose $fflush "
                    "$timeformat $printtimescale ");
}

static void note_declaration(Noter *noter, TokenId id) {
    const Tokens *in = noter->in;
    if (noter->notes[id].is_procedural && is_silenced(in, id))
        drop(noter, id, token_is(in, id + 1, "(") ? tokens_after(in, id + 1) : id + 1);
    else if (token_is(in, id, "specify"))
        drop_through(noter, id, "endspecify");
    else if (token_is(in, id, "covergroup"))
        drop_through(noter, id, "endgroup");
    else if (token_in(in, id, " property sequence ") &&
             !token_in(in, id - 1, " assert assume cover restrict "))
        drop_through(noter, id, token_is(in, id, "property") ? "endproperty" : "endsequence");
    else if (token_in(in, id, " default global ") &&
             (token_is(in, id + 2, "iff") ||
              (token_is(in, id + 1, "clocking") && token_is(in, id + 3, ";"))))
        drop(noter, id, tokens_find(in, id, " ; ") + 1);
    else if (token_is(in, id, "clocking"))
        drop_through(noter, id - token_in(in, id - 1, " default global "), "endclocking");
}

static void note_all(Noter *noter) {
    const Tokens *in = noter->in;
    TokenId procedure_end = 0;
    for (TokenId id = 0; id < in->count; id++) {
        noter->notes[id].is_procedural = id < procedure_end;
        if (in->at[id].kind == TOKEN_PRAGMA && !is_wanted_pragma(&in->at[id]))
            drop(noter, id, after_pragma(in, id));
        if (noter->notes[id].is_dropped || !token_is_word(in, id))
            continue;
        const Unit *unit = outline_find(noter->outline, in, id);
        if ((unit && !unit->is_module) || token_is(in, id, "interface"))
            note_interface_names(noter, id);
        else if (token_in(in, id, " case casez casex "))
            note_case_items(noter, id);
        else if (id >= procedure_end && token_in(in, id,
                                                 " always always_ff always_comb always_latch "
                                                 "initial final assert assume cover "))
            procedure_end = tokens_after_statement(in, id);
        else if (token_in(in, id, " function task ") && !token_in(in, id - 2, " import export ") &&
                 !token_in(in, id - 1, " context pure import export "))
            procedure_end = tokens_find(in, id, " endfunction endtask endmodule ");
        else
            note_declaration(noter, id);
    }
}

Note *take_notes(const Tokens *tokens, const Outline *outline, Names *scopes) {
    Noter noter = {tokens, outline, NEW(Note, tokens->count + 1), scopes};
    for (size_t i = 0; i < outline->units.count; i++)
        if (!outline->units.at[i].is_needed)
            drop(&noter, outline->units.at[i].first, outline->units.at[i].end);
    note_all(&noter);
    return noter.notes;
}

#include "sva/sva.h"

#include "base/encoding.h"
#include "base/input.h"
#include "circuit/select.h"
#include "sva/compile.h"

#include <string.h>

/* A name must find the monitor alone when it is given to `why`. */
static void check_name(const Compiler *compiler, const Statement *statement, IntMap *used) {
    const Syntax *syntax = compiler->syntax;
    const char *name = names_get(&syntax->words, statement->name);
    if ((*intmap_at(used, statement->name))++)
        (void)SVA_FAIL(syntax, statement->token, "the name '%s' is used twice", name);
    else if (names_find(&compiler->design->names, name) != NO_NAME)
        (void)SVA_FAIL(syntax, statement->token, "'%s' is the name of a signal; choose another",
                       name);
}

/* What rises at the clock's edges; NO_LIT if every cycle counts. Unless the design follows its
 * clocks, a cycle is a step whatever the clock is called, so there can be only one. */
static Lit find_clock(Compiler *compiler, SvaClock clock) {
    const Syntax *syntax = compiler->syntax;
    if (!clock.token)
        return NO_LIT;
    const char *name = sva_word(syntax, clock.token);
    compiler->first_clock = compiler->first_clock ? compiler->first_clock : clock.token;
    if (!compiler->design->follows_clocks) {
        if (strcmp(sva_word(syntax, compiler->first_clock), name) != 0)
            (void)SVA_FAIL(syntax, clock.token,
                           "a second clock is not supported, as the design has one");
        return NO_LIT;
    }
    SignalId signal = NO_SIGNAL;
    if (select_one(compiler->design, name, ALL_KINDS, "the clock", &signal, syntax->diags))
        return lit_not_if(signal_lit(compiler->design, signal), clock.falls);
    sva_locate(syntax, syntax->tokens.at[clock.token].start);
    return NO_LIT;
}

/* What was compiled under another clock cannot be shared. */
static void set_clock(Compiler *compiler, Lit active) {
    if (active == compiler->active)
        return;
    compiler->active = active;
    compiler->tick = extension_set_clock(compiler->extension, active);
    memset(compiler->booleans, 0xff, compiler->syntax->nodes.count * sizeof(Lit));
    for (size_t i = 0; i < names_count(&compiler->syntax->words); i++)
        compiler->signals[i].count = compiler->matches[i].count = 0;
}

static void compile_statement(Compiler *compiler, const Statement *statement, uint64_t line) {
    char *name = mem_string(names_get(&compiler->syntax->words, statement->name));
    mask_controls(name);
    extension_start_monitor(compiler->extension, name);
    free(name);
    compiler->kind = statement->kind;
    set_clock(compiler, find_clock(compiler, statement->clock));
    compiler->monitor =
        (Monitor){.trigger = NO_LIT, .line = line, .is_sampled = compiler->active != NO_LIT};
    compiler->enabled = statement->disable == NO_NODE
                            ? LIT_TRUE
                            : lit_not(sva_boolean(compiler, statement->disable));
    const Lit result = extension_and(compiler->extension,
                                     sva_property(compiler, statement->property), compiler->tick);
    if (compiler->monitor.trigger != NO_LIT)
        compiler->monitor.trigger =
            extension_and(compiler->extension, compiler->monitor.trigger, compiler->tick);
    extension_add_monitor(compiler->extension, statement->kind,
                          lit_not_if(result, statement->kind == SIGNAL_CONSTRAINT),
                          compiler->monitor);
    intmap_free(&compiler->involved);
}

static Circuit *compile(const Syntax *syntax, const Circuit *design) {
    const size_t words = names_count(&syntax->words);
    Compiler compiler = {
        syntax,
        design,
        extension_new(design),
        NEW(LitList, words),
        NEW(Matches, words),
        .booleans = memset(NEW(Lit, syntax->nodes.count), 0xff, syntax->nodes.count * sizeof(Lit)),
        .active = NO_LIT,
        .tick = LIT_TRUE};
    IntMap used = {0};
    uint64_t line = 1;
    for (size_t i = 0, offset = 0; i < syntax->statements.count && !sva_failed(&compiler); i++) {
        const Statement *statement = &syntax->statements.at[i];
        for (; offset < syntax->tokens.at[statement->token].start; offset++)
            line += syntax->source[offset] == '\n';
        check_name(&compiler, statement, &used);
        compile_statement(&compiler, statement, line);
    }
    if (extension_is_full(compiler.extension))
        diag_error(syntax->diags, (Place){syntax->file, line},
                   "the monitors need more than %d gates and latches", MAX_MONITOR_NETS);
    Circuit *circuit = sva_failed(&compiler) ? NULL : extension_finish(compiler.extension);
    for (size_t i = 0; i < words; i++) {
        vec_free(&compiler.signals[i]);
        vec_free(&compiler.matches[i]);
    }
    free(compiler.signals);
    free(compiler.matches);
    free(compiler.booleans);
    intmap_free(&used);
    extension_free(compiler.extension);
    return circuit;
}

Circuit *assertions_compile(const Circuit *design, const char *text, const char *name,
                            Diags *diags) {
    Syntax syntax = {text, name, .diags = diags};
    Circuit *circuit = sva_lex(&syntax) && sva_parse(&syntax) ? compile(&syntax, design) : NULL;
    names_free(&syntax.words);
    vec_free(&syntax.tokens);
    vec_free(&syntax.nodes);
    vec_free(&syntax.statements);
    return circuit;
}

Circuit *assertions_load(const Circuit *design, const char *path, Diags *diags) {
    Input *input = input_open(path, diags);
    if (!input)
        return NULL;
    Text text = {0};
    const bool is_read = input_read_all(input, &text);
    const char *file = input_place(input).file;
    Circuit *circuit = is_read ? assertions_compile(design, text_string(&text), file, diags) : NULL;
    if (circuit && !circuit->monitors.count)
        diag_warn(diags, IN_FILE(file), "the file holds no assertion");
    vec_free(&text);
    input_close(input);
    return circuit;
}

/* Whether the lexer reads it as one name. */
static bool is_plain_name(const char *name) {
    Diags diags = {0};
    Syntax syntax = {name, "", .diags = &diags};
    const bool is_plain = sva_lex(&syntax) && syntax.tokens.count == 2 &&
                          syntax.tokens.at[0].kind == TOKEN_NAME &&
                          strcmp(sva_word(&syntax, 0), name) == 0 && !sva_is_keyword(name);
    names_free(&syntax.words);
    vec_free(&syntax.tokens);
    diags_clear(&diags);
    return is_plain;
}

void assertion_spell(Text *text, const char *name) {
    text_printf(text, is_plain_name(name) ? "%s" : "\\%s ", name);
}

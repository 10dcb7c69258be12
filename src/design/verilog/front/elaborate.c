#include "design/verilog/front/elaborate.h"

#include "design/verilog/front/verilator.h"

#include <errno.h>

#define MISSING "Cannot find file containing "

enum {
    MOST_ROUNDS = 8
};

/* Coverage points keep `if` and `else` from being merged, and public signals keep their readers
 * when they are constant. The first two foldings of constants are not needed. */
static const char *const flags[] = {
    "--xml-only",        "--xml-output",
    VERILATOR_OUTPUT,    "-O0",
    "-fno-assemble",     "-fno-const-before-dfg",
    "--coverage-line",   "--public-flat-rw",
    "--no-timing",       "-Wno-fatal",
    "-Wno-lint",         "-Wno-style",
    "-Wno-STMTDLY",      "-Wno-ASSIGNDLY",
    "-Wno-BLKANDNBLK",   "-Wwarn-SELRANGE",
    "-Werror-USERERROR", "-Werror-USERFATAL",
    "--error-limit",     "1000",
    "--unroll-count",    "1024",
    "--top-module",
};

/* Verilator cuts a number without a size to 32 bits. The caller frees the result. */
static char *parameter_flag(const char *setting) {
    const char *value = strchr(setting, '=') + 1;
    Text digits = {0};
    for (const char *c = value; *c; c++)
        if (*c != '_')
            text_add_char(&digits, *c);
    char *end = NULL;
    errno = 0;
    const long long number = strtoll(text_string(&digits), &end, 10);
    const bool is_huge = errno == ERANGE;
    const int head = (int)(value - setting);
    char *flag =
        *end || (number >= INT32_MIN && number <= INT32_MAX) ? string_printf("-G%s", setting)
        : is_huge ? string_printf("-G%.*s%zu'sd%s", head, setting, 4 * digits.count, digits.at)
                  : string_printf("-G%.*s64'sh%llx", head, setting, (unsigned long long)number);
    vec_free(&digits);
    return flag;
}

static bool run(const ElaborationSpec *spec, const Rewritten *rewritten, VerilatorResult *result,
                Diags *diags) {
    Text text = {0};
    rewritten_print(rewritten, &text);
    VerilatorJob job = {.input = &text, .is_confined = true};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        vec_push(&job.arguments, flags[i]);
    vec_push(&job.arguments, spec->top);
    const size_t borrowed = job.arguments.count;
    for (size_t i = 0; i < spec->parameters.count; i++)
        vec_push(&job.arguments, parameter_flag(spec->parameters.at[i]));
    const bool ok = verilator_run(&job, result, diags);
    for (size_t i = borrowed; i < job.arguments.count; i++)
        free((char *)job.arguments.at[i]);
    vec_free(&job.arguments);
    vec_free(&text);
    return ok;
}

static TokenId complaint_token(const Complaint *complaint, const Tokens *tokens) {
    if (!complaint->file || strcmp(complaint->file, VERILATOR_INPUT) != 0)
        return NO_TOKEN;
    return complaint->line <= tokens->count ? complaint->line - 1 : (TokenId)tokens->count - 1;
}

/* Verilator warns of a constant select that is out of range, and then wraps it round. */
static void list_out_of_range(const VerilatorResult *result, const Tokens *tokens, TokenIds *list) {
    const char *messages = text_string(&result->messages);
    for (Complaint complaint = {0}; next_complaint(&messages, "%Warning-SELRANGE", &complaint);) {
        const TokenId id = complaint_token(&complaint, tokens);
        if (token_is(tokens, id, "[") && !token_is(tokens, id + 1, INDEX_MARK) &&
            !strstr(complaint.text, "backward"))
            vec_push(list, tokens->at[id].origin);
    }
}

/* Some indices must be plain constants, such as those of a slice of an unpacked array. */
static void list_refused(const VerilatorResult *result, const Tokens *tokens, RewriteSpec *how) {
    const char *messages = text_string(&result->messages);
    for (Complaint complaint = {0}; next_complaint(&messages, "%Error", &complaint);) {
        const TokenId id = complaint_token(&complaint, tokens);
        if (token_is(tokens, id, INDEX_MARK) || token_is(tokens, id + 1, INDEX_MARK))
            vec_push(&how->unmarked, tokens->at[id].origin);
        else if (starts_with(complaint.text, MISSING) && begins_instance(tokens, id) &&
                 !token_in(tokens, id - 1, " ( , "))
            vec_push(&how->missing, tokens->at[id].origin);
    }
}

static bool uses_later_package(const Tokens *tokens, TokenId id) {
    for (TokenId later = id; later < tokens->count; later++)
        for (TokenId near = id ? id - 1 : 0; token_is(tokens, later, "package") && near <= id + 1;
             near++)
            if (tokens_alike(token_at(tokens, near), token_at(tokens, later + 1)))
                return true;
    return false;
}

static void reject_at(const ElaborationSpec *spec, TokenId id, const char *text, Diags *diags) {

    static const char undefined[] = "Define or directive not defined";
    const Place place = preprocessed_place(spec->source, id);
    if (starts_with(text, MISSING) || strcmp(text, MARK_PREFIX) == 0) {
        const Token *name = token_at(&spec->source->tokens, id);
        diag_error(diags, place, "there is no module or interface '%.*s'", (int)name->length,
                   name->text);
        diag_hint(diags, "add the file that defines it, or its folder with -y in a file list");
    } else if (strstr(text, "--timing") || strstr(text, "--no-timing")) {
        diag_error(diags, place, "a statement that waits cannot be turned into gates");
        diag_hint(
            diags,
            "give the design without its testbench, and the testbench's dump with --stimulus");
    } else {
        Text plain = {0};
        verilator_unmangle(text, &plain);
        diag_error(diags, place, "%s", text_string(&plain));
        vec_free(&plain);
    }
    if (uses_later_package(&spec->source->tokens, id))
        diag_hint(diags, "give the file with the package before the files that use it");
    else if (starts_with(text, undefined))
        diag_hint(diags, "define it with -D, or give the file that does before this one");
    preprocessed_point(spec->source, id, diags);
}

static void reject(const ElaborationSpec *spec, const VerilatorResult *result, const Tokens *tokens,
                   Diags *diags) {
    const char *messages = text_string(&result->messages);
    Complaint complaint = {0};
    const TokenId id = next_complaint(&messages, "%Error", &complaint)
                           ? token_at(tokens, complaint_token(&complaint, tokens))->origin
                           : NO_TOKEN;
    if (id == NO_TOKEN)
        verilator_reject(result, diags);
    else
        reject_at(spec, id, complaint.text, diags);
    complaint_free(&complaint);
}

static bool read_result(const ElaborationSpec *spec, const VerilatorResult *output,
                        Elaboration *result, Diags *diags) {
    const Rewritten *rewritten = &result->rewritten;
    if (!output->succeeded) {
        reject(spec, output, &rewritten->tokens, diags);
        return false;
    }
    TokenId too_deep = NO_TOKEN;
    result->netlist = raw_from_xml(&output->output, &result->arena, &too_deep, diags);
    if (too_deep != NO_TOKEN)
        reject_at(spec, token_at(&rewritten->tokens, too_deep)->origin,
                  "statements or expressions are nested too deeply: split this one", diags);
    if (result->netlist && rewritten->skipped)
        diag_warn(diags, preprocessed_place(spec->source, rewritten->first_skipped),
                  "%u concurrent assertion%s skipped, %s; immediate ones are tracked",
                  rewritten->skipped, rewritten->skipped == 1 ? " is" : "s are",
                  rewritten->skipped == 1 ? "here" : "the first here");
    return result->netlist;
}

static size_t count_changes(const RewriteSpec *how) {
    return how->out_of_range.count + how->unmarked.count + how->missing.count;
}

/* What Verilator says of one round may call for another, with the text rewritten to suit. */
bool elaborate(const ElaborationSpec *spec, Elaboration *result, Diags *diags) {
    RewriteSpec how = {&spec->source->tokens, spec->outline,
                       .is_verilog_2005 = spec->is_verilog_2005};
    VerilatorResult output = {0};
    bool ok = true;
    for (size_t round = 0, changes = SIZE_MAX;
         ok && round < MOST_ROUNDS && changes != count_changes(&how); round++) {
        changes = count_changes(&how);
        elaboration_free(result);
        verilator_result_free(&output);
        rewrite(&how, &result->rewritten);
        ok = run(spec, &result->rewritten, &output, diags);
        if (!output.succeeded)
            list_refused(&output, &result->rewritten.tokens, &how);
        else if (!how.out_of_range.count)
            list_out_of_range(&output, &result->rewritten.tokens, &how.out_of_range);
    }
    ok = ok && read_result(spec, &output, result, diags);
    verilator_result_free(&output);
    vec_free(&how.out_of_range);
    vec_free(&how.unmarked);
    vec_free(&how.missing);
    return ok;
}

void elaboration_free(Elaboration *elaboration) {
    vec_free(&elaboration->rewritten.tokens);
    arena_free(&elaboration->arena);
    *elaboration = (Elaboration){0};
}

/* A libFuzzer target for each parser; MVLSEQ_FUZZ names the one to run. tests/fuzz/run drives it.
 *
 * Beyond what the sanitizers see, a parser must either succeed or leave an error, and what it
 * accepts must run alike on both kernels. */
#include "base/input.h"
#include "circuit/bus.h"
#include "cli/options.h"
#include "design/design.h"
#include "design/verilog/front/raw.h"
#include "design/verilog/front/sources.h"
#include "design/verilog/front/text/rewrite.h"
#include "job/ties.h"
#include "search/check/certify.h"
#include "stimulus/stimulus_file.h"
#include "sva/sva.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    CYCLES = 3,
    MOST_ROWS = 1000,
    MOST_HEADER_DIGITS = 4,
};

/* What the files other than designs are read against. */
static const char design_text[] =
    "aag 8 4 2 3 2 1 1 1\n2\n4\n6\n8\n10 14 10\n12 17 1\n10\n12\n16\n14\n"
    "1\n1\n11\n14 4 12\n16 6 9\ni0 clk\ni1 a\ni2 d[0]\ni3 d[1]\n"
    "l0 q[0]\nl1 q[1]\no0 q[0]\no1 q[1]\no2 y\n";

typedef struct {
    const char *path; /* holds the bytes */
    const char *design_path;
    const Circuit *design;
    const char *text; /* the bytes again, up to the first NUL */
    Diags *diags;
} Trial;

_Noreturn void mem_exhausted(void) {
    abort();
}

static void require(bool holds) {
    if (!holds)
        abort();
}

/* Takes the circuit, which may be NULL. */
static bool try_circuit(Circuit *circuit, Diags *diags) {
    if (!circuit)
        return false;
    Stimulus stimulus = {.circuit = circuit, .seed = 1};
    const Policy policy = {.circuit = circuit};
    SignalList all = {0};
    circuit_list(circuit, ALL_KINDS, &all);
    Run *runs[] = {run_new(&stimulus, &policy, &all, &loop_kernel),
                   run_new(&stimulus, &policy, &all, NULL)};
    for (; runs[0]->cycle < CYCLES; run_step(runs[0]), run_step(runs[1])) {
        require(run_settle(runs[0], diags) && run_settle(runs[1], diags));
        for (SignalId s = 0; s < circuit->signals.count; s++)
            require(run_value(runs[0], s) && run_value(runs[0], s) == run_value(runs[1], s));
    }
    Text names = {0};
    describe_signals(circuit, &all, SIZE_MAX, &names);
    vec_free(&names);
    vec_free(&all);
    run_free(runs[0]);
    run_free(runs[1]);
    circuit_free(circuit);
    return true;
}

/* A binary header can ask for millions of inputs, which is slow and no fault. */
static bool has_large_header(const char *text) {
    const char *header = strcasestr(text, "aig");
    size_t digits = 0;
    for (; header && *header && *header != '\n' && digits <= MOST_HEADER_DIGITS; header++)
        digits = is_digit(*header) ? digits + 1 : 0;
    return digits > MOST_HEADER_DIGITS;
}

static bool try_design(const Trial *trial) {
    const LoadOptions options = {.clocking = (Clocking)(strlen(trial->text) % 3)};
    return has_large_header(trial->text) ||
           try_circuit(design_load(trial->path, &options, trial->diags), trial->diags);
}

static bool try_map(const Trial *trial) {
    const LoadOptions options = {.map = trial->path};
    return try_circuit(design_load(trial->design_path, &options, trial->diags), trial->diags);
}

static bool try_assertions(const Trial *trial) {
    return try_circuit(assertions_load(trial->design, trial->path, trial->diags), trial->diags);
}

static void check_levels(Rows *rows, Diags *diags) {
    for (uint64_t cycle = 0; cycle < rows->count; cycle++) {
        const uint8_t *levels = rows_get(rows, cycle, diags);
        for (uint32_t i = 0; i < rows->width; i++)
            require(levels && levels[i] <= LEVEL_X);
    }
}

static bool try_stimulus(const Trial *trial) {
    const size_t dice = strlen(trial->text);
    const StimulusRequest request = {trial->design, .scope = dice % 4 ? NULL : "tb.u",
                                     .samples_at_edge = dice % 3 == 0, .most_rows = MOST_ROWS};
    StimulusFile file;
    const bool ok = stimulus_file_load(&file, trial->path, &request, trial->diags);
    if (ok) {
        require(!file.outputs.count || file.outputs.count == file.inputs.count);
        check_levels(&file.inputs, trial->diags);
        check_levels(&file.outputs, trial->diags);
    }
    stimulus_file_free(&file);
    return ok;
}

static bool try_witness(const Trial *trial) {
    Witnesses witnesses;
    Certificates certificates = {0};
    bool ok = witnesses_load(&witnesses, trial->path, trial->design, trial->diags);
    for (size_t i = 0; ok && i < witnesses.list.count; i++)
        ok = witnesses.list.at[i].claim != CLAIM_FAILS ||
             (certify_resets(trial->design, &witnesses.list.at[i], trial->path, trial->diags) &&
              certify(trial->design, &witnesses.list.at[i], false, &certificates, trial->diags));
    vec_free(&certificates);
    witnesses_free(&witnesses);
    return ok;
}

static bool try_text(const Trial *trial) {
    Input *input = input_open(trial->path, trial->diags);
    for (size_t lines = 0; lines < MOST_ROWS && input_line(input);)
        lines++;
    const bool ok = input_finish(input);
    input_close(input);
    return ok;
}

/* Each line is one argument. */
static bool try_arguments(const Trial *trial) {
    char *copy = mem_string(trial->text);
    VEC(char *) words = {0};
    for (char *rest = copy; rest;)
        vec_push(&words, strsep(&rest, "\n"));
    vec_push(&words, NULL);
    Options options;
    Stimulus stimulus = {.circuit = trial->design};
    bool ok = options_parse(&options, FOR_ALL, "run", words.at, trial->diags);
    for (size_t i = 0; ok && i < options.values[OPTION_HOLD].count; i++)
        ok = add_hold(&stimulus, options.values[OPTION_HOLD].at[i], trial->diags);
    for (size_t i = 0; ok && i < options.values[OPTION_RESET].count; i++)
        ok = add_reset(&stimulus, options.values[OPTION_RESET].at[i], trial->diags);
    stimulus_free(&stimulus);
    options_free(&options);
    vec_free(&words);
    free(copy);
    return ok;
}

static bool try_list(const Trial *trial) {
    Sources sources = {0};
    const bool ok =
        rename(trial->path, "input.f") == 0 && sources_add(&sources, "input.f", trial->diags);
    sources_free(&sources);
    return ok;
}

/* Every token of the result must be on a line of its own. */
static bool try_rewriter(const Trial *trial) {
    Tokens tokens = {0};
    Names files = {0};
    Outline outline = {0};
    Rewritten rewritten = {0};
    Text printed = {0};
    tokens_read(&tokens, trial->text, &files);
    outline_read(&outline, &tokens);
    if (outline.units.count && !unit_is_testbench(outline.units.at, &tokens))
        outline_choose(&outline, &tokens, outline.units.at);
    TokenId some = (TokenId)strlen(trial->text) % 64;
    rewrite(&(RewriteSpec){&tokens, &outline, .out_of_range = {&some, 1, 0}}, &rewritten);
    rewritten_print(&rewritten, &printed);
    size_t lines = 0;
    for (size_t i = 0; i < printed.count; i++)
        lines += printed.at[i] == '\n';
    require(lines == rewritten.tokens.count);
    vec_free(&printed);
    vec_free(&rewritten.tokens);
    outline_free(&outline);
    names_free(&files);
    vec_free(&tokens);
    return true;
}

static bool try_xml(const Trial *trial) {
    Text xml = {0};
    Arena arena = {0};
    TokenId too_deep = NO_TOKEN;
    text_add(&xml, trial->text);
    const bool ok = raw_from_xml(&xml, &arena, &too_deep, trial->diags) || too_deep != NO_TOKEN;
    arena_free(&arena);
    vec_free(&xml);
    return ok;
}

/* Formats are told by their content, so those that share an entry differ in their seeds. */
static const struct {
    const char *name;
    bool (*try)(const Trial *trial);
} targets[] = {
    {"aiger", try_design},    {"blif", try_design},      {"kiss", try_design},
    {"bench", try_design},    {"map", try_map},          {"sva", try_assertions},
    {"rows", try_stimulus},   {"csv", try_stimulus},     {"vcd", try_stimulus},
    {"witness", try_witness}, {"text", try_text},        {"arguments", try_arguments},
    {"list", try_list},       {"verilog", try_rewriter}, {"xml", try_xml},
};

static void save(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

/* No input may lead out of the working folder, as .search would, or to another program, as FST
 * would. Packing could hide either. */
static bool stays_here(const uint8_t *bytes, size_t size, bool (*try)(const Trial *trial)) {
    if (try == try_text || !size)
        return true;
    if (try == try_list && (memchr(bytes, '/', size) || memchr(bytes, '$', size)))
        return false;
    return bytes[0] && bytes[0] != 0x1f && bytes[0] < 0xfd &&
           !(try == try_design && memchr(bytes, '/', size));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *name = getenv("MVLSEQ_FUZZ");
    /* A design that looks like Verilog must not start Verilator. */
    require(setenv("VERILATOR", "./none", 1) == 0);
    size_t target = 0;
    while (name && target < COUNT_OF(targets) && strcmp(targets[target].name, name) != 0)
        target++;
    require(name && target < COUNT_OF(targets));
    if (!stays_here(bytes, size, targets[target].try))
        return 0;
    if (access("design", F_OK) != 0)
        save("design", design_text, strlen(design_text));
    save("input", bytes, size);
    Diags diags = {0};
    Text text = {0};
    text_add_bytes(&text, (const char *)bytes, size);
    Circuit *design = design_load("design", &(LoadOptions){0}, &diags);
    require(design);
    const bool ok = targets[target].try(&(Trial){"input", "design", design, text.at, &diags});
    require(ok != diags.failed);
    circuit_free(design);
    diags_clear(&diags);
    vec_free(&text);
    return 0;
}

#include "design/verilog/front/preprocess.h"

#include "design/verilog/front/verilator.h"

#include <ctype.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* With its number, what the marks call a source. */
#define SOURCE_MARK "mvlseq-source-"

typedef struct {
    const char *path;
    const char *alias; /* what Verilator is told */
    int fd;            /* that the alias names, or -1 */
} Folder;

typedef struct {
    const Sources *sources;
    Arena strings;
    VEC(Folder) folders;
} Preprocessor;

static const char *keep(Preprocessor *p, char *string) {
    const char *kept = arena_string(&p->strings, string);
    free(string);
    return kept;
}

/* Verilator would expand a `$` in the name, and misread a quote in its own marks. */
static void add_folder(Preprocessor *p, const char *path) {
    for (size_t i = 0; i < p->folders.count; i++)
        if (strcmp(p->folders.at[i].path, path) == 0)
            return;
    const int fd = strpbrk(path, "$\"\\\n") ? open(path, O_RDONLY | O_DIRECTORY) : -1;
    const char *alias = fd < 0 ? path : keep(p, string_printf("/dev/fd/%d", fd));
    vec_push(&p->folders, (Folder){path, alias, fd});
}

/* An include is also looked for beside the sources, last of all. */
static void list_folders(Preprocessor *p) {
    for (size_t i = 0; i < p->sources->include_folders.count; i++)
        add_folder(p, p->sources->include_folders.at[i]);
    add_folder(p, ".");
    for (size_t i = 0; i < p->sources->files.count; i++) {
        const char *path = p->sources->files.at[i].path;
        const char *slash = strrchr(path, '/');
        if (slash && slash > path && !starts_with(path, "/dev/"))
            add_folder(p, keep(p, string_printf("%.*s", (int)(slash - path), path)));
    }
}

static bool define_macro(const char *macro, Text *text, Diags *diags) {
    int length = 0;
    while (isalpha((unsigned char)macro[length]) || macro[length] == '_' ||
           (length && (is_digit(macro[length]) || macro[length] == '$')))
        length++;
    const char *value = macro[length] == '=' ? macro + length + 1 : "1";
    if (!length || (macro[length] && macro[length] != '='))
        return FAIL(diags, NOWHERE, "a macro is given as NAME or NAME=VALUE, not '%s'", macro);
    if (strpbrk(value, "\r\n"))
        return FAIL(diags, NOWHERE, "the value of the macro %.*s has several lines", length, macro);
    text_printf(text, "`undef %.*s\n`define %.*s %s\n\n", length, macro, length, macro, value);
    return true;
}

static bool join_sources(const Sources *sources, bool as_verilator, Text *text, Diags *diags) {
    if (!as_verilator)
        text_add(text, "`undef VERILATOR\n`undef verilator\n`undef verilator3\n");
    for (size_t i = 0; i < sources->macros.count; i++)
        if (!define_macro(sources->macros.at[i], text, diags))
            return false;
    for (size_t i = 0; i < sources->files.count; i++) {
        text_printf(text, "\n`line 1 \"" SOURCE_MARK "%zu\" 0\n", i);
        text_add(text, text_string(&sources->files.at[i].text));
    }
    return true;
}

static Original find_original(const Preprocessor *p, const char *mark) {
    const size_t index =
        starts_with(mark, SOURCE_MARK) ? strtoul(mark + strlen(SOURCE_MARK), NULL, 10) : SIZE_MAX;
    if (index < p->sources->files.count) {
        const SourceFile *file = &p->sources->files.at[index];
        Original original = {mem_string(file->path), .is_read = true,
                             .is_library = file->is_library};
        text_add(&original.text, text_string(&file->text));
        return original;
    }
    if (strcmp(mark, VERILATOR_INPUT) == 0)
        return (Original){mem_string("<command line>"), .is_read = true};
    for (size_t i = 0; i < p->folders.count; i++) {
        const Folder *folder = &p->folders.at[i];
        const size_t length = strlen(folder->alias);
        if (folder->fd >= 0 && starts_with(mark, folder->alias) && mark[length] == '/')
            return (Original){.path = string_printf("%s%s", folder->path, mark + length)};
    }
    return (Original){.path = mem_string(starts_with(mark, "./") ? mark + 2 : mark)};
}

static void reject(const Preprocessor *p, const VerilatorResult *result, Diags *diags) {
    const char *messages = text_string(&result->messages);
    Complaint complaint = {0};
    if (!next_complaint(&messages, "%Error", &complaint) || !complaint.file) {
        verilator_reject(result, diags);
        complaint_free(&complaint);
        return;
    }
    Original original = find_original(p, complaint.file);
    const Place place = {original.path, complaint.line};
    if (!original.is_read)
        read_again(original.path, &original.text);
    diag_error(diags, place, "%s", complaint.text);
    point_into(text_string(&original.text), place, SIZE_MAX, diags);
    if (starts_with(complaint.text, "Cannot find include file"))
        diag_hint(diags, "give its folder with -I");
    free(original.path);
    vec_free(&original.text);
    complaint_free(&complaint);
}

static bool expand(Preprocessor *p, const Text *text, Preprocessed *result, Diags *diags) {
    VerilatorJob job = {.input = text};
    vec_push(&job.arguments, "-E");
    vec_push(&job.arguments, "-Wno-fatal");
    for (size_t i = 0; i < p->folders.count; i++)
        vec_push(&job.arguments, keep(p, string_printf("-I%s", p->folders.at[i].alias)));
    VerilatorResult run = {0};
    const bool ran = verilator_run(&job, &run, diags);
    if (ran && !run.succeeded)
        reject(p, &run, diags);
    result->text = run.output;
    tokens_read(&result->tokens, text_string(&result->text), &result->marks);
    for (NameId id = 0; id < names_count(&result->marks); id++)
        vec_push(&result->originals, find_original(p, names_get(&result->marks, id)));
    vec_free(&run.messages);
    vec_free(&job.arguments);
    return ran && run.succeeded;
}

bool preprocess(const Sources *sources, bool as_verilator, Preprocessed *result, Diags *diags) {
    Preprocessor p = {.sources = sources};
    Text text = {0};
    list_folders(&p);
    const bool ok =
        join_sources(sources, as_verilator, &text, diags) && expand(&p, &text, result, diags);
    for (size_t i = 0; i < p.folders.count; i++)
        if (p.folders.at[i].fd >= 0)
            close(p.folders.at[i].fd);
    vec_free(&p.folders);
    arena_free(&p.strings);
    vec_free(&text);
    return ok;
}

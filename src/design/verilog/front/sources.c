#include "design/verilog/front/sources.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_NESTED_LISTS = 32,
    MOST_LISTS = 10000,
};

typedef struct {
    Sources *sources;
    const char *at;
    Place place;
    bool is_relative; /* to the list, by preference */
    unsigned depth;
    Diags *diags;
} List;

static bool has_suffix(const char *path, const char *suffixes) {
    char *copy = mem_string(path);
    char *dot = strrchr(copy, '.');
    if (dot && is_listed(" .gz .xz ", dot)) {
        *dot = '\0';
        dot = strrchr(copy, '.');
    }
    const bool has = dot && is_listed(suffixes, dot);
    free(copy);
    return has;
}

static bool is_list_path(const char *path) {
    return has_suffix(path, " .f .F .flist .vc ");
}

bool is_verilog_path(const char *path) {
    return is_list_path(path) || has_suffix(path, " .v .sv .vh .svh .V .SV .vlog .verilog ");
}

bool is_verilog_line(const char *line) {
    static const char *const words[] = {"module",    "macromodule", "package",  "interface",
                                        "typedef",   "import",      "function", "localparam",
                                        "parameter", "primitive",   "timeunit"};
    return is_one_of(line, strcspn(line, " \t"), words, COUNT_OF(words)) ||
           starts_with(line, "//") || starts_with(line, "/*") || starts_with(line, "`") ||
           starts_with(line, "(*");
}

static const char *keep(Sources *sources, char *string) {
    const char *kept = arena_string(&sources->strings, string);
    free(string);
    return kept;
}

static bool has_file(const Sources *sources, const char *path) {
    for (size_t i = 0; i < sources->files.count; i++)
        if (strcmp(sources->files.at[i].path, path) == 0)
            return true;
    return false;
}

/* The lines that were read to recognise the file were blank. */
static bool read_rest(Input *input, Text *text) {
    const char *first = input_line(input);
    for (uint64_t line = 1; first && line < input_place(input).line; line++)
        text_add_char(text, '\n');
    text_printf(text, "%s\n", first ? first : "");
    return input_read_all(input, text);
}

static bool add_source(Sources *sources, Input *input, bool is_library) {
    const char *path = input_place(input).file;
    if (has_file(sources, path))
        return true;
    vec_push(&sources->files, (SourceFile){arena_string(&sources->strings, path), {0}, is_library});
    return read_rest(input, &vec_last(&sources->files).text);
}

static bool open_source(Sources *sources, const char *path, bool is_library, Diags *diags) {
    Input *input = input_open(path, diags);
    const bool ok = input && add_source(sources, input, is_library);
    input_close(input);
    return ok;
}

static void skip_space(List *list) {
    for (;;) {
        const char *end = list->at + strspn(list->at, " \t\n");
        if (*end == '#' || starts_with(end, "//"))
            end += strcspn(end, "\n");
        else if (starts_with(end, "/*"))
            end = strstr(end + 2, "*/") ? strstr(end + 2, "*/") + 2 : end + strlen(end);
        if (end == list->at)
            return;
        for (; list->at < end; list->at++)
            list->place.line += *list->at == '\n';
    }
}

/* $NAME, ${NAME} or $(NAME). Any other dollar is text. */
static bool expand_variable(List *list, Text *word) {
    const bool is_braced = list->at[1] == '{' || list->at[1] == '(';
    const char *start = list->at + 1 + is_braced;
    const char *end = start;
    while (isalpha((unsigned char)*end) || *end == '_' || (end > start && is_digit(*end)))
        end++;
    if (end == start || (is_braced && *end != '}' && *end != ')')) {
        text_add_char(word, *list->at++);
        return true;
    }
    char *name = string_printf("%.*s", (int)(end - start), start);
    const char *value = getenv(name);
    if (value)
        text_add(word, value);
    else
        diag_error(list->diags, list->place, "the environment variable %s is not set", name);
    free(name);
    list->at = end + is_braced;
    return value;
}

/* NULL at the end, or on failure. Double quotes keep blanks in a word, and stay in a macro's
 * value; a backslash makes text of a blank, quote or dollar. */
static const char *next_list_word(List *list) {
    skip_space(list);
    if (!*list->at)
        return NULL;
    const bool keeps_quotes = starts_with(list->at, "+define+") || starts_with(list->at, "-D");
    Text word = {0};
    bool ok = true;
    for (bool is_quoted = false;
         ok && *list->at && *list->at != '\n' && (is_quoted || !is_blank(*list->at));) {
        if (*list->at == '$') {
            ok = expand_variable(list, &word);
            continue;
        }
        const bool is_escape = *list->at == '\\' && list->at[1] && strchr(" \"$\\", list->at[1]);
        is_quoted ^= *list->at == '"';
        if (*list->at != '"' || keeps_quotes)
            text_add_char(&word, list->at[is_escape]);
        list->at += 1 + is_escape;
    }
    const char *kept = arena_string(&list->sources->strings, text_string(&word));
    vec_free(&word);
    return ok ? kept : NULL;
}

static const char *locate(const List *list, const char *name) {
    const char *slash = strrchr(list->place.file, '/');
    if (name[0] == '/' || !slash)
        return strcmp(name, "-") == 0 ? "./-" : name;
    const char *beside =
        keep(list->sources,
             string_printf("%.*s/%s", (int)(slash - list->place.file), list->place.file, name));
    const char *first = list->is_relative ? beside : name;
    const char *second = list->is_relative ? name : beside;
    return access(first, F_OK) == 0 || access(second, F_OK) != 0 ? first : second;
}

/* The values of `+incdir+a+b` and its kin. A plus within quotes or brackets parts nothing. */
static void add_parts(const List *list, const char *word, Words *words, bool are_paths) {
    for (const char *start = strchr(word + 1, '+') + 1; *start;) {
        const char *end = start;
        int depth = 0;
        for (bool is_quoted = false; *end && (*end != '+' || is_quoted || depth); end++) {
            is_quoted ^= *end == '"';
            depth += (*end == '(') - (*end == ')');
        }
        const char *part = keep(list->sources, string_printf("%.*s", (int)(end - start), start));
        if (*part)
            vec_push(words, are_paths ? locate(list, part) : part);
        start = end + (*end == '+');
    }
}

static bool check_exists(const List *list, const char *path) {
    return access(path, F_OK) == 0 || FAIL(list->diags, list->place, "there is no file '%s'", path);
}

/* NOLINTBEGIN(misc-no-recursion): to MOST_NESTED_LISTS */
static bool read_list(List list, Input *input);

static bool open_list(const List *outer, const char *path, bool is_relative) {
    if (outer->depth == MOST_NESTED_LISTS || outer->sources->lists.count > MOST_LISTS)
        return FAIL(outer->diags, outer->place, "the file lists include each other without end");
    List list = *outer;
    list.is_relative = is_relative;
    list.depth++;
    Input *input = check_exists(outer, path) ? input_open(path, outer->diags) : NULL;
    const bool ok = input && read_list(list, input);
    input_close(input);
    return ok;
}

static bool read_lettered(List *list, const char *word) {
    Sources *sources = list->sources;
    const char *value = word[2] ? word + 2 : next_list_word(list);
    if (!value)
        return FAIL(list->diags, list->place, "%s needs a value", word);
    const char *path = locate(list, value);
    if (word[1] == 'f' || word[1] == 'F')
        return open_list(list, path, word[1] == 'F');
    if (word[1] == 'v')
        return check_exists(list, path) && open_source(sources, path, true, list->diags);
    if (word[1] == 'y')
        vec_push(&sources->library_folders, path);
    if (word[1] == 'D')
        vec_push(&sources->macros, value);
    else
        vec_push(&sources->include_folders, path);
    return true;
}

static bool read_entry(List *list, const char *word) {
    Sources *sources = list->sources;
    if (starts_with(word, "+incdir+")) {
        add_parts(list, word, &sources->include_folders, true);
    } else if (starts_with(word, "+define+")) {
        add_parts(list, word, &sources->macros, false);
    } else if (starts_with(word, "+libext+")) {
        add_parts(list, word, &sources->library_suffixes, false);
    } else if (is_listed(" -f -F -y -v ", word) || starts_with(word, "-I") ||
               starts_with(word, "-D")) {
        return read_lettered(list, word);
    } else if (word[0] == '-' || word[0] == '+') {
        diag_warn(list->diags, list->place, "'%s' is ignored in a file list", word);
        if (is_listed(" --top --top-module -top -s --timescale -timescale --Mdir -o ", word))
            (void)next_list_word(list);
    } else if (is_list_path(word)) {
        return open_list(list, locate(list, word), false);
    } else if (!has_suffix(word, " .vlt .c .cc .cpp ")) {
        const char *path = locate(list, word);
        return check_exists(list, path) && open_source(sources, path, false, list->diags);
    }
    return true;
}

static bool read_list(List list, Input *input) {
    Text text = {0};
    bool ok = read_rest(input, &text);
    list.place = (Place){arena_string(&list.sources->strings, input_place(input).file), 1};
    list.at = text_string(&text);
    vec_push(&list.sources->lists, list.place.file);
    for (const char *word; ok && (word = next_list_word(&list));)
        ok = read_entry(&list, word);
    vec_free(&text);
    return ok && !list.diags->failed;
}
/* NOLINTEND(misc-no-recursion) */

bool sources_add_input(Sources *sources, Input *input, Diags *diags) {
    return is_list_path(input_place(input).file)
               ? read_list((List){.sources = sources, .diags = diags}, input)
               : add_source(sources, input, false);
}

bool sources_add(Sources *sources, const char *path, Diags *diags) {
    Input *input = input_open(path, diags);
    const bool ok = input && sources_add_input(sources, input, diags);
    input_close(input);
    return ok;
}

bool sources_add_module(Sources *sources, const char *module, Diags *diags) {
    static const char *const usual[] = {".v", ".sv"};
    const Words *given = &sources->library_suffixes;
    for (size_t i = 0; i < sources->library_folders.count; i++) {
        for (size_t k = 0; k < given->count + COUNT_OF(usual); k++) {
            char *path = string_printf("%s/%s%s", sources->library_folders.at[i], module,
                                       k < given->count ? given->at[k] : usual[k - given->count]);
            const bool exists = access(path, F_OK) == 0;
            const bool is_added =
                exists && !has_file(sources, path) && open_source(sources, path, true, diags);
            free(path);
            if (exists)
                return is_added;
        }
    }
    return false;
}

void sources_free(Sources *sources) {
    for (size_t i = 0; i < sources->files.count; i++)
        vec_free(&sources->files.at[i].text);
    vec_free(&sources->files);
    vec_free(&sources->lists);
    vec_free(&sources->include_folders);
    vec_free(&sources->library_folders);
    vec_free(&sources->library_suffixes);
    vec_free(&sources->macros);
    arena_free(&sources->strings);
}

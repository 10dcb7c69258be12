#include "design/verilog/front/front.h"

#include "design/verilog/front/elaborate.h"
#include "design/verilog/front/normal/normalise.h"
#include "design/verilog/front/preprocess.h"
#include "design/verilog/front/top.h"

/* One way of reading the sources. */
typedef struct {
    bool as_verilator, is_verilog_2005;
} Dialect;

typedef struct {
    const Reading *reading;
    Sources sources;
    bool tests_verilator; /* some file mentions that macro */
} Front;

static void note_input(const Front *front, const char *path) {
    if (front->reading->options->searched)
        names_add(front->reading->options->searched, path);
}

static bool gather_sources(Front *front) {
    const LoadOptions *options = front->reading->options;
    Diags *diags = front->reading->diags;
    for (size_t i = 0; i < options->include_folders.count; i++)
        vec_push(&front->sources.include_folders, options->include_folders.at[i]);
    bool ok = sources_add_input(&front->sources, front->reading->input, diags);
    for (size_t i = 0; ok && i < options->more_files.count; i++)
        ok = sources_add(&front->sources, options->more_files.at[i], diags);
    for (size_t i = 0; i < options->macros.count; i++)
        vec_push(&front->sources.macros, options->macros.at[i]);
    for (size_t i = 0; i < front->sources.lists.count; i++)
        note_input(front, front->sources.lists.at[i]);
    return ok;
}

/* Whether the library folders had files for modules that are missing. */
static bool add_libraries(Front *front, const Tokens *tokens, const Outline *outline,
                          Diags *diags) {
    if (!front->sources.library_folders.count)
        return false;
    const char *top = front->reading->options->top;
    bool added = top && names_find(&outline->names, top) == NO_NAME &&
                 sources_add_module(&front->sources, top, diags);
    Names tried = {0};
    for (TokenId id = 0; id < tokens->count; id++) {
        if (!begins_instance(tokens, id) || outline_find(outline, tokens, id))
            continue;
        char *name = token_name(&tokens->at[id]);
        if (names_find(&tried, name) == NO_NAME && sources_add_module(&front->sources, name, diags))
            added = true;
        names_add(&tried, name);
        free(name);
    }
    names_free(&tried);
    return added;
}

static bool expand(Front *front, Dialect dialect, Preprocessed *source, Outline *outline,
                   Diags *diags) {
    bool ok = true;
    do {
        preprocessed_free(source);
        outline_free(outline);
        ok = preprocess(&front->sources, dialect.as_verilator, source, diags);
        outline_read(outline, &source->tokens);
    } while (ok && add_libraries(front, &source->tokens, outline, diags));
    for (size_t i = 0; i < source->originals.count; i++)
        note_input(front, source->originals.at[i].path);
    return ok && !diags->failed;
}

static bool mentions_verilator(Preprocessed *source) {
    for (size_t i = 0; i < source->originals.count; i++) {
        Original *original = &source->originals.at[i];
        if (!original->is_read)
            read_again(original->path, &original->text);
        original->is_read = true;
        if (strstr(text_string(&original->text), "def VERILATOR") ||
            strstr(text_string(&original->text), "elsif VERILATOR") ||
            strstr(text_string(&original->text), "def verilator"))
            return true;
    }
    return false;
}

static bool attempt(Front *front, Dialect dialect, Tree *tree, Diags *diags) {
    const LoadOptions *options = front->reading->options;
    Preprocessed source = {0};
    Outline outline = {0};
    Elaboration elaboration = {0};
    const bool is_expanded = expand(front, dialect, &source, &outline, diags);
    Unit *top = is_expanded ? choose_top(&source, &outline, options,
                                         input_place(front->reading->input).file, diags)
                            : NULL;
    bool ok = top;
    if (ok) {
        outline_choose(&outline, &source.tokens, top);
        const ElaborationSpec spec = {&source, &outline, names_get(&outline.names, top->name),
                                      options->parameters, dialect.is_verilog_2005};
        ok = elaborate(&spec, &elaboration, diags) &&
             normalise(elaboration.netlist, &elaboration.rewritten.tokens, &source, tree, diags);
    }
    if (!ok && (top || !is_expanded))
        front->tests_verilator = front->tests_verilator || mentions_verilator(&source);
    elaboration_free(&elaboration);
    outline_free(&outline);
    preprocessed_free(&source);
    return ok;
}

static bool may_be_verilog_2005(const Front *front, const Diags *diags) {
    for (size_t i = 0; i < front->sources.files.count; i++)
        if (strstr(front->sources.files.at[i].path, ".sv"))
            return false;
    const char *message = vec_last(&diags->list).message;
    return starts_with(message, "syntax error") || strstr(message, "SystemVerilog");
}

/* If another dialect succeeds, its warnings take the place of the first one's error. */
static bool try_again(Front *front, Dialect dialect, Tree *tree, Diags *first) {
    Diags diags = {0};
    tree_free(tree);
    const bool ok = attempt(front, dialect, tree, &diags);
    if (ok && dialect.as_verilator)
        diag_warn(&diags, (Place){vec_last(&first->list).file, vec_last(&first->list).line},
                  "the macro VERILATOR is defined, as -D VERILATOR would, since without it: %s",
                  vec_last(&first->list).message);
    diags_clear(ok ? first : &diags);
    if (ok)
        *first = diags;
    return ok;
}

bool verilog_read_tree(const Reading *reading, Tree *tree) {
    Front front = {.reading = reading};
    Diags diags = {0};
    const bool ok = gather_sources(&front) &&
                    (attempt(&front, (Dialect){0}, tree, &diags) ||
                     (front.tests_verilator &&
                      try_again(&front, (Dialect){.as_verilator = true}, tree, &diags)) ||
                     (may_be_verilog_2005(&front, &diags) &&
                      try_again(&front, (Dialect){.is_verilog_2005 = true}, tree, &diags)));
    for (size_t i = 0; i < diags.list.count; i++)
        vec_push(&reading->diags->list, diags.list.at[i]);
    reading->diags->failed = reading->diags->failed || diags.failed;
    vec_free(&diags.list);
    sources_free(&front.sources);
    return ok;
}

void tree_free(Tree *tree) {
    arena_free(&tree->nodes);
    arena_free(&tree->lasting);
    vec_free(&tree->packages);
    *tree = (Tree){0};
}

#include "design/verilog/front/top.h"

#include "base/match.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_LISTED = 12
};

static const char *unit_name(const Outline *outline, const Unit *unit) {
    return names_get(&outline->names, unit->name);
}

static bool is_candidate(const Preprocessed *source, const Outline *outline, size_t index) {
    const Unit *unit = &outline->units.at[index];
    const NameId file = source->tokens.at[unit->first].file;
    return unit->is_module && !unit->is_instantiated && outline->by_name.at[unit->name] == index &&
           (file == NO_NAME || !source->originals.at[file].is_library);
}

/* Returns their number, and sets the last. */
static size_t list_candidates(const Preprocessed *source, const Outline *outline, Text *list,
                              Unit **last) {
    size_t count = 0;
    for (size_t i = 0; i < outline->units.count; i++) {
        if (!is_candidate(source, outline, i))
            continue;
        *last = &outline->units.at[i];
        if (++count <= MOST_LISTED)
            text_printf(list, "%s%s", count > 1 ? ", " : "", unit_name(outline, *last));
    }
    if (count > MOST_LISTED)
        text_printf(list, " and %zu more", count - MOST_LISTED);
    return count;
}

static void reject_name(const Outline *outline, const char *name, const Text *candidates,
                        Diags *diags) {
    Guesses guesses = {.word = name};
    for (NameId id = 0; id < names_count(&outline->names); id++)
        guesses_offer(&guesses, names_get(&outline->names, id),
                      strlen(names_get(&outline->names, id)));
    char *near = guesses_list(&guesses);
    diag_error(diags, NOWHERE, "--top: there is no module '%s'", name);
    if (near)
        diag_hint(diags, "did you mean %s?", near);
    else if (candidates->count)
        diag_hint(diags, "nothing instantiates %s", candidates->at);
    free(near);
}

static Unit *find_top(const Preprocessed *source, const Outline *outline, const char *name,
                      const char *file, Diags *diags) {
    Text list = {0};
    Unit *top = NULL;
    const size_t count = list_candidates(source, outline, &list, &top);
    const NameId named = name ? names_find(&outline->names, name) : NO_NAME;
    if (named != NO_NAME) {
        top = &outline->units.at[outline->by_name.at[named]];
    } else if (name) {
        reject_name(outline, name, &list, diags);
    } else if (!outline->units.count) {
        diag_error(diags, IN_FILE(file), "there is no module");
    } else if (count != 1) {
        diag_error(diags, NOWHERE, "the top is not clear: %s%s",
                   count ? "nothing instantiates " : "no module stands above the others",
                   text_string(&list));
        diag_hint(diags, "choose one with --top NAME");
    }
    vec_free(&list);
    return diags->failed ? NULL : top;
}

static void reject_testbench(Preprocessed *source, const Outline *outline, const Unit *top,
                             Diags *diags) {
    const Unit *largest = NULL;
    for (TokenId id = top->first; id < top->end; id++) {
        const Unit *used = outline_find(outline, &source->tokens, id);
        if (used && used != top && used->is_module && begins_instance(&source->tokens, id) &&
            (!largest || used->end - used->first > largest->end - largest->first))
            largest = used;
    }
    diag_error(diags, preprocessed_place(source, top->first),
               "'%s' is a testbench: it has no ports, and keeps time itself",
               unit_name(outline, top));
    preprocessed_point(source, top->first + 1, diags);
    diag_hint(diags,
              "run it in your simulator, then give its design with --top %s and its dump with "
              "--stimulus FILE",
              largest ? unit_name(outline, largest) : "NAME");
}

/* In `parameter A = 1, B = 2`, each name stands before an `=` or its dimensions. */
static void list_parameters(const Tokens *tokens, const Unit *top, Names *names) {
    const TokenId ports = tokens_find(tokens, top->first, " # ( ; ");
    bool is_open = false;
    for (TokenId id = top->first; id < top->end; id++) {
        if (token_in(tokens, id, " parameter localparam ; ) ") || id == ports)
            is_open = token_in(tokens, id, " parameter # ");
        if (is_open && token_is_word(tokens, id) && token_in(tokens, id + 1, " = , ) ")) {
            char *name = token_name(&tokens->at[id]);
            names_add(names, name);
            free(name);
            id = tokens_find(tokens, id, " , ; ") - 1;
        }
    }
}

static bool check_parameter(const Names *names, const char *setting, const char *top,
                            Diags *diags) {
    const char *equals = strchr(setting, '=');
    if (!equals || equals == setting || !equals[1])
        return FAIL(diags, NOWHERE, "-G takes NAME=VALUE, not '%s'", setting);
    if (!strchr("0123456789+-'\"", equals[1]))
        return FAIL(diags, NOWHERE, "-G %s: a value is a number, or a string in double quotes",
                    setting);
    char *name = string_printf("%.*s", (int)(equals - setting), setting);
    const bool ok = names_find(names, name) != NO_NAME;
    if (!ok) {
        Guesses guesses = {.word = name};
        Text all = {0};
        for (NameId id = 0; id < names_count(names); id++) {
            guesses_offer(&guesses, names_get(names, id), strlen(names_get(names, id)));
            if (id <= MOST_LISTED)
                text_printf(&all, "%s%s", id ? ", " : "",
                            id < MOST_LISTED ? names_get(names, id) : "...");
        }
        char *near = guesses_list(&guesses);
        diag_error(diags, NOWHERE, "-G: '%s' has no parameter '%s'", top, name);
        if (near)
            diag_hint(diags, "did you mean %s?", near);
        else
            diag_hint(diags, "it has %s", all.count ? all.at : "none; -D defines a macro");
        free(near);
        vec_free(&all);
    }
    free(name);
    return ok;
}

/* A library's file only stands in for what the sources lack. */
static void warn_of_doubles(const Preprocessed *source, const Outline *outline, Diags *diags) {
    for (size_t i = 0; i < outline->units.count; i++) {
        const Unit *unit = &outline->units.at[i];
        const NameId file = source->tokens.at[unit->first].file;
        const Place again = preprocessed_place(source, unit->first);
        const Place used =
            preprocessed_place(source, outline->units.at[outline->by_name.at[unit->name]].first);
        if (file == NO_NAME || source->originals.at[file].is_library || !used.file ||
            (again.line == used.line && strcmp(again.file, used.file) == 0))
            continue;
        diag_warn(diags, again, "'%s' is defined again; that at %s:%" PRIu64 " is used",
                  unit_name(outline, unit), used.file, used.line);
    }
}

Unit *choose_top(Preprocessed *source, const Outline *outline, const LoadOptions *options,
                 const char *file, Diags *diags) {
    Unit *top = find_top(source, outline, options->top, file, diags);
    if (!top)
        return NULL;
    if (unit_is_testbench(top, &source->tokens)) {
        reject_testbench(source, outline, top, diags);
        return NULL;
    }
    warn_of_doubles(source, outline, diags);
    Names names = {0};
    list_parameters(&source->tokens, top, &names);
    bool ok = true;
    for (size_t i = 0; ok && i < options->parameters.count; i++)
        ok = check_parameter(&names, options->parameters.at[i], unit_name(outline, top), diags);
    names_free(&names);
    return ok ? top : NULL;
}

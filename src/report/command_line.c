#include "report/command_line.h"

#include "report/words.h"

#include <inttypes.h>

void add_option(Text *text, const char *name, const char *value) {
    text_printf(text, " %s", name);
    if (!value)
        return;
    text_add_char(text, starts_with(value, "--") ? '=' : ' ');
    add_shell_word(text, value);
}

void add_run_options(Text *text, const Scenario *scenario) {
    const Arguments *arguments = &scenario->spec->arguments;
    for (size_t i = 0; i < arguments->count; i++) {
        const Argument *argument = &arguments->at[i];
        if (argument->role == STANDS_FOR_SEED)
            text_printf(text, " %s %" PRIu64, argument->name, scenario->stimulus.seed);
        else if (argument->role == SHAPES_RUN ||
                 (argument->role == SHAPES_SAMPLING && scenario->file.dump.clock))
            add_option(text, argument->name, argument->value);
    }
}

void add_limits(Text *text, const Scenario *scenario) {
    const Arguments *arguments = &scenario->spec->arguments;
    for (size_t i = 0; i < arguments->count; i++) {
        const Argument *argument = &arguments->at[i];
        if (argument->role == LIMITS_SEARCH)
            text_printf(text, " %s%s%s", argument->name, argument->value ? " " : "",
                        argument->value ? argument->value : "");
    }
}

static bool looks_like_an_option(const char *word) {
    return word[0] == '-' && word[1];
}

/* An operand that looks like an option must come after `--`, and so after the options. */
static void add_command(Text *text, const char *verb, const Scenario *scenario, const char *target,
                        const Text *options) {
    const Words *paths = &scenario->spec->design.paths;
    bool is_dashed = target && looks_like_an_option(target);
    for (size_t i = 0; i < paths->count; i++)
        is_dashed = is_dashed || looks_like_an_option(paths->at[i]);
    text_printf(text, "mvlseq %s", verb);
    if (is_dashed)
        text_printf(text, "%s --", text_string(options));
    for (size_t i = 0; i < paths->count + (target != NULL); i++) {
        text_add_char(text, ' ');
        add_shell_word(text, i < paths->count ? paths->at[i] : target);
    }
    if (!is_dashed)
        text_add(text, text_string(options));
}

void add_why_command(Text *text, const Scenario *scenario, const char *signal, Cycle cycle,
                     const char *witness) {
    char *target = string_printf("%s@%" PRId64, signal, cycle);
    Text options = {0};
    if (witness)
        add_option(&options, "--witness", witness);
    add_run_options(&options, scenario);
    add_command(text, "why", scenario, target, &options);
    vec_free(&options);
    free(target);
}

void add_hunt_command(Text *text, const Scenario *scenario, const char *work) {
    Text options = {0};
    add_run_options(&options, scenario);
    text_printf(&options, " %s", work);
    add_command(text, "hunt", scenario, NULL, &options);
    vec_free(&options);
}

static void add_path(Text *text, const char *path) {
    text_add(text, looks_like_an_option(path) ? " ./" : " ");
    add_shell_word(text, path);
}

void add_viewer_command(Text *text, const char *waveform, const char *save_file) {
    text_add(text, "gtkwave");
    add_path(text, waveform);
    add_path(text, save_file);
}

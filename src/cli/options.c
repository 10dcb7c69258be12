/* We parse options ourselves because getopt_long accepts abbreviations. A script that used one
 * would break on the day a new option made it ambiguous. */
#include "cli/options.h"

#include "base/match.h"

#include <inttypes.h>
#include <string.h>

enum {
    HELP_COLUMN = 27
};

static bool parse_choice(const char *choices, const char *word, uint64_t *index) {
    for (*index = 0;; (*index)++) {
        const size_t length = strcspn(choices, "|");
        if (strlen(word) == length && strncmp(choices, word, length) == 0)
            return true;
        if (!choices[length])
            return false;
        choices += length + 1;
    }
}

static bool parse_seconds(const char *text, uint64_t *milliseconds) {
    char *end = NULL;
    const double seconds = strtod(text, &end);
    const bool ok =
        end != text && (!*end || strcmp(end, "s") == 0) && seconds >= 0 && seconds <= 1e9;
    *milliseconds = ok ? (uint64_t)(1000 * seconds) : 0;
    return ok;
}

static bool set_option(Options *options, OptionId id, const char *value, Diags *diags) {
    const OptionSpec *spec = option_spec(id);
    uint64_t *number = &options->numbers[id];
    if (spec->takes == TAKES_NUMBER &&
        (!parse_count(value, number) || *number < spec->least || *number > spec->most))
        return FAIL(diags, NOWHERE,
                    "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", spec->name,
                    spec->least, spec->most, value);
    if (spec->takes == TAKES_SECONDS && !parse_seconds(value, number))
        return FAIL(diags, NOWHERE, "%s takes a number of seconds, not '%s'", spec->name, value);
    if (spec->takes == TAKES_CHOICE && !parse_choice(spec->argument, value, number))
        return FAIL(diags, NOWHERE, "%s takes one of %s, not '%s'", spec->name, spec->argument,
                    value);
    if (spec->takes >= TAKES_INPUT && option_given(options, id))
        return FAIL(diags, NOWHERE, "%s is given twice, and takes one file", spec->name);
    vec_push(&options->values[id], value);
    return true;
}

static bool is_short(const OptionSpec *spec) {
    return spec->name[1] != '-';
}

static OptionId find_option(const char *word, size_t length) {
    OptionId id = 0;
    for (; id < OPTION_COUNT; id++) {
        const OptionSpec *spec = option_spec(id);
        if (is_short(spec) ? starts_with(word, spec->name)
            : length == 2  ? word[1] == spec->letter
                           : strlen(spec->name) == length && strncmp(spec->name, word, length) == 0)
            break;
    }
    return id;
}

static bool reject_unknown(const char *word, size_t length, CommandSet command,
                           const char *command_name, Diags *diags) {
    char *name = string_printf("%.*s", (int)length, word);
    Guesses guesses = {.word = name};
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (option_spec(id)->commands & command && !is_short(option_spec(id)))
            guesses_offer(&guesses, option_spec(id)->name, strlen(option_spec(id)->name));
    char *near = guesses_list(&guesses);
    diag_error(diags, NOWHERE, "%s has no option '%s'", command_name, name);
    if (near)
        diag_hint(diags, "did you mean %s?", near);
    else
        diag_hint(diags, "'mvlseq %s --help' lists the options", command_name);
    free(near);
    free(name);
    return false;
}

/* Reads the option at **cursor, and moves past its value if that is the next word. */
static bool read_option(Options *options, OptionId id, char *const **cursor, Diags *diags) {
    const OptionSpec *spec = option_spec(id);
    const char *equals = !is_short(spec) ? strchr(**cursor, '=')
                         : (**cursor)[2] ? **cursor + 1
                                         : NULL;
    const char *next = (*cursor)[1];
    if (spec->takes == TAKES_NOTHING)
        return equals ? FAIL(diags, NOWHERE, "%s takes no value", spec->name)
                      : set_option(options, id, "", diags);
    const char *value = equals ? equals + 1 : next && !starts_with(next, "--") ? next : "";
    if (!*value)
        return FAIL(diags, NOWHERE, "%s needs a value: %s %s", spec->name, spec->name,
                    spec->argument);
    *cursor += !equals;
    return set_option(options, id, value, diags);
}

bool options_parse(Options *options, CommandSet command, const char *command_name,
                   char *const *arguments, Diags *diags) {
    *options = (Options){0};
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        options->numbers[id] = option_spec(id)->fallback;
    bool only_operands = false;
    for (; *arguments; arguments++) {
        const char *word = *arguments;
        const size_t length = strcspn(word, "=");
        const OptionId id = find_option(word, length);
        if (only_operands || word[0] != '-' || !word[1])
            vec_push(&options->operands, word);
        else if (strcmp(word, "--") == 0)
            only_operands = true;
        else if (id == OPTION_COUNT || !(option_spec(id)->commands & command))
            return reject_unknown(word, length, command, command_name, diags);
        else if (!read_option(options, id, &arguments, diags))
            return false;
    }
    return true;
}

void options_free(Options *options) {
    vec_free(&options->operands);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        vec_free(&options->values[id]);
}

bool options_refuse(const Options *options, const OptionId *ids, size_t count, const char *when,
                    Diags *diags) {
    for (size_t i = 0; i < count; i++)
        if (option_given(options, ids[i]))
            return FAIL(diags, NOWHERE, "%s has no meaning %s", option_spec(ids[i])->name, when);
    return true;
}

static void describe_option(const OptionSpec *spec, Text *text) {
    const size_t start = text->count;
    text_add(text, "  ");
    if (spec->letter)
        text_printf(text, "-%c, ", spec->letter);
    text_printf(text, "%s %s", spec->name, spec->argument ? spec->argument : "");
    const int used = (int)(text->count - start);
    text_printf(text, "%*s %s\n", used < HELP_COLUMN ? HELP_COLUMN - used : 0, "", spec->help);
}

void options_describe(CommandSet command, Text *text) {
    const char *heading = NULL;
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const OptionSpec *spec = option_spec(id);
        heading = spec->heading ? spec->heading : heading;
        if (!(spec->commands & command))
            continue;
        if (heading)
            text_printf(text, "\n%s:\n", heading);
        heading = NULL;
        describe_option(spec, text);
    }
}

#include "job/files.h"

#include "base/console.h"
#include "base/process.h"
#include "waves/writer.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_output(const Options *options, OptionId id) {
    return option_spec(id)->takes == TAKES_OUTPUT && option_given(options, id);
}

/* `standard` is the descriptor that "-" stands for. */
static bool examine(const char *path, int standard, struct stat *file) {
    return (strcmp(path, "-") == 0 ? fstat(standard, file) : stat(path, file)) == 0;
}

/* Any number of outputs may go to /dev/null or a terminal, which is why devices never count. */
static bool is_same_file(const char *output, const char *other, int others_standard) {
    struct stat a;
    struct stat b;
    if (examine(output, STDOUT_FILENO, &a) && examine(other, others_standard, &b))
        return a.st_dev == b.st_dev && a.st_ino == b.st_ino &&
               (S_ISREG(a.st_mode) || S_ISFIFO(a.st_mode));
    char *first = resolve_path(output);
    char *second = resolve_path(other);
    const bool same = first && second && strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

bool files_spare(const Options *options, const char *input, Diags *diags) {
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (is_output(options, id) && is_same_file(option_text(options, id), input, STDIN_FILENO))
            return FAIL(diags, NOWHERE, "%s %s would overwrite an input of this run",
                        option_spec(id)->name, option_text(options, id));
    return true;
}

/* An operand may also be the name of a signal. */
static bool spare_inputs(const Options *options, Diags *diags) {
    bool ok = true;
    for (size_t i = 0; ok && i < options->operands.count; i++) {
        const char *operand = options->operands.at[i];
        ok = (access(operand, F_OK) != 0 && strcmp(operand, "-") != 0) ||
             files_spare(options, operand, diags);
    }
    for (OptionId id = 0; ok && id < OPTION_COUNT; id++)
        if (option_spec(id)->takes == TAKES_INPUT && option_given(options, id))
            ok = files_spare(options, option_text(options, id), diags);
    return ok;
}

static bool check_against_outputs(const Options *options, OptionId id, Diags *diags) {
    const char *path = option_text(options, id);
    for (OptionId other = 0; other < id; other++) {
        if (!is_output(options, other))
            continue;
        const char *others = option_text(options, other);
        const bool both_stdout = strcmp(path, "-") == 0 && strcmp(others, "-") == 0;
        if (both_stdout || is_same_file(path, others, STDOUT_FILENO))
            return FAIL(diags, NOWHERE, "%s and %s cannot both write to %s",
                        option_spec(other)->name, option_spec(id)->name,
                        both_stdout ? "standard output" : path);
    }
    return true;
}

bool files_open(Files *files, const Options *options, Diags *diags) {
    *files = (Files){0};
    if (!spare_inputs(options, diags))
        return false;
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (is_output(options, id) && !check_against_outputs(options, id, diags))
            return false;
    process_guard_outputs(files->outputs, OPTION_COUNT);
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (!is_output(options, id))
            continue;
        const OutputMode mode = id == OPTION_FST ? fst_format.output_mode : OUTPUT_STREAM;
        files->outputs[id] = output_open(option_text(options, id), mode, diags);
        if (!files->outputs[id])
            return false;
    }
    return true;
}

static bool allows_report(const Files *files, const Options *options) {
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (files->outputs[id] && output_is_stdout(files->outputs[id]))
            return false;
    return !option_given(options, OPTION_QUIET);
}

void files_drop_runs(Files *files) {
    process_guard_outputs(NULL, 0);
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (id != OPTION_JSON) {
            output_close(files->outputs[id]);
            files->outputs[id] = NULL;
        }
    }
    process_guard_outputs(files->outputs, OPTION_COUNT);
}

static void describe_files(const Files *files, const Options *options, Text *text) {
    size_t count = 0;
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (!files->outputs[id])
            continue;
        if (count++)
            text_add(text, ", ");
        else
            add_label(text, "wrote");
        add_shell_word(text, option_text(options, id));
    }
    text_add(text, count ? "\n" : "");
    if (!files->outputs[OPTION_GTKW])
        return;
    add_label(text, "view with");
    text_add(text, "gtkwave ");
    add_shell_word(text,
                   option_text(options, is_output(options, OPTION_FST) ? OPTION_FST : OPTION_VCD));
    text_add_char(text, ' ');
    add_shell_word(text, option_text(options, OPTION_GTKW));
    text_add_char(text, '\n');
}

bool files_conclude(const Files *files, const Options *options, Text *report, Diags *diags) {
    process_defer_stop(true);
    if (!files->is_report_a_file)
        describe_files(files, options, report);
    bool ok = true;
    for (OptionId id = 0; ok && id < OPTION_COUNT; id++)
        ok = !files->outputs[id] || output_seal(files->outputs[id]);
    ok = ok && (!allows_report(files, options) || console_print(report, diags));
    for (OptionId id = 0; ok && id < OPTION_COUNT; id++)
        ok = !files->outputs[id] || output_publish(files->outputs[id]);
    vec_free(report);
    return ok;
}

void files_close(Files *files) {
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (files->outputs[id])
            output_remove_drafts(files->outputs[id]);
    process_guard_outputs(NULL, 0);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        output_close(files->outputs[id]);
    *files = (Files){0};
}

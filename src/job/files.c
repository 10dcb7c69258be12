#include "job/files.h"

#include "base/console.h"
#include "base/process.h"
#include "waves/writer.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

bool files_spare(const FileSpec *spec, const char *input, Diags *diags) {
    for (FileKind kind = 0; kind < FILE_KINDS; kind++)
        if (spec->paths[kind] && is_same_file(spec->paths[kind], input, STDIN_FILENO))
            return FAIL(diags, NOWHERE, "%s %s would overwrite an input of this run",
                        spec->labels[kind], spec->paths[kind]);
    return true;
}

static bool check_against_outputs(const FileSpec *spec, FileKind kind, Diags *diags) {
    const char *path = spec->paths[kind];
    for (FileKind other = 0; other < kind; other++) {
        if (!spec->paths[other])
            continue;
        const char *others = spec->paths[other];
        const bool both_stdout = strcmp(path, "-") == 0 && strcmp(others, "-") == 0;
        if (both_stdout || is_same_file(path, others, STDOUT_FILENO))
            return FAIL(diags, NOWHERE, "%s and %s cannot both write to %s", spec->labels[other],
                        spec->labels[kind], both_stdout ? "standard output" : path);
    }
    return true;
}

bool files_open(Files *files, const FileSpec *spec, Diags *diags) {
    *files = (Files){.spec = spec};
    for (size_t i = 0; i < spec->inputs.count; i++)
        if (!files_spare(spec, spec->inputs.at[i], diags))
            return false;
    for (FileKind kind = 0; kind < FILE_KINDS; kind++)
        if (spec->paths[kind] && !check_against_outputs(spec, kind, diags))
            return false;
    process_guard_outputs(files->outputs, FILE_KINDS);
    for (FileKind kind = 0; kind < FILE_KINDS; kind++) {
        if (!spec->paths[kind])
            continue;
        const OutputMode mode = kind == FILE_FST ? fst_format.output_mode : OUTPUT_STREAM;
        files->outputs[kind] = output_open(spec->paths[kind], mode, diags);
        if (!files->outputs[kind])
            return false;
    }
    return true;
}

static bool leaves_stdout_free(const Files *files) {
    for (FileKind kind = 0; kind < FILE_KINDS; kind++)
        if (files->outputs[kind] && output_is_stdout(files->outputs[kind]))
            return false;
    return true;
}

void files_drop_runs(Files *files) {
    process_guard_outputs(NULL, 0);
    for (FileKind kind = 0; kind < FILE_KINDS; kind++) {
        if (kind != FILE_JSON && kind != FILE_JUNIT) {
            output_close(files->outputs[kind]);
            files->outputs[kind] = NULL;
        }
    }
    process_guard_outputs(files->outputs, FILE_KINDS);
}

bool files_publish(const Files *files, Text *report, Diags *diags) {
    process_defer_stop(true);

    bool ok = true;
    for (FileKind kind = 0; ok && kind < FILE_KINDS; kind++)
        ok = !files->outputs[kind] || output_seal(files->outputs[kind]);
    ok = ok && (!report || !leaves_stdout_free(files) || console_print(report, diags));
    for (FileKind kind = 0; ok && kind < FILE_KINDS; kind++)
        ok = !files->outputs[kind] || output_publish(files->outputs[kind]);

    return ok;
}

void files_close(Files *files) {
    for (FileKind kind = 0; kind < FILE_KINDS; kind++)
        if (files->outputs[kind])
            output_remove_drafts(files->outputs[kind]);
    process_guard_outputs(NULL, 0);
    for (FileKind kind = 0; kind < FILE_KINDS; kind++)
        output_close(files->outputs[kind]);
    *files = (Files){0};
}

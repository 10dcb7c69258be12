#include "base/output.h"

#include "base/spool.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BUFFER_BYTES = 1 << 16,
    MAX_LINKS = 40
};

struct Output {
    char *name;
    Diags *diags;
    FILE *stream;
    char *target; /* what the draft replaces; NULL when the draft is for standard output */
    char *folder, *draft;
    char *scratch; /* libfst's second file */
    bool is_stdout, failed;
};

/* The length of a path up to and including its last slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* realpath cannot follow a link to a file that is yet to be made. */
static char *follow_links(const char *path) {
    char *current = mem_string(path);
    char link[PATH_MAX];
    for (int hops = 0; hops < MAX_LINKS; hops++) {
        const ssize_t length = readlink(current, link, sizeof link);
        if (length <= 0)
            break;
        const int kept = link[0] == '/' ? 0 : folder_length(current);
        char *next = string_printf("%.*s%.*s", kept, current, (int)length, link);
        free(current);
        current = next;
    }
    return current;
}

char *resolve_path(const char *path) {
    char *file = follow_links(path);
    char *folder = string_printf("%.*s.", folder_length(file), file);
    char *real = realpath(folder, NULL);
    char *resolved = NULL;
    if (real)
        resolved = string_printf("%s/%s", real[1] ? real : "", file + folder_length(file));
    free(real);
    free(folder);
    free(file);
    return resolved;
}

void output_fail(Output *output, int cause) {
    if (!output->failed)
        diag_error(output->diags, IN_FILE(output->name), "cannot write: %s", strerror(cause));
    output->failed = true;
}

/* For `return check(output, call() == 0)`: a failure takes its cause from errno. */
static bool check(Output *output, bool succeeded) {
    if (!succeeded)
        output_fail(output, errno);
    return !output->failed;
}

static bool make_draft_folder(Output *output, const char *parent, int parent_length) {
    char *folder = string_printf("%.*s/.mvlseq-XXXXXX", parent_length, parent);
    if (!check(output, mkdtemp(folder) != NULL)) {
        free(folder);
        return false;
    }
    output->draft = string_printf("%s/draft", folder);
    output->scratch = string_printf("%s/draft.hier", folder);
    output->folder = folder;
    return true;
}

static bool open_stream(Output *output, const char *path) {
    output->stream = fopen(path, "wbe");
    return check(output, output->stream != NULL);
}

static bool open_stdout(Output *output, OutputMode mode) {
    output->is_stdout = true;
    output->stream = stdout;
    const char *parent = temporary_folder();
    return mode == OUTPUT_STREAM || make_draft_folder(output, parent, (int)strlen(parent));
}

static bool open_draft(Output *output, const char *path, OutputMode mode) {
    output->target = resolve_path(path);
    if (!output->target)
        return check(output, false);
    return make_draft_folder(output, output->target, folder_length(output->target) - 1) &&
           (mode == OUTPUT_BY_OTHERS || open_stream(output, output->draft));
}

/* Renaming over the file that standard output is redirected to would cut the two apart. */
static bool is_stdout_file(const struct stat *file) {
    struct stat out;
    return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == file->st_dev &&
           out.st_ino == file->st_ino && !S_ISCHR(out.st_mode);
}

static bool open_target(Output *output, const char *path, OutputMode mode) {
    struct stat file;
    if (strcmp(path, "-") == 0)
        return open_stdout(output, mode);
    if (stat(path, &file) != 0)
        return check(output, errno == ENOENT && *path) && open_draft(output, path, mode);
    if (is_stdout_file(&file))
        return open_stdout(output, mode);
    if (S_ISREG(file.st_mode))
        return check(output, access(path, W_OK) == 0) && open_draft(output, path, mode);
    if (mode == OUTPUT_STREAM || S_ISDIR(file.st_mode))
        return open_stream(output, path);
    return FAIL(output->diags, IN_FILE(path), "cannot write: this format needs a regular file");
}

Output *output_open(const char *path, OutputMode mode, Diags *diags) {
    Output *output = NEW(Output, 1);
    output->name = mem_string(strcmp(path, "-") == 0 ? "<stdout>" : path);
    output->diags = diags;
    if (open_target(output, path, mode))
        return output;
    output_close(output);
    return NULL;
}

void output_write(Output *output, const char *bytes, size_t length) {
    if (output->stream && length && !output->failed)
        check(output, fwrite(bytes, 1, length, output->stream) == length);
}

void output_text(Output *output, const Text *text) {
    output_write(output, text_string(text), text->count);
}

void output_copy(Output *output, FILE *rest) {
    char buffer[BUFFER_BYTES];
    for (size_t length; (length = fread(buffer, 1, sizeof buffer, rest)) > 0;)
        output_write(output, buffer, length);
    check(output, !ferror(rest));
}

bool output_ok(const Output *output) {
    return !output->failed;
}

static void copy_draft_out(Output *output) {
    FILE *draft = fopen(output->draft, "rbe");
    if (!draft) {
        output_fail(output, errno);
        return;
    }
    output_copy(output, draft);
    (void)fclose(draft);
}

bool output_seal(Output *output) {
    if (output->is_stdout && output->draft && !output->failed)
        copy_draft_out(output);
    if (output->stream)
        check(output, (output->is_stdout ? fflush(output->stream) : fclose(output->stream)) == 0);
    output->stream = NULL;
    struct stat earlier;
    if (output->target && output->draft && !output->failed && stat(output->target, &earlier) == 0)
        (void)chmod(output->draft, earlier.st_mode & 0777); /* some file systems have no modes */
    return !output->failed;
}

bool output_publish(Output *output) {
    if (output->failed || !output->target)
        return !output->failed;
    return check(output, rename(output->draft, output->target) == 0);
}

void output_remove_drafts(const Output *output) {
    if (!output->folder)
        return;
    unlink(output->draft);
    unlink(output->scratch);
    rmdir(output->folder);
}

void output_close(Output *output) {
    if (!output)
        return;
    if (output->stream && !output->is_stdout)
        (void)fclose(output->stream);
    output_remove_drafts(output);
    free(output->name);
    free(output->target);
    free(output->folder);
    free(output->draft);
    free(output->scratch);
    free(output);
}

const char *output_name(const Output *output) {
    return output->name;
}

const char *output_draft_path(const Output *output) {
    return output->draft;
}

bool output_is_stdout(const Output *output) {
    return output->is_stdout;
}

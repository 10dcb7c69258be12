#include "design/verilog/front/verilator.h"

#include "base/child.h"
#include "base/spool.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define INSTALL_HINT                                                                               \
    "install Verilator 5.006 to 5.042 (Debian: apt install verilator), or name one in $VERILATOR"

static bool is_program(const char *path) {
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode) && access(path, X_OK) == 0;
}

/* The full path, which the caller frees; or NULL. */
static char *search_path(const char *name) {
    char *here = getcwd(NULL, 0);
    const char *path = getenv("PATH");
    const char *folders = strchr(name, '/') ? "" : path ? path : "/usr/bin";
    char *found = NULL;
    for (const char *folder = folders; !found; folder++) {
        const int length = (int)strcspn(folder, ":");
        found = name[0] == '/' ? mem_string(name)
                               : string_printf("%s/%.*s/%s", folder[0] == '/' || !here ? "" : here,
                                               length, folder, name);
        if (!is_program(found)) {
            free(found);
            found = NULL;
        }
        folder += length;
        if (!*folder)
            break;
    }
    free(here);
    return found;
}

/* `verilator` is a Perl script, which is slow to start and hands its arguments to a shell. */
static char *find_program(Diags *diags) {
    const char *given = getenv("VERILATOR");
    const char *name = given && *given ? given : "verilator";
    char *path = search_path(name);
    if (!path) {
        diag_error(diags, NOWHERE, "reading Verilog needs Verilator, and there is no program '%s'",
                   name);
        diag_hint(diags, INSTALL_HINT);
        return NULL;
    }
    char *binary = string_printf("%s_bin", path);
    const bool has_binary = is_program(binary);
    free(has_binary ? path : binary);
    return has_binary ? binary : path;
}

static bool read_back(FILE *file, Text *text) {
    struct stat status;
    if (fstat(fileno(file), &status) != 0 || fseeko(file, 0, SEEK_SET) != 0)
        return false;
    vec_reserve(text, (size_t)status.st_size + 1);
    text->count = fread(text->at, 1, (size_t)status.st_size, file);
    text->at[text->count] = '\0';
    return !ferror(file);
}

static bool run_program(const char *program, const VerilatorJob *job, FILE *const *files,
                        VerilatorResult *result, Diags *diags) {
    Words words = {0};
    vec_push(&words, program);
    for (size_t i = 0; i < job->arguments.count; i++)
        vec_push(&words, job->arguments.at[i]);
    vec_push(&words, VERILATOR_INPUT);
    vec_push(&words, NULL);
    const ChildSpec spec = {words.at,
                            {fileno(files[0]), fileno(files[1]), fileno(files[2])},
                            job->is_confined ? "/dev" : NULL};
    pid_t child = 0;
    const int cause = child_start_bound(&spec, &child);
    vec_free(&words);
    if (cause)
        return FAIL(diags, NOWHERE, "cannot run %s: %s", program, strerror(cause));
    result->succeeded = child_succeeds(child);
    return (read_back(files[1], &result->output) && read_back(files[2], &result->messages)) ||
           FAIL(diags, NOWHERE, "cannot read what Verilator wrote: %s", strerror(errno));
}

bool verilator_run(const VerilatorJob *job, VerilatorResult *result, Diags *diags) {
    char *program = find_program(diags);
    if (!program)
        return false;
    FILE *const files[] = {nameless_file(), nameless_file(), nameless_file()};
    bool ok =
        files[0] && files[1] && files[2] &&
        fwrite(text_string(job->input), 1, job->input->count, files[0]) == job->input->count &&
        fflush(files[0]) == 0 && fseeko(files[0], 0, SEEK_SET) == 0;
    if (!ok)
        diag_error(diags, NOWHERE, "cannot write a scratch file in %s: %s", temporary_folder(),
                   strerror(errno));
    ok = ok && run_program(program, job, files, result, diags);
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if (files[i])
            (void)fclose(files[i]);
    free(program);
    return ok;
}

void verilator_result_free(VerilatorResult *result) {
    vec_free(&result->output);
    vec_free(&result->messages);
}

void complaint_free(Complaint *complaint) {
    free(complaint->file);
    free(complaint->text);
    *complaint = (Complaint){0};
}

/* FILE:LINE:COLUMN: TEXT, where the column or the whole place may be missing. */
static void read_complaint(const char *start, const char *end, Complaint *complaint) {
    for (const char *c = start; c < end; c++) {
        const size_t length = *c == ':' && is_digit(c[1]) ? strspn(c, ":0123456789") : 0;
        if (length && c[length - 1] == ':' && c[length] == ' ') {
            complaint->file = string_printf("%.*s", (int)(c - start), start);
            complaint->line = (uint32_t)strtoul(c + 1, NULL, 10);
            start = c + length + 1;
            break;
        }
    }
    complaint->text = string_printf("%.*s", (int)(end - start), start);
}

bool next_complaint(const char **messages, const char *prefix, Complaint *complaint) {
    complaint_free(complaint);
    while (**messages) {
        const char *line = *messages;
        const char *end = line + strcspn(line, "\n");
        *messages = end + (*end == '\n');
        const char *blank = starts_with(line, prefix) ? strchr(line, ' ') : NULL;
        if (blank && blank < end) {
            static const char internal[] = " Internal Error:";
            read_complaint(blank + 1 + (starts_with(blank, internal) ? strlen(internal) : 0), end,
                           complaint);
            return true;
        }
    }
    return false;
}

void verilator_reject(const VerilatorResult *result, Diags *diags) {
    const char *messages = text_string(&result->messages);
    Complaint complaint = {0};
    if (!next_complaint(&messages, "%Error", &complaint)) {
        messages = text_string(&result->messages);
        diag_error(diags, NOWHERE, "Verilator failed%s%.*s", *messages ? ": " : " and said nothing",
                   (int)strcspn(messages, "\n"), messages);
    } else if (strstr(complaint.text, "Invalid option") || strstr(complaint.text, "Unknown warn")) {
        diag_error(diags, NOWHERE, "this version of Verilator cannot serve: %s", complaint.text);
        diag_hint(diags, INSTALL_HINT);
    } else {
        diag_error(diags, NOWHERE, "Verilator failed: %s", complaint.text);
    }
    complaint_free(&complaint);
}

/* Returns the length of the code at `c`, or 0. */
static size_t decode(const char *c, Text *text) {
    static const char *const codes[][2] = {
        {"__BRA__", "["}, {"__KET__", "]"}, {"__DOT__", "."}, {"__Viftop", ""}};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        if (starts_with(c, codes[i][0])) {
            text_add(text, codes[i][1]);
            return strlen(codes[i][0]);
        }
    }
    if (!starts_with(c, "__0") || !isxdigit((unsigned char)c[3]) || !isxdigit((unsigned char)c[4]))
        return 0;
    text_add_char(text, (char)strtoul((const char[]){c[3], c[4], '\0'}, NULL, 16));
    return strlen("__0XX");
}

void verilator_unmangle(const char *name, Text *text) {
    while (*name) {
        const size_t length = decode(name, text);
        if (!length)
            text_add_char(text, *name);
        name += length ? length : 1;
    }
}

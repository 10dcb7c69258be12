/* Reads a BLIF file and those that it names with .search, each once, as if they were joined. */
#include "design/blif/blif.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_FILES = 1000
};

/* Beside the file that names it; or else in the working folder, where SIS looks. */
static char *locate(const char *name, const char *namer) {
    const char *slash = strrchr(namer, '/');
    const int folder = slash && *name != '/' ? (int)(slash - namer) + 1 : 0;
    char *beside = string_printf("%.*s%s", folder, namer, name);
    if (access(beside, F_OK) == 0 || access(name, F_OK) != 0)
        return beside;
    free(beside);
    return mem_string(name);
}

static bool is_new(Names *seen, const struct stat *status) {
    char *key = string_printf("%ju:%ju", (uintmax_t)status->st_dev, (uintmax_t)status->st_ino);
    const size_t before = names_count(seen);
    names_add(seen, key);
    free(key);
    return names_count(seen) > before;
}

static bool parse_other(BlifFile *file, const char *path, uint64_t *offset) {
    const Reading *reading = file->reading;
    Input *input = input_open(strcmp(path, "-") == 0 ? "./-" : path, reading->diags);
    if (!input)
        return false;
    if (reading->options->searched)
        names_add(reading->options->searched, path);
    builder_add_file(reading->builder, path, *offset);
    const bool ok = blif_parse(file, input, *offset) && input_finish(input);
    *offset += input_place(input).line;
    input_close(input);
    return ok;
}

static bool follow_search(BlifFile *file, BlifSearch search, Names *seen, uint64_t *offset) {
    char *path = locate(names_get(&file->words, search.name), blif_place(file, search.line).file);
    struct stat status;
    bool ok = true;
    if (stat(path, &status) != 0)
        ok = BLIF_REJECT(file, search.line, ".search: cannot open '%s': %s", path, strerror(errno));
    else if (!S_ISREG(status.st_mode))
        ok = BLIF_REJECT(file, search.line, ".search: '%s' is not a regular file", path);
    else if (is_new(seen, &status))
        ok = names_count(seen) <= MAX_FILES
                 ? parse_other(file, path, offset)
                 : BLIF_REJECT(file, search.line, ".search: the design has more than %d files",
                               MAX_FILES);
    free(path);
    return ok;
}

bool blif_parse_all(BlifFile *file) {
    Input *input = file->reading->input;
    Names seen = {0};
    struct stat status;
    if (stat(input_place(input).file, &status) == 0)
        is_new(&seen, &status);
    bool ok = blif_parse(file, input, 0);
    uint64_t offset = input_place(input).line;
    for (size_t i = 0; ok && i < file->searches.count; i++)
        ok = follow_search(file, file->searches.at[i], &seen, &offset);
    names_free(&seen);
    return ok && (file->models.count || REJECT(file->reading, "the file holds no model"));
}

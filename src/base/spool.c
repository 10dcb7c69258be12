#include "base/spool.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    WINDOW_BYTES = 1 << 20,
    READ_BYTES = 1 << 14 /* small, since reads may jump about */
};

const char *temporary_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : P_tmpdir;
}

static bool fail(Diags *diags) {
    return FAIL(diags, IN_FILE(temporary_folder()), "cannot use a temporary file here: %s",
                strerror(errno));
}

FILE *nameless_file(void) {
    char *path = string_printf("%s/mvlseq-XXXXXX", temporary_folder());
    const int fd = mkstemp(path);
    if (fd >= 0)
        unlink(path);
    free(path);
    return fd < 0 ? NULL : fdopen(fd, "w+b");
}

static bool save_window(Spool *spool, Diags *diags) {
    if (!spool->file)
        spool->file = nameless_file();
    const size_t length = spool->window.count;
    if (!spool->file || fwrite(spool->window.at, 1, length, spool->file) != length ||
        fflush(spool->file) != 0)
        return fail(diags);
    spool->window_start += length;
    spool->window.count = 0;
    spool->unsaved = false;
    return true;
}

bool spool_append(Spool *spool, const void *bytes, size_t length, Diags *diags) {
    if (spool->window.count >= WINDOW_BYTES && !save_window(spool, diags))
        return false;
    text_add_bytes(&spool->window, bytes, length);
    spool->size += length;
    spool->unsaved = true;
    return true;
}

static bool load_window(Spool *spool, uint64_t offset, size_t length, Diags *diags) {
    if (spool->unsaved && !save_window(spool, diags))
        return false;
    const size_t wanted = length > READ_BYTES ? length : READ_BYTES;
    vec_reserve(&spool->window, wanted);
    if (fseeko(spool->file, (off_t)offset, SEEK_SET) != 0)
        return fail(diags);
    spool->window_start = offset;
    spool->window.count = fread(spool->window.at, 1, wanted, spool->file);
    return spool->window.count >= length || fail(diags);
}

const void *spool_read(Spool *spool, uint64_t offset, size_t length, Diags *diags) {
    const bool in_window = offset >= spool->window_start &&
                           offset + length <= spool->window_start + spool->window.count;
    if (!in_window && !load_window(spool, offset, length, diags))
        return NULL;
    return text_string(&spool->window) + (offset - spool->window_start);
}

void spool_free(Spool *spool) {
    if (spool->file)
        (void)fclose(spool->file);
    vec_free(&spool->window);
    *spool = (Spool){0};
}

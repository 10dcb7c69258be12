#include "waves/fst_pipe.h"

#include "base/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* A header block, which has a fixed length; or a block with all the rest, packed, in it. */
bool is_fst(Input *input) {
    static const char header[] = {0, 0, 0, 0, 0, 0, 0, 1, 0x49};
    static const char wrapper[] = {'\xfe', 0, 0};
    return input_starts_with(input, header, sizeof header) ||
           input_starts_with(input, wrapper, sizeof wrapper);
}

/* fst2vcd must seek, and the file may have come packed or through a pipe. */
static bool copy_out(Input *fst, FILE *copy, Diags *diags) {
    bool ok = copy;
    size_t length = 0;
    for (const char *bytes; ok && (bytes = input_block(fst, &length));)
        ok = fwrite(bytes, 1, length, copy) == length;
    return (ok && fseek(copy, 0, SEEK_SET) == 0)
               ? input_finish(fst)
               : FAIL(diags, IN_FILE(temporary_folder()), "cannot use a temporary file here: %s",
                      strerror(errno));
}

static bool start(FstPipe *pipe, FILE *copy, const char *name, Diags *diags) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL(diags, IN_FILE(name), "cannot make a pipe: %s", strerror(errno));
    const int cause = child_start((const char *[]){"fst2vcd", "-f", "/dev/fd/0", NULL},
                                  fileno(copy), ends[1], &pipe->child);
    close(ends[1]);
    if (!cause) {
        pipe->text = input_adopt(ends[0], name, diags);
        return true;
    }
    close(ends[0]);
    diag_error(diags, IN_FILE(name), "FST is read through fst2vcd, which cannot run: %s",
               strerror(cause));
    diag_hint(diags, "it is in the package gtkwave; a VCD works without it");
    return false;
}

bool fst_pipe_open(FstPipe *pipe, Input *fst, Diags *diags) {
    FILE *copy = nameless_file();
    const bool ok = copy_out(fst, copy, diags) && start(pipe, copy, input_place(fst).file, diags);
    if (copy)
        (void)fclose(copy);
    return ok;
}

bool fst_pipe_close(FstPipe *pipe) {
    input_close(pipe->text);
    return child_succeeds(pipe->child);
}

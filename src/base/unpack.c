#include "base/unpack.h"

#include <errno.h>
#include <lzma.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum {
    RAW_BYTES = 1 << 16,
    MAGIC_BYTES = 10,
    GZIP_ONLY = 16 + MAX_WBITS,
    XZ_MEMORY_MIB = 512, /* xz -9 needs 65 */
};

typedef enum {
    PACKING_UNSEEN,
    PACKING_NONE,
    PACKING_GZIP,
    PACKING_XZ,
} Packing;

typedef struct {
    uint8_t *at;
    size_t count;
} Span;

struct Unpacker {
    int fd;
    Place place;
    Diags *diags;
    Packing packing;
    z_stream gzip;
    lzma_stream xz;
    bool is_drained, is_over; /* the descriptor; what it unpacks to */
    Span unread;
    uint8_t raw[RAW_BYTES];
};

Unpacker *unpacker_new(int fd, const char *file, Diags *diags) {
    Unpacker *unpacker = NEW(Unpacker, 1);
    unpacker->fd = fd;
    unpacker->place = IN_FILE(file);
    unpacker->diags = diags;
    unpacker->unread.at = unpacker->raw;
    return unpacker;
}

void unpacker_free(Unpacker *unpacker) {
    if (unpacker->packing == PACKING_GZIP)
        inflateEnd(&unpacker->gzip);
    if (unpacker->packing == PACKING_XZ)
        lzma_end(&unpacker->xz);
    close(unpacker->fd);
    free(unpacker);
}

/* Makes enough unread to tell a format by, unless the file ends first. */
static bool top_up(Unpacker *unpacker) {
    Span *unread = &unpacker->unread;
    while (unread->count < MAGIC_BYTES && !unpacker->is_drained) {
        unread->at = memmove(unpacker->raw, unread->at, unread->count);
        const ssize_t got =
            read(unpacker->fd, unread->at + unread->count, RAW_BYTES - unread->count);
        if (got < 0 && errno != EINTR)
            return FAIL(unpacker->diags, unpacker->place, "cannot read: %s", strerror(errno));
        unread->count += got > 0 ? (size_t)got : 0;
        unpacker->is_drained = got == 0;
    }
    return true;
}

static bool has_magic(const Unpacker *unpacker, size_t offset, const char *magic) {
    return unpacker->unread.count >= offset + strlen(magic) &&
           memcmp(unpacker->unread.at + offset, magic, strlen(magic)) == 0;
}

static bool refuse_other_packings(const Unpacker *unpacker) {
    static const struct {
        size_t offset;
        const char *magic, *name, *command;
    } others[] = {{4, "1AY&SY", "bzip2", "bzcat"},
                  {0, "\x28\xb5\x2f\xfd", "zstd", "zstdcat"},
                  {0, "PK\3\4", "zip, as a workbook is", "unzip -p"}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (!has_magic(unpacker, others[i].offset, others[i].magic))
            continue;
        diag_error(unpacker->diags, unpacker->place, "the file is packed with %s", others[i].name);
        diag_hint(unpacker->diags, "give plain text, gzip or xz; or pipe it in from '%s', as '-'",
                  others[i].command);
        return false;
    }
    return true;
}

static bool recognise(Unpacker *unpacker) {
    if (has_magic(unpacker, 0, "\x1f\x8b")) {
        unpacker->packing = PACKING_GZIP;
        if (inflateInit2(&unpacker->gzip, GZIP_ONLY) != Z_OK)
            mem_exhausted();
    } else if (has_magic(unpacker, 0, "\3757zXZ")) {
        unpacker->packing = PACKING_XZ;
        if (lzma_stream_decoder(&unpacker->xz, (uint64_t)XZ_MEMORY_MIB << 20, LZMA_CONCATENATED))
            mem_exhausted();
    } else {
        unpacker->packing = PACKING_NONE;
    }
    return refuse_other_packings(unpacker);
}

static void advance(Span *span, size_t left) {
    *span = (Span){span->at + (span->count - left), left};
}

static void copy_some(Unpacker *unpacker, Span *out) {
    const size_t count = out->count < unpacker->unread.count ? out->count : unpacker->unread.count;
    memcpy(out->at, unpacker->unread.at, count);
    advance(out, out->count - count);
    advance(&unpacker->unread, unpacker->unread.count - count);
    unpacker->is_over = count == 0;
}

/* Files may be joined, and what follows the last is ignored, as gzip itself does. */
static bool inflate_some(Unpacker *unpacker, Span *out) {
    z_stream *stream = &unpacker->gzip;
    stream->next_in = unpacker->unread.at;
    stream->avail_in = (uInt)unpacker->unread.count;
    stream->next_out = out->at;
    stream->avail_out = (uInt)out->count;
    const int status = inflate(stream, Z_NO_FLUSH);
    advance(&unpacker->unread, stream->avail_in);
    advance(out, stream->avail_out);
    if (status == Z_MEM_ERROR)
        mem_exhausted();
    if (status != Z_STREAM_END)
        return status == Z_OK || FAIL(unpacker->diags, unpacker->place, "the gzip data is %s",
                                      status == Z_BUF_ERROR ? "cut short" : "damaged");
    inflateReset(stream);
    const bool ok = top_up(unpacker);
    unpacker->is_over = !has_magic(unpacker, 0, "\x1f\x8b");
    return ok;
}

static bool unxz_some(Unpacker *unpacker, Span *out) {
    lzma_stream *stream = &unpacker->xz;
    stream->next_in = unpacker->unread.at;
    stream->avail_in = unpacker->unread.count;
    stream->next_out = out->at;
    stream->avail_out = out->count;
    const lzma_ret status = lzma_code(stream, unpacker->is_drained ? LZMA_FINISH : LZMA_RUN);
    advance(&unpacker->unread, stream->avail_in);
    advance(out, stream->avail_out);
    unpacker->is_over = status == LZMA_STREAM_END;
    if (status == LZMA_MEM_ERROR)
        mem_exhausted();
    if (status == LZMA_MEMLIMIT_ERROR)
        return FAIL(unpacker->diags, unpacker->place,
                    "the xz data needs more than %d MiB to unpack", XZ_MEMORY_MIB);
    return status == LZMA_OK || status == LZMA_STREAM_END ||
           FAIL(unpacker->diags, unpacker->place, "the xz data is %s",
                status == LZMA_BUF_ERROR ? "cut short" : "damaged");
}

static bool unpack_some(Unpacker *unpacker, Span *out) {
    if (!top_up(unpacker) || (unpacker->packing == PACKING_UNSEEN && !recognise(unpacker)))
        return false;
    if (unpacker->packing != PACKING_NONE)
        return (unpacker->packing == PACKING_GZIP ? inflate_some : unxz_some)(unpacker, out);
    copy_some(unpacker, out);
    return true;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is written through the span */
bool unpacker_read(Unpacker *unpacker, char *bytes, size_t room, size_t *length) {
    Span out = {(uint8_t *)bytes, room};
    while (out.count && !unpacker->is_over)
        if (!unpack_some(unpacker, &out))
            return false;
    *length = room - out.count;
    return true;
}

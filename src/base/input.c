#include "base/input.h"

#include "base/encoding.h"
#include "base/unpack.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 1 << 16
};

struct Input {
    Place place;
    Diags *diags;
    Unpacker *file;
    Encoding encoding;
    uint32_t lead_surrogate;
    bool started, ended, failed, repeat_line;
    Text buffer; /* decoded bytes, unread from `next` on */
    size_t next;
    Text line;
    char chunk[CHUNK_BYTES];
};

Input *input_open(const char *path, Diags *diags) {
    const bool is_stdin = strcmp(path, "-") == 0;
    const Place place = IN_FILE(is_stdin ? "<stdin>" : path);
    const int fd = is_stdin ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        diag_error(diags, place, "cannot open: %s", strerror(errno));
        return NULL;
    }
    return input_adopt(fd, place.file, diags);
}

Input *input_adopt(int fd, const char *name, Diags *diags) {
    Input *input = NEW(Input, 1);
    input->place = IN_FILE(name);
    input->diags = diags;
    input->file = unpacker_new(fd, name, diags);
    return input;
}

void input_close(Input *input) {
    if (!input)
        return;
    unpacker_free(input->file);
    vec_free(&input->buffer);
    vec_free(&input->line);
    free(input);
}

static void give_up(Input *input, const char *cause) {
    diag_error(input->diags, input->place, "%s", cause);
    input->failed = input->ended = true;
    input->next = input->buffer.count;
}

static size_t read_chunk(Input *input) {
    size_t length = 0;
    input->failed = !unpacker_read(input->file, input->chunk, CHUNK_BYTES, &length);
    input->ended = length < CHUNK_BYTES;
    return length;
}

static void refill(Input *input) {
    const size_t length = read_chunk(input);
    size_t mark = 0;
    if (!input->started)
        input->encoding = encoding_detect(input->chunk, length, &mark);
    input->started = true;
    input->next = 0;
    text_cut(&input->buffer, 0);
    if (input->encoding == ENCODING_BYTES)
        text_add_bytes(&input->buffer, input->chunk + mark, length - mark);
    else
        decode_utf16(&input->buffer, input->chunk + mark, length - mark, input->encoding,
                     &input->lead_surrogate);
}

int input_peek(Input *input) {
    while (input->next == input->buffer.count) {
        if (input->ended)
            return -1;
        refill(input);
    }
    return (unsigned char)input->buffer.at[input->next];
}

int input_byte(Input *input) {
    const int byte = input_peek(input);
    input->next += byte >= 0;
    input->place.line += byte == '\n';
    return byte;
}

/* Joins the unread rest of the buffer to the next chunk. */
static void extend(Input *input) {
    Text joined = {0};
    text_add_bytes(&joined, input->buffer.at + input->next, input->buffer.count - input->next);
    refill(input);
    text_add_bytes(&joined, text_string(&input->buffer), input->buffer.count);
    vec_free(&input->buffer);
    input->buffer = joined;
    input->next = 0;
}

bool input_starts_with(Input *input, const char *prefix, size_t length) {
    if (input_peek(input) < 0)
        return false;
    if (input->buffer.count - input->next < length && !input->ended)
        extend(input);
    return input->buffer.count - input->next >= length &&
           memcmp(input->buffer.at + input->next, prefix, length) == 0;
}

const char *input_block(Input *input, size_t *length) {
    if (input_peek(input) < 0)
        return NULL;
    *length = input->buffer.count - input->next;
    input->next = input->buffer.count;
    return input->buffer.at + input->next - *length;
}

/* Moves bytes into the line, and returns the one that ended it. */
static int gather_line(Input *input) {
    for (;;) {
        const int byte = input_peek(input);
        if (byte <= 0 || byte == '\n' || byte == '\r')
            return byte;
        if (input->line.count > MAX_LINE_BYTES) {
            give_up(input, "the line is longer than 256 MiB");
            return -1;
        }
        const char *start = input->buffer.at + input->next;
        const size_t length = strcspn(start, "\r\n");
        text_add_bytes(&input->line, start, length);
        input->next += length;
    }
}

char *input_line(Input *input) {
    if (input->repeat_line) {
        input->repeat_line = false;
        return input->line.at;
    }
    if (input_peek(input) < 0)
        return NULL;
    input->place.line++;
    input->line.count = 0;
    text_add(&input->line, "");
    const int end = gather_line(input);
    if (end == '\0')
        give_up(input, "a NUL byte, where text was expected");
    if (input->failed)
        return NULL;
    input->next += end > 0;
    if (end == '\r' && input_peek(input) == '\n')
        input->next++;
    ensure_utf8(&input->line);
    return input->line.at;
}

void input_unread_line(Input *input) {
    input->repeat_line = true;
}

const char *input_first_statement(Input *input, const char *fillers, uint64_t *empty_lines) {
    for (const char *line; (line = input_line(input));) {
        while (is_blank(*line))
            line++;
        if (empty_lines)
            *empty_lines += !*line;
        if (line[strspn(line, fillers)] && *line != '#') {
            input_unread_line(input);
            return line;
        }
    }
    return NULL;
}

Place input_place(const Input *input) {
    return input->place;
}

bool input_finish(Input *input) {
    while (!input->ended)
        read_chunk(input);
    return !input->failed;
}

bool input_read_all(Input *input, Text *text) {
    for (const char *line; (line = input_line(input));)
        text_printf(text, "%s\n", line);
    return input_finish(input);
}

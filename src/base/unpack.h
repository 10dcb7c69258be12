/* Reads a file descriptor, and undoes gzip or xz if the content starts as one of them does. */
#ifndef BASE_UNPACK_H
#define BASE_UNPACK_H

#include "base/diag.h"

typedef struct Unpacker Unpacker;

/* Takes the descriptor. `file` and `diags` must outlive the unpacker. */
Unpacker *unpacker_new(int fd, const char *file, Diags *diags);
void unpacker_free(Unpacker *unpacker);

/* Sets *length to less than `room` only at the end of the file. */
bool unpacker_read(Unpacker *unpacker, char *bytes, size_t room, size_t *length);

#endif

/* Bytes that are written once and then read in any order, in bounded memory.
 *
 * A little stays in memory; more goes to a nameless file in the temporary folder. */
#ifndef BASE_SPOOL_H
#define BASE_SPOOL_H

#include "base/diag.h"

#include <stdio.h>

/* All zero is empty. */
typedef struct {
    Text window; /* the bytes from `window_start` on */
    uint64_t window_start, size;
    bool unsaved; /* the window holds bytes that the file lacks */
    FILE *file;
} Spool;

/* No append may follow a read. */
bool spool_append(Spool *spool, const void *bytes, size_t length, Diags *diags);

/* `length` bytes that were appended, valid until the next call; NULL on failure. */
const void *spool_read(Spool *spool, uint64_t offset, size_t length, Diags *diags);

void spool_free(Spool *spool);

/* $TMPDIR, or the system's default. */
const char *temporary_folder(void);

/* A file there that vanishes when it is closed; NULL, with errno set, on failure. */
FILE *nameless_file(void);

#endif

/* The one way out for files: either the whole new file appears, or the earlier one stays.
 *
 * Bytes go to a draft in a private folder beside the target, which is renamed over it at the end.
 * A symbolic link is followed and an earlier file's permissions are kept. Standard output ("-"),
 * pipes and devices have no earlier content to protect, and are written directly.
 *
 * Sealing and publishing are separate, so that a command can seal all its files before it
 * replaces any. */
#ifndef BASE_OUTPUT_H
#define BASE_OUTPUT_H

#include "base/diag.h"

#include <stdio.h>

typedef struct Output Output;

typedef enum {
    OUTPUT_STREAM,   /* written with output_write */
    OUTPUT_BY_OTHERS /* a library creates output_draft_path itself, and may seek in it */
} OutputMode;

/* NULL on failure. `diags` must outlive the output, and receives its later errors. */
Output *output_open(const char *path, OutputMode mode, Diags *diags);

/* Failure is sticky: test output_ok when convenient. */
void output_write(Output *output, const char *bytes, size_t length);
void output_text(Output *output, const Text *text);
void output_copy(Output *output, FILE *rest);

/* Records a failure that another writer met, as an errno value. */
void output_fail(Output *output, int cause);
bool output_ok(const Output *output);

/* Completes the draft; then replaces the target with it. */
bool output_seal(Output *output);
bool output_publish(Output *output);

/* Deletes whatever was not published. Safe in a signal handler. */
void output_remove_drafts(const Output *output);

/* Also removes the drafts. Takes NULL. */
void output_close(Output *output);

const char *output_name(const Output *output);
const char *output_draft_path(const Output *output);
bool output_is_stdout(const Output *output);

/* The absolute path, free of links, of the file that `path` names or would create. The caller
 * frees it. NULL, with errno set, when its folder is missing. */
char *resolve_path(const char *path);

#endif

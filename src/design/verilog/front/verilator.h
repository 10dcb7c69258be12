/* Runs Verilator on a text, through nameless files, and reads its messages. */
#ifndef DESIGN_VERILOG_FRONT_VERILATOR_H
#define DESIGN_VERILOG_FRONT_VERILATOR_H

#include "base/diag.h"

/* What Verilator calls the text, and a name for its standard output. */
#define VERILATOR_INPUT "/dev/fd/0"
#define VERILATOR_OUTPUT "/dev/fd/1"

typedef struct {
    Words arguments;
    const Text *input;
    bool is_confined; /* it runs where it can find none of the user's files by their names */
} VerilatorJob;

/* All zero is empty. */
typedef struct {
    Text output, messages;
    bool succeeded;
} VerilatorResult;

/* False only if it could not be run. */
bool verilator_run(const VerilatorJob *job, VerilatorResult *result, Diags *diags);
void verilator_result_free(VerilatorResult *result);

/* The strings belong to it. */
typedef struct {
    char *file; /* NULL if it has no place */
    uint32_t line;
    char *text;
} Complaint;

/* Reads the next message that starts with `prefix`, and moves past it. Frees the last one, so that
 * `complaint` is all zero before the first call and after one that finds nothing. */
bool next_complaint(const char **messages, const char *prefix, Complaint *complaint);
void complaint_free(Complaint *complaint);

/* The error for a failure that has no place in the user's source. */
void verilator_reject(const VerilatorResult *result, Diags *diags);

/* Appends a name or a message, with the characters that Verilator encodes restored. */
void verilator_unmangle(const char *name, Text *text);

#endif

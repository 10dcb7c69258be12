/* What a design format must provide. A new one adds a line to the table in design.c. */
#ifndef DESIGN_READER_H
#define DESIGN_READER_H

#include "base/input.h"
#include "circuit/builder.h"
#include "design/load_options.h"

typedef struct {
    Input *input; /* its next line is the one that was recognised */
    Builder *builder;
    const LoadOptions *options;
    Diags *diags;
} Reading;

typedef struct {
    const char *name;
    enum {
        TAKES_NEITHER,
        TAKES_TOP,
        TAKES_MAP
    } takes; /* of the LoadOptions */
    /* Is given the first line that is neither blank nor a `#` comment, less its indentation. */
    bool (*recognises)(const char *line);
    bool (*read)(const Reading *reading);
} DesignFormat;

extern const DesignFormat aiger_ascii_format, aiger_binary_format, blif_format, bench_format;

/* For `return REJECT(reading, "...")`: an error at the line last read. */
#define REJECT(reading, ...) FAIL((reading)->diags, input_place((reading)->input), __VA_ARGS__)

#endif

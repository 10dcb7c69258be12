/* One interface for every waveform format.
 *
 * Give a time, then the changes at that time, and so on with times that rise; every variable must
 * get a value at the first time. A writer keeps no values, so give only real changes. The same
 * calls always make the same bytes. Failures are recorded in the Output. */
#ifndef WAVES_WRITER_H
#define WAVES_WRITER_H

#include "base/output.h"
#include "waves/layout.h"

typedef struct {
    OutputMode output_mode;
    /* The layout, which needs at least one variable, and the output must outlive the writer.
     * `program` names what wrote the file. NULL on failure. */
    void *(*open)(const WaveLayout *layout, Output *output, const char *program);
    void (*time)(void *writer, uint64_t time);
    /* One of `01x` for each bit, highest first; or a string of printable ASCII without blanks,
     * backslashes, quotes or question marks. */
    void (*change)(void *writer, WaveVar var, const char *value, size_t length);
    /* Completes the draft and frees the writer. The output is yet to be sealed. */
    void (*close)(void *writer);
} WaveFormat;

extern const WaveFormat vcd_format, fst_format;

/* Replaces what a string value may not hold with `_`. */
void wave_clean_string(char *value, size_t length);

#endif

/* What the readers of named stimuli share. Their columns are the design's inputs, then its outputs.
 */
#ifndef STIMULUS_STIMULUS_READER_H
#define STIMULUS_STIMULUS_READER_H

#include "base/input.h"
#include "stimulus/contents.h"

typedef struct {
    StimulusFile *file;
    const StimulusRequest *request;
    const Circuit *circuit;
    Input *input;
    Diags *diags;
    uint32_t inputs, columns;
    bool *is_given; /* by column, with one to spare */
    bool gives_outputs;
} StimulusReader;

static inline uint32_t column_of(const StimulusReader *reader, SignalId port) {
    const SignalId first_output = reader->circuit->first[SIGNAL_OUTPUT];
    return port < first_output ? port : reader->inputs + (port - first_output);
}

/* Comes once `is_given` is complete. Returns a row for the caller to fill and free, in which what
 * is not given is x, or 0 if nothing reads it; and warns of the inputs that are x. */
uint8_t *stimulus_reader_start(StimulusReader *reader, Place place);
bool stimulus_reader_add(const StimulusReader *reader, const uint8_t *row);

/* Whether the first line that is neither blank nor a comment is a CSV's. */
bool is_csv_header(const Circuit *circuit, const char *line);
bool read_csv(StimulusReader *reader);
bool read_dump(StimulusReader *reader);

#endif

/* What is asked of a stimulus file, and what it is found to hold, whatever its form. */
#ifndef STIMULUS_CONTENTS_H
#define STIMULUS_CONTENTS_H

#include "engine/rows.h"

typedef struct {
    const Circuit *circuit;
    const bool *is_tied; /* for each input, or NULL: the file need not have it */

    /* For a dump. */
    const char *scope, *clock; /* NULL to find them */
    Trigger edge;
    bool samples_at_edge; /* takes the inputs from the time of the edge, and not from just before */
    uint64_t most_rows;
} StimulusRequest;

/* What a dump was read by, and what might explain a run that differs from it. */
typedef struct {
    char *scope;
    char *clock; /* NULL unless it was sampled at a clock's edges */
    char *time_unit;
    Spool *times;         /* 64 bits for each row */
    bool is_own;          /* mvlseq wrote it */
    bool changes_at_edge; /* some input does */
    SignalId pulsed; /* an asynchronous control that is active only between two edges, or none */
    uint64_t pulsed_at;
} DumpNotes;

/* All zero is no file. */
typedef struct {
    Rows inputs;
    Rows outputs; /* no rows, or as many; x where the file says nothing */
    bool is_dump;
    DumpNotes dump;
} StimulusFile;

#endif

/* Traces: text files with some lines for each cycle. */
#ifndef TRACK_TRACE_H
#define TRACK_TRACE_H

#include "base/output.h"
#include "track/tracker.h"

typedef enum {
    TRACE_VECTORS,  /* STATE INPUTS OUTPUTS NEXT-STATE, as the AIGER format describes */
    TRACE_CSV,      /* cycle,signal,value,origin,birth for each watched signal */
    TRACE_STIMULUS, /* the inputs alone, as --stimulus reads them */
} TraceKind;

typedef struct {
    TraceKind kind;
    const SignalList *watched; /* borrowed */
    Output *output;            /* borrowed */
    Text lines;
} Trace;

Tracker trace_start(Trace *trace, TraceKind kind, const SignalList *watched, Output *output);

/* Ends the file and frees the trace. One that is all zero was never started, and is left alone. */
void trace_finish(Trace *trace);

/* A whole stimulus file, with the inputs of `count` cycles from `first` on. */
bool trace_write_inputs(Stimulus *stimulus, Cycle first, Cycle count, Output *output, Diags *diags);

#endif

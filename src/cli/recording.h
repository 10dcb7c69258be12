/* The files that follow a run cycle by cycle: waveforms, their save file, and traces. */
#ifndef CLI_RECORDING_H
#define CLI_RECORDING_H

#include "cli/files.h"
#include "cli/scenario.h"
#include "track/dump.h"
#include "track/trace.h"

enum {
    TRACE_KINDS = TRACE_STIMULUS + 1
};

/* All zero records nothing. */
typedef struct {
    WaveRequest request; /* its signals are the watched ones */
    WavePlan plan;
    Dump *dump;
    Trace traces[TRACE_KINDS];
} Recording;

/* Works out from the options which signals to write. */
bool recording_choose(Recording *recording, const Scenario *scenario, const Options *options,
                      Diags *diags);

/* Starts the files that were asked for, and adds their trackers. */
bool recording_start(Recording *recording, const Circuit *circuit, const Files *files,
                     Trackers *trackers);

/* Marks a cycle in the save file, which opens at the first mark. */
void recording_mark(Recording *recording, Cycle cycle, const char *name);

/* Completes the drafts; failures are in their outputs. */
void recording_finish(Recording *recording, const Files *files, const Options *options);

/* Comes before files_close. */
void recording_free(Recording *recording);

#endif

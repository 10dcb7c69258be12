/* The files that follow a run cycle by cycle: waveforms, their save file, and traces. */
#ifndef JOB_RECORDING_H
#define JOB_RECORDING_H

#include "job/files.h"
#include "job/scenario.h"
#include "track/dump.h"
#include "track/trace.h"

enum {
    TRACE_KINDS = TRACE_STIMULUS + 1
};

/* All zero records nothing. */
typedef struct {
    const WaveSpec *spec; /* borrowed */
    WaveRequest request;  /* its signals are the watched ones */
    WavePlan plan;
    Dump *dump;
    Trace traces[TRACE_KINDS];
} Recording;

/* Works out from the spec which signals to write, and has the scenario's runs keep them. */
bool recording_choose(Recording *recording, Scenario *scenario, Diags *diags);

/* Shows these signals instead, once each and in this order, before any that the spec watches. */
void recording_focus(Recording *recording, const Circuit *circuit, const SignalList *signals);

/* Each starts the files of its kind that were asked for, and adds their trackers. */
void recording_start_traces(Recording *recording, const Files *files, Trackers *trackers);
bool recording_start_waves(Recording *recording, const Circuit *circuit, const Files *files,
                           Trackers *trackers);

typedef struct {
    Cycle cycle;
    const char *name;
} Mark;

/* Marks a cycle in the save file, which opens at the first mark. */
void recording_mark(Recording *recording, Mark mark);

/* Runs the scenario just for its waveforms, if any are asked for, and completes their drafts. */
bool recording_replay(Recording *recording, Scenario *scenario, const Files *files,
                      const Mark *marks, size_t mark_count, Diags *diags);

/* Completes the drafts; failures are in their outputs. */
void recording_finish(Recording *recording, const Files *files);

/* Comes before files_close. */
void recording_free(Recording *recording);

#endif

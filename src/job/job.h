/* One piece of work: what was asked, what it simulates, and the files that it writes.
 *
 * Each module in job/question/ takes a job whose spec and diagnostics are set, and fills in a plain
 * result for a report. The job must then stay where it is until job_free. */
#ifndef JOB_JOB_H
#define JOB_JOB_H

#include "job/recording.h"

typedef struct {
    JobSpec spec;
    Diags *diags;
    Scenario scenario;
    Recording recording;
    Files files;
} Job;

/* Each sets up the scenario. The first loads the design, and warns if the run is not the one that
 * its stimulus file recorded. The second leaves that to its caller; it takes a circuit that is
 * already loaded, and fails on NULL. */
bool job_load(Job *job);
bool job_start(Job *job, Circuit *circuit);

/* Opens the files; the second first chooses what the waveforms show. */
bool job_open_files(Job *job);
bool job_open_recording(Job *job);

/* Runs to the scenario's end with a progress bar, or until a signal asks for a stop; but always one
 * cycle, since a waveform without any does not open. */
bool job_simulate(Job *job, Run *run, const Trackers *trackers);

/* As recording_replay. */
bool job_replay(Job *job, const Mark *marks, size_t mark_count);

/* For a search that starts now. */
double job_deadline(const Job *job);

void job_free(Job *job);

#endif

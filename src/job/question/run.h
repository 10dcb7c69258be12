/* One run: its findings, waveforms, traces and witness. */
#ifndef JOB_QUESTION_RUN_H
#define JOB_QUESTION_RUN_H

#include "job/findings.h"
#include "job/job.h"

/* Whether or not it succeeds, the caller frees the findings, which start all zero. */
bool run_design(Job *job, Findings *findings);

#endif

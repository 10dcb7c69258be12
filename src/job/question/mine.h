/* Candidate assertions on the watched signals. */
#ifndef JOB_QUESTION_MINE_H
#define JOB_QUESTION_MINE_H

#include "job/job.h"
#include "search/mine/mine.h"

/* Whether or not it succeeds, the caller frees the result, which starts all zero. */
bool mine_design(Job *job, bool uses_sat, MineResult *result);

#endif

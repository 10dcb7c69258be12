/* What `init` finds out from one run. */
#ifndef JOB_QUESTION_INIT_H
#define JOB_QUESTION_INIT_H

#include "job/findings.h"
#include "job/job.h"
#include "job/requirements.h"
#include "search/init/resets.h"
#include "track/census.h"
#include "track/harm.h"

/* A group of latches that stay x, and what the x of its sources reaches. */
typedef struct {
    const UnknownGroup *group;
    SignalList latches;
    Hit assertion, first_output, last_output;
} Root;

typedef struct {
    Findings findings;
    Census census;
    Requirements requirements;
    VEC(Root) roots; /* the most harmful first */
    ResetAdvice advice;
} InitReport;

/* Whether or not it succeeds, the caller frees the result, which starts all zero. */
bool init_examine(Job *job, const RequirementSpec *required, InitReport *report);
void init_report_free(InitReport *report);

#endif

/* What `init` finds out from one run, and its reports. */
#ifndef JOB_QUESTION_INIT_H
#define JOB_QUESTION_INIT_H

#include "job/findings.h"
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

/* Fills the roots and the advice, by replaying the run. */
bool init_report_analyse(InitReport *report, Scenario *scenario, double seconds, Diags *diags);

void init_report_describe(const InitReport *report, Text *text);
json_t *init_report_json(const InitReport *report);
void init_report_free(InitReport *report);

#endif

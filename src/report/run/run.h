/* All the reports of one run. */
#ifndef REPORT_RUN_RUN_H
#define REPORT_RUN_RUN_H

#include "job/findings.h"
#include "job/job.h"

bool run_report(Job *job, const Findings *findings);

#endif

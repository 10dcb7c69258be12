/* What a design holds. */
#ifndef REPORT_INFO_H
#define REPORT_INFO_H

#include "job/job.h"

/* The text has its sizes, or with `lists_names` every signal. */
bool info_report(const Job *job, bool lists_names);

#endif

/* The reports of `init`. */
#ifndef REPORT_INIT_INIT_H
#define REPORT_INIT_INIT_H

#include "job/question/init.h"
#include "report/init/requirements.h"
#include "report/run/findings.h"

bool init_report(const Job *job, const InitReport *report);

void init_report_describe(const InitReport *report, Text *text);
json_t *init_report_json(const InitReport *report);

#endif

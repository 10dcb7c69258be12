/* The reports of `hunt`. */
#ifndef REPORT_SEARCH_HUNT_H
#define REPORT_SEARCH_HUNT_H

#include "job/question/hunt.h"

bool hunt_report(const Job *job, const Hunting *hunting);

#endif

/* The reports of `abstract`. */
#ifndef REPORT_CYCLE_ABSTRACT_H
#define REPORT_CYCLE_ABSTRACT_H

#include "job/question/abstract.h"

bool abstract_report(const Job *job, const Abstraction *abstraction);

#endif

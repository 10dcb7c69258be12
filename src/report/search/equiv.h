/* The reports of `equiv`. */
#ifndef REPORT_SEARCH_EQUIV_H
#define REPORT_SEARCH_EQUIV_H

#include "job/question/equiv.h"

bool equiv_report(const Job *job, const Comparison *comparison);

#endif

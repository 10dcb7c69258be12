/* The reports of `check`. */
#ifndef REPORT_SEARCH_CHECK_H
#define REPORT_SEARCH_CHECK_H

#include "job/question/check.h"

bool check_report(const Job *job, const Rulings *rulings);

#endif

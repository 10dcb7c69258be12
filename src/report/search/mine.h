/* The reports of `mine`. The text is itself a file of assertions. */
#ifndef REPORT_SEARCH_MINE_H
#define REPORT_SEARCH_MINE_H

#include "job/question/mine.h"

bool mine_report(const Job *job, const MineResult *result);

#endif

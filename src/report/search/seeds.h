/* Folds the runs of many seeds into one report: the worst of each finding, and the seeds that
 * failed. */
#ifndef REPORT_SEARCH_SEEDS_H
#define REPORT_SEARCH_SEEDS_H

#include "job/question/seeds.h"
#include "report/json.h"

typedef struct {
    const SeedsSpec *spec; /* borrowed */
    json_t *json;          /* NULL before the first run; the owner releases it */
} SeedsReport;

/* `self` is a SeedsReport. */
SeedObserver seeds_report_add;

#endif

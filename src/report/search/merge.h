/* Joins the JSON reports of all the shards of one job. */
#ifndef REPORT_SEARCH_MERGE_H
#define REPORT_SEARCH_MERGE_H

#include "report/json.h"

/* The report that the whole job would have written; NULL on failure. */
json_t *shards_merge(const Words *paths, Diags *diags);

#endif

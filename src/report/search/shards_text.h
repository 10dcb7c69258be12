/* The report of work that can be split (shards.h), for people. It is made from the JSON alone. */
#ifndef REPORT_SEARCH_SHARDS_TEXT_H
#define REPORT_SEARCH_SHARDS_TEXT_H

#include "report/json.h"

void shard_describe(const json_t *report, Text *text);

#endif

/* Which of two designs tolerates x better. */
#ifndef REPORT_SEARCH_QUALITY_H
#define REPORT_SEARCH_QUALITY_H

#include "report/json.h"
#include "search/equiv/quality.h"

void quality_describe(const Quality *quality, const Circuit *product, Text *text);
json_t *quality_json(const Quality *quality, const Circuit *product);

#endif

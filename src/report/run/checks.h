/* Where the assertions, assumptions and covers of a design's own source are, and what they say.
 * For any other signal, nothing is added. */
#ifndef REPORT_RUN_CHECKS_H
#define REPORT_RUN_CHECKS_H

#include "report/json.h"

/* Appends `fifo.v:36  assert (n <= 4);` between the two strings. */
void check_describe(const Circuit *circuit, SignalId signal, const char *before, const char *after,
                    Text *text);

/* Adds `file`, `line` and `text`, and returns the object. */
json_t *check_put_json(json_t *object, const Circuit *circuit, SignalId signal);

/* What `why` is to call a bad literal. The caller frees it. */
char *check_name_to_ask(const Circuit *circuit, SignalId signal);

#endif

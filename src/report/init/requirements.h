/* Whether a run met what was required of it. */
#ifndef REPORT_INIT_REQUIREMENTS_H
#define REPORT_INIT_REQUIREMENTS_H

#include "job/requirements.h"
#include "report/json.h"

void requirements_describe(const Requirements *requirements, const Circuit *circuit, Text *text);
json_t *requirements_json(const Requirements *requirements, const Circuit *circuit);

/* The option that asks for it. */
const char *requirement_option(const Requirement *requirement);

#endif

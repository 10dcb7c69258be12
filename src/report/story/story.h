/* The reports of a story. */
#ifndef REPORT_STORY_STORY_H
#define REPORT_STORY_STORY_H

#include "job/question/story.h"
#include "report/json.h"

/* `sum@6 is 8'h2a` */
void story_headline(const Story *story, Text *text);

/* The outline as a table, then the assignments that took no effect, and what to ask next. */
void story_describe(const Telling *telling, const Scenario *scenario, Text *text);

/* The lists `story` and `skipped`. The story must outlive them. */
JsonList story_json(const Story *story);
JsonList skipped_json(const Story *story);

#endif

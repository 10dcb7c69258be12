/* The reports of where a word went. */
#ifndef REPORT_STORY_JOURNEY_H
#define REPORT_STORY_JOURNEY_H

#include "job/question/follow.h"
#include "report/json.h"

/* The headline, the digest as a table, then its outputs, its uses as a condition, and its end. */
void journey_describe(const Following *following, Text *text);

/* Graphviz source. */
Text journey_draw(const Following *following);

/* Adds `died`, `arrivals` and `uses`; and without a life, the keys of one that a word has too. */
void journey_put_json(const Following *following, json_t *report);

/* The list `story`. The result must outlive it. */
JsonList journey_json(const Following *following);

#endif

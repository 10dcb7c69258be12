/* The assignments that took no effect, for people. Those that one cause stopped share a line. */
#ifndef REPORT_STORY_SKIPPED_TEXT_H
#define REPORT_STORY_SKIPPED_TEXT_H

#include "track/story/steps.h"

void skipped_describe(const Story *story, Text *text);

#endif

/* Why a signal did not change: the assignments to it that took no effect. */
#ifndef TRACK_STORY_SKIPPED_H
#define TRACK_STORY_SKIPPED_H

#include "track/story/source_story.h"

/* For the first step of a story: those of its own cycle for a wire or a latch, and else those of
 * the cycle before. */
void skipped_find(SourceRun *run, Story *story);

#endif

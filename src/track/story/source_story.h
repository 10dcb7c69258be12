/* The narrator of a design that has a source. Its subjects are slices of variables. */
#ifndef TRACK_STORY_SOURCE_STORY_H
#define TRACK_STORY_SOURCE_STORY_H

#include "track/story/reads.h"
#include "track/story/steps.h"

/* The run must outlive it. */
Narrator source_narrator(SourceRun *run);

/* Makes the first step of an empty story, under the name that was asked. */
void source_story_start(const SourceRun *run, Story *story, Slice slice, Cycle cycle);

static inline Slice step_slice(const Step *step) {
    return (Slice){step->subject.whole, step->subject.bits};
}

/* Adds the steps of what was read, as data to `from` and otherwise to `when`; and frees the reads.
 */
void link_reads(Story *story, Reads *reads, Links *from, Links *when);

#endif

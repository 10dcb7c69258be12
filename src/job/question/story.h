/* The story of the value that `why` is asked about, and what `follow` shares with it. */
#ifndef JOB_QUESTION_STORY_H
#define JOB_QUESTION_STORY_H

#include "job/job.h"
#include "job/target.h"
#include "track/story/outline.h"

typedef struct {
    uint32_t depth;
    bool has_depth; /* the user chose it, and wants more than one screen if need be */
    bool lists;     /* every step to that depth is wanted, and not only the outline */
} StorySpec;

/* All zero is none. */
typedef struct {
    Story story;
    Outline outline;
} Telling;

/* Runs the job to that cycle, for a narrator. NULL on failure. */
Replay *story_replay(Job *job, Cycle last);

/* It tells nothing of a signal that a source lacks, such as an assertion from a file. */
bool telling_make(Job *job, const Target *target, const StorySpec *spec, Telling *telling);
void telling_free(Telling *telling);

/* Appends the signals of the word that a slice is in, which a viewer shows better than a part. */
void list_word_signals(const Circuit *circuit, Slice slice, SignalList *signals);

/* With a source: appends the signals of the outline and of its conditions, in its order. Returns
 * its first cycle. */
Cycle telling_list_signals(const Telling *telling, const Circuit *circuit, SignalList *signals);

#endif

/* Where one value goes, until it dies. */
#ifndef JOB_QUESTION_FOLLOW_H
#define JOB_QUESTION_FOLLOW_H

#include "job/question/story.h"
#include "track/life.h"
#include "track/spread/digest.h"

typedef struct {
    Target target;

    /* Where the target is in a source. */
    Journey journey;
    Digest digest;
    VarList listed; /* the carriers that the story's listing starts with */

    /* Of one bit of an input, or of a latch at power-up. */
    bool has_life;
    bool tells_bits; /* the text and the picture have it */
    SignalId source;
    SignalList watched;
    Life life;
} Following;

typedef struct {
    const char *subject; /* SIGNAL@CYCLE */
    bool wants_bits;     /* in the text, even where there is a source */
    StorySpec story;
} FollowSpec;

/* Whether or not it succeeds, the caller frees the result, which starts all zero. */
bool follow_value(Job *job, const FollowSpec *spec, Following *following);
void following_free(Following *following);

#endif

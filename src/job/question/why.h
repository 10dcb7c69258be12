/* What `why` finds out: the origin, path and cause of one value. */
#ifndef JOB_QUESTION_WHY_H
#define JOB_QUESTION_WHY_H

#include "job/job.h"
#include "job/question/story.h"
#include "search/cause/cause.h"
#include "track/path.h"
#include "track/x_sources.h"

typedef struct {
    const Scenario *scenario;
    Target target;
    Telling telling;
    bool tells_bits; /* the text has the path and the cause, which follow */
    Text levels;     /* of its bits, as characters */
    Origin *origins; /* of each bit */
    size_t weakest;  /* the bit whose origin and path stand for the whole */
    Path path;
    XSources x_sources;
    bool has_cause;
    Cause cause;
} Why;

typedef struct {
    const char *subject; /* SIGNAL@CYCLE */
    bool wants_cause;
    bool wants_bits; /* in the text, even where there is a source */
    StorySpec story;
} WhySpec;

/* Whether or not it succeeds, the caller frees the result, which starts all zero. */
bool why_find(Job *job, const WhySpec *spec, Why *why);
void why_free(Why *why);

#endif

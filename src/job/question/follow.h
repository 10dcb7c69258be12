/* Where one value goes, until it dies. */
#ifndef JOB_QUESTION_FOLLOW_H
#define JOB_QUESTION_FOLLOW_H

#include "job/job.h"
#include "job/target.h"
#include "track/life.h"

typedef struct {
    Target target;
    SignalList watched;
    Life life;
} Following;

/* `subject` is INPUT@CYCLE. Whether or not it succeeds, the caller frees the result, which starts
 * all zero. */
bool follow_value(Job *job, const char *subject, Following *following);
void following_free(Following *following);

#endif

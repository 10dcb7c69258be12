/* Searches many runs for failing assertions, and replays each that it finds. */
#ifndef JOB_QUESTION_HUNT_H
#define JOB_QUESTION_HUNT_H

#include "job/job.h"
#include "search/cause/cause.h"
#include "search/hunt/hunt.h"

typedef struct {
    bool is_searched;
    Cycle cycle; /* of its failure in the replay, or NEVER */
    Origin origin;
} HuntOutcome;

typedef struct {
    HuntRequest request;
    Hunt hunt;
    HuntOutcome *outcomes; /* for each bad literal */
    uint32_t explained;    /* the first that fails, whose run is recorded; or NO_SIGNAL */
    Cause cause;           /* of that */
} Hunting;

/* Only the request is set, but for its stimulus and deadline. Without `has_timeout` a fixed amount
 * of work is never cut short. Whether or not it succeeds, the caller frees the hunting. */
bool hunt_design(Job *job, bool has_timeout, Hunting *hunting);
void hunting_free(Hunting *hunting);

#endif

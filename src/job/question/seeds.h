/* The same run on many seeds. */
#ifndef JOB_QUESTION_SEEDS_H
#define JOB_QUESTION_SEEDS_H

#include "job/findings.h"
#include "job/job.h"
#include "job/requirements.h"
#include "search/hunt/hunt.h"

typedef struct {
    uint64_t count; /* from the job's own seed on, in all shards together */
    Shard shard;
    bool judges_init; /* a run is well if it meets the requirements, whatever its assertions say */
    RequirementSpec required;
} SeedsSpec;

/* Is told of each run as it ends, so that memory does not grow with their number. */
typedef void SeedObserver(void *self, const Findings *findings, const Requirements *requirements,
                          bool is_well);

bool seeds_run(Job *job, const SeedsSpec *spec, SeedObserver *observe, void *self);

#endif

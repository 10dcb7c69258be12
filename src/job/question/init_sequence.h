/* The shortest sequence of inputs that initialises a design. */
#ifndef JOB_QUESTION_INIT_SEQUENCE_H
#define JOB_QUESTION_INIT_SEQUENCE_H

#include "job/job.h"
#include "search/init/initialise.h"

typedef struct {
    Patterns targets; /* the latches that must become known; without any, all */
    bool uses_sat;
} SequenceSpec;

typedef struct {
    const SequenceSpec *spec; /* borrowed */
    SignalList targets;
    InitResult result;
} SequenceSearch;

/* The search has only its spec set. Whether or not it succeeds, the caller frees it. */
bool sequence_find(Job *job, SequenceSearch *search);
void sequence_search_free(SequenceSearch *search);

#endif

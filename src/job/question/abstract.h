/* A vector with as many x as leave the outputs known. */
#ifndef JOB_QUESTION_ABSTRACT_H
#define JOB_QUESTION_ABSTRACT_H

#include "job/question/valuation.h"

typedef struct {
    Patterns outputs;
    Spelling start;
    bool is_permutation; /* the start is signed integers, and not levels */
    bool flips;
} AbstractSpec;

typedef struct {
    Valuation valuation; /* what it was given becomes the result */
    Value *wanted;       /* for each output, its value on the whole vector */
    size_t evaluations;
} Abstraction;

/* Whether or not it succeeds, the caller frees the abstraction, which starts all zero. */
bool abstract_vector(Job *job, const AbstractSpec *spec, Abstraction *abstraction);
void abstraction_free(Abstraction *abstraction);

#endif

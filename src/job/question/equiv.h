/* Tells two designs apart, or proves them equivalent. */
#ifndef JOB_QUESTION_EQUIV_H
#define JOB_QUESTION_EQUIV_H

#include "job/job.h"
#include "search/cause/cause.h"
#include "search/equiv/equiv.h"
#include "search/equiv/quality.h"

typedef struct {
    Stages stages;
    bool by_position, wants_quality;
} EquivSpec;

typedef struct {
    const Scenario *scenario; /* of the product; its stimulus becomes the counterexample */
    EquivResult result;
    /* From the replay of a counterexample: */
    uint32_t pair;
    Value values[SIDES];
    Cause cause;
    Quality quality; /* all zero unless asked for */
} Comparison;

/* Whether or not it succeeds, the caller frees the comparison, which starts all zero. */
bool compare_designs(Job *job, const EquivSpec *spec, Comparison *comparison);
void comparison_free(Comparison *comparison);

#endif

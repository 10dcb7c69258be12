/* The stages of a search for a run, from the cheapest. */
#ifndef SEARCH_STAGES_H
#define SEARCH_STAGES_H

#include "engine/stimulus.h"

typedef enum {
    STAGE_RANDOM,
    STAGE_WALK,
    STAGE_SAT,
    STAGE_PRINTED, /* of equiv, on request: Algorithm 2 as the paper prints it */
} Stage;

/* A set of them. */
typedef unsigned Stages;
#define STAGE(stage) (1U << (stage))

/* What every search in stages is given. */
typedef struct {
    const Stimulus *stimulus;
    Stages stages;
    Cycle cycles; /* of a random run */
    double deadline;
} SearchRequest;

/* Whether the set has none after it, so that it may use all the time that is left. */
static inline bool stage_is_last(Stages stages, Stage stage) {
    return stages < STAGE(stage + 1);
}

static inline const char *stage_name(Stage stage) {
    return (const char *[]){"random", "walk", "sat", "printed"}[stage];
}

#endif

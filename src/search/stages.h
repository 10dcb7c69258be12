/* The stages of a search for a run, from the cheapest. */
#ifndef SEARCH_STAGES_H
#define SEARCH_STAGES_H

typedef enum {
    STAGE_RANDOM,
    STAGE_WALK,
    STAGE_SAT,
    STAGE_PRINTED, /* of equiv, on request: Algorithm 2 as the paper prints it */
} Stage;

/* A set of them. */
typedef unsigned Stages;
#define STAGE(stage) (1U << (stage))

static inline const char *stage_name(Stage stage) {
    return (const char *[]){"random", "walk", "sat", "printed"}[stage];
}

#endif

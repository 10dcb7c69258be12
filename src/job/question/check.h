/* Whether each witness in a file is valid, and why not. */
#ifndef JOB_QUESTION_CHECK_H
#define JOB_QUESTION_CHECK_H

#include "job/job.h"
#include "search/check/certify.h"

typedef struct {
    uint64_t line;
    /* For a witness that could not even be simulated: a word for scripts, and the reason. */
    const char *fault;
    char *reason;
    /* For any other. */
    Certificate certificate;
    bool names_property;
    uint64_t cycles;
} Ruling;

typedef struct {
    VEC(Ruling) list; /* at least one, after success */
    size_t witnesses;
} Rulings;

/* Whether or not it succeeds, the caller frees the rulings, which start all zero. */
bool check_witnesses(Job *job, const char *path, Rulings *rulings);
void rulings_free(Rulings *rulings);

static inline bool ruling_is_valid(const Ruling *ruling) {
    return !ruling->fault && ruling->certificate.finding == FINDING_REACHED;
}

bool rulings_are_valid(const Rulings *rulings);

#endif

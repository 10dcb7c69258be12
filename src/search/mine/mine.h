/* Proposes assertions from random runs, filters them on fresh seeds, and proves what it can. */
#ifndef SEARCH_MINE_MINE_H
#define SEARCH_MINE_MINE_H

#include "search/mine/samples.h"

/* In the order of their worth to a reader. */
typedef enum {
    MINED_LATENCY,
    MINED_RESPONSE,
    MINED_ONE_HOT,
    MINED_EQUAL,
    MINED_OPPOSITE,
    MINED_IMPLICATION,
    MINED_CONSTANT,
    MINED_KINDS
} MinedKind;

const char *mined_kind_name(MinedKind kind);

typedef struct {
    MinedKind kind;
    char *property;  /* without the wait for `start` */
    Cycle start;     /* of the first attempt */
    Cycle span;      /* how long after its start an attempt can fail */
    double evidence; /* how many counterexamples chance alone would have given */
    bool same_value; /* equal or opposite: the two have the same origins too */
    bool is_proved;
} Mined;

typedef VEC(Mined) MinedList;

typedef struct {
    Stimulus *stimulus; /* without rows */
    const SignalList *signals;
    Cycle cycles;
    bool uses_sat;
    double deadline;
} MineRequest;

enum {
    MINING_RUNS = 8, /* and twice as many for filtering */
    MAX_MINED_SIGNALS = 4096,
    MAX_MINED_CYCLES = 100000,
};

typedef struct {
    MinedList list; /* the best first */
    size_t proposed;
    size_t cycles;  /* that were sampled after the warm-up, with the constraints holding */
    size_t signals; /* that were known early enough to be used */
} MineResult;

/* Whether or not it succeeds, the caller frees the result. */
bool mine(const MineRequest *request, MineResult *result, Diags *diags);
void mine_result_free(MineResult *result);

/* Appends the whole property, as it stands in an assertion. */
void mined_describe(const Mined *mined, Text *text);

/* The first step: everything that the samples suggest. */
void mine_candidates(const Samples *samples, MinedList *list);

#endif

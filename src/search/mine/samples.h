/* What some signals did in several random runs, one bit a cycle, for mining. */
#ifndef SEARCH_MINE_SAMPLES_H
#define SEARCH_MINE_SAMPLES_H

#include "engine/run.h"

enum {
    MAX_SAMPLE_SHIFT = 16
};

typedef struct {
    const Circuit *circuit;
    SignalList signals; /* those asked for that are known from `warm_up` on */
    Cycle warm_up;
    size_t words;      /* in each row; a word of zeros follows each run */
    uint64_t *rows;    /* for each signal, where it is 1 */
    uint64_t *valid;   /* the cycles after the warm-up, and before any constraint broke */
    uint64_t *stories; /* for each signal a hash of its strengths: equal for equal values */
    size_t count;      /* of valid cycles */
} Samples;

/* Runs `runs` seeds from the stimulus's own on. Whether or not it succeeds, the caller frees them.
 */
bool samples_collect(Samples *samples, Stimulus *stimulus, const SignalList *signals, unsigned runs,
                     Cycle cycles, Diags *diags);
void samples_free(Samples *samples);

/* A signal, by its place in Samples.signals, or its negation. */
typedef struct {
    uint32_t index;
    bool negated;
} Sampled;

/* Bit t is the signal `shift` cycles after t. It means something only within samples_valid. */
uint64_t samples_word(const Samples *samples, Sampled signal, size_t word, unsigned shift);

/* The cycles that are valid, and still are `shift` cycles later. */
uint64_t samples_valid(const Samples *samples, size_t word, unsigned shift);

/* In how many valid cycles both are 1. */
size_t samples_both(const Samples *samples, Sampled a, Sampled b);

/* Whether `b` always is what `a` was `shift` cycles before. */
bool samples_follow(const Samples *samples, Sampled a, Sampled b, unsigned shift);

#endif

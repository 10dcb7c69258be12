/* Looks for a difference between the sides of a product near where their strengths differ: the
 * paper's Algorithm 2.
 *
 * Flipping inputs that only one side's abstraction needs cannot change the other side. As printed,
 * each round then draws a fresh vector. The walk keeps one of the flips instead. */
#ifndef SEARCH_EQUIV_CONTRAST_H
#define SEARCH_EQUIV_CONTRAST_H

#include "search/episode.h"

typedef struct {
    bool as_printed;
    Cycle most_cycles;
    uint64_t most_steps; /* cycles to simulate */
    double deadline;
} ContrastRequest;

/* The caller frees the trail, which is empty if nothing was found. */
Trail contrast(Episode *episode, const ContrastRequest *request);

#endif

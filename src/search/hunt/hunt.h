/* Looks for runs in which bad literals fail: at random, by a guided walk, and by bounded SAT.
 *
 * Uninitialised latches start as the search chooses, as in a witness. Undriven nets stay x. */
#ifndef SEARCH_HUNT_HUNT_H
#define SEARCH_HUNT_HUNT_H

#include "engine/parallel/bits.h"
#include "engine/stimulus.h"
#include "search/stages.h"
#include "solve/binary.h"

/* Part `index` of `count`, from 0. */
typedef struct {
    uint64_t index, count;
} Shard;

typedef struct {
    SearchRequest search;
    uint64_t batches; /* a fixed amount of random work, or 0 to stop when all have failed */
    Shard shard;      /* of the batches */
    unsigned threads;
    VectorWidth width;
} HuntRequest;

typedef struct {
    Cycle cycles; /* the failure is in the last; 0 when there is none */
    Stage stage;
    uint64_t run; /* its number, for a random one */
    Trail trail;  /* for a random one, empty until hunt_trail */
} Failure;

typedef struct {
    const HuntRequest *request; /* borrowed */
    Binary binary;              /* its goals are the bad literals */
    Failure *hits;              /* for each of those */
    bool *is_hit;
    size_t open;
    uint64_t runs, patterns, walked;
    Cycle checked;      /* no open goal can fail within so many cycles of power-up */
    uint64_t reached;   /* states from which SAT also looked */
    bool was_cut_short; /* by the deadline, in a fixed amount of work */
} Hunt;

void hunt_run(Hunt *hunt, const HuntRequest *request);
void hunt_free(Hunt *hunt);

/* The run in which a goal was hit. */
const Trail *hunt_trail(Hunt *hunt, size_t goal);

/* The stages, and what they call on a hit, which takes the trail. */
void hunt_at_random(Hunt *hunt, uint64_t batches, double deadline);
void hunt_by_walk(Hunt *hunt, uint64_t most_cycles, double deadline);
void hunt_by_sat(Hunt *hunt, double deadline);
void hunt_record(Hunt *hunt, size_t goal, Failure hit);

#endif

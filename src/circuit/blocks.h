/* Divides the inputs and latches of a design into blocks.
 *
 * A signal is in the block that the user gave it, or else in the scope of its name. An input with
 * neither joins the block of a latch that it feeds. What is left goes by bus. */
#ifndef CIRCUIT_BLOCKS_H
#define CIRCUIT_BLOCKS_H

#include "circuit/circuit.h"

typedef struct {
    const Circuit *circuit;
    Names names;     /* numbered as the blocks are */
    NameId *of;      /* for each source */
    size_t declared; /* blocks below this number come from the user or a scope, not from a bus */
} Blocks;

Blocks blocks_start(const Circuit *circuit);

/* The signals are inputs or latches. */
void blocks_assign(Blocks *blocks, const char *name, const SignalList *signals);

/* Gives a block to every source that has none yet. */
void blocks_finish(Blocks *blocks);

/* Appends the inputs and latches block by block, those nearest the outputs last. Distance is
 * counted in latches, and then in gates. */
void blocks_order(const Blocks *blocks, SignalList *farthest_first);

void blocks_free(Blocks *blocks);

#endif

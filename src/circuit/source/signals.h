/* The signals of a circuit that stand for the bits of its source's variables. */
#ifndef CIRCUIT_SOURCE_SIGNALS_H
#define CIRCUIT_SOURCE_SIGNALS_H

#include "circuit/circuit.h"
#include "circuit/source/source.h"

/* Appends those of a slice, from the highest bit down; false, and none, unless each bit has one
 * among `kinds`. A port is preferred, and where wires are wanted a latch gives its face. */
bool slice_signals(const Circuit *circuit, Slice slice, Kinds kinds, Matches *bits);

#endif

/* Lists of signals in the words of the source: each thing once, a struct by its members, and a
 * memory by runs of words. */
#ifndef CIRCUIT_SOURCE_LISTING_H
#define CIRCUIT_SOURCE_LISTING_H

#include "circuit/circuit.h"

/* Appends "q[7:0], req.valid, mem[4..31] and 12 more", in about `room` bytes. Of a memory, a word
 * is named if any of its bits is among the signals. */
void list_by_source(const Circuit *circuit, const SignalList *signals, size_t room, Text *text);

#endif

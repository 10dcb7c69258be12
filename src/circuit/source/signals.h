/* The signals of a circuit that stand for the bits of its source's variables. */
#ifndef CIRCUIT_SOURCE_SIGNALS_H
#define CIRCUIT_SOURCE_SIGNALS_H

#include "circuit/circuit.h"
#include "circuit/source/source.h"

/* Appends those of a slice, from the highest bit down; false, and none, unless each bit has one
 * among `kinds`. A port is preferred, and where wires are wanted a latch gives its face. */
bool slice_signals(const Circuit *circuit, Slice slice, Kinds kinds, Matches *bits);

/* The same for a name of the source, if there is one; it may also be a run of words, `mem[4..31]`.
 */
bool name_signals(const Circuit *circuit, const char *name, Kinds kinds, Matches *bits);

/* The bit that a signal is; false if the source has none, or there is no source. */
bool signal_slice(const Circuit *circuit, SignalId signal, Slice *bit);

/* Whether a design from source has it only because of how it was turned into gates. */
bool signal_is_made_up(const Circuit *circuit, SignalId signal);

/* The memory that a latch is a bit of, or NULL. */
const Variable *signal_memory(const Circuit *circuit, SignalId signal);

/* Whether that is written by address or not at all, unlike the stages of a pipeline. */
bool signal_could_be_loaded(const Circuit *circuit, SignalId signal);

/* Whether it stands for the x of a line: a constant, or a select out of range. */
bool signal_is_written_x(const Circuit *circuit, SignalId signal);

/* The assignment that is an assertion, assumption or cover of the design's own; or NULL. */
const Write *signal_check(const Circuit *circuit, SignalId signal);

/* The clock whose edges make the cycles of a design from source, or NULL. */
const Clock *source_clock(const Circuit *circuit);

/* The shape of a word of an unpacked array, and of any other variable its own. */
const Shape *variable_word(const Variable *variable);

#endif

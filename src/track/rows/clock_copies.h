/* Finds the wires that pass on a design's one clock: through ports, buffers, inverters and gates.
 *
 * A cycle shows the half of the period before the edge, in which these are constant. A waveform
 * draws the other half too. */
#ifndef TRACK_ROWS_CLOCK_COPIES_H
#define TRACK_ROWS_CLOCK_COPIES_H

#include "circuit/circuit.h"
#include "circuit/source/source.h"

/* Whether the bit is the clock input or a copy of it. If so, this appends its gates: it has a pulse
 * after each cycle in which they are all 1. */
bool clock_copy_find(const Circuit *circuit, SignalId clock, Slice bit, LitList *gates);

#endif

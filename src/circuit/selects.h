/* Tells conditions from data in a netlist, which has lost the difference.
 *
 * An operand of a gate is taken for a condition in three cases:
 *   - it chooses between two products of a sum, as in `s & a | !s & b`, in either polarity. That
 *     covers multiplexers and enables, and leaves out XORs, whose products clash twice;
 *   - it gates a whole word, as each select of a one-hot multiplexer does;
 *   - it is the last thing before several latches, as a synchronous reset is.
 * These are guesses from the shape. A wrong one moves an origin, and changes no 0, 1 or x. */
#ifndef CIRCUIT_SELECTS_H
#define CIRCUIT_SELECTS_H

#include "circuit/circuit.h"

typedef struct {
    bool left, right;
} Conditions;

/* For each variable, which operands of its gate are conditions; a monitor's gates have none. The
 * caller frees the result. */
Conditions *selects_find(const Circuit *circuit);

/* Puts a select before each such operand. Gates are numbered anew, so nothing may hold a literal of
 * one yet; sources and signals keep their numbers. */
void selects_insert(Circuit *circuit);

#endif

/* Finds the signals that a user means by a name or a pattern.
 *
 * A pattern is tried in these ways, and the first that finds anything counts:
 *   1. as it is: a name, an alias or a bus;
 *   2. as a range of a bus, `din[7:4]`, or any other name that the source gives to some bits;
 *   3. with `*` and `?` as wildcards, on names, aliases and buses;
 *   4. on positions, such as `l7` or `o*`.
 * Where wires are wanted, the name of a latch finds its face. Where outputs are, the name of an
 * inout finds its output alone. */
#ifndef CIRCUIT_SELECT_H
#define CIRCUIT_SELECT_H

#include "base/diag.h"
#include "circuit/circuit.h"

/* Appends what one pattern finds among `kinds`, in the circuit's order. Finding nothing is an
 * error that starts with `context`, if any, and suggests near names. */
bool select_matches(const Circuit *circuit, const char *pattern, Kinds kinds, const char *context,
                    Matches *matches, Diags *diags);

/* The same for a comma-separated list of patterns. Signals already in `list` are not repeated. */
bool select_signals(const Circuit *circuit, const char *patterns, Kinds kinds, const char *context,
                    SignalList *list, Diags *diags);

/* For a pattern that must find exactly one signal. */
bool select_one(const Circuit *circuit, const char *pattern, Kinds kinds, const char *context,
                SignalId *signal, Diags *diags);

/* Keeps the first of signals that share both name and literal, such as a latch that is also an
 * output. */
void drop_twins(const Circuit *circuit, SignalList *list);

#endif

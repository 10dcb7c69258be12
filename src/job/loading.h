/* Loads the designs that a job names. Each gives NULL on failure. */
#ifndef JOB_LOADING_H
#define JOB_LOADING_H

#include "circuit/circuit.h"
#include "job/spec.h"

/* The design with its assertions; the warnings are printed at once. If the command
 * `needs_property` and there is none, the outputs of a netlist serve. */
Circuit *load_design(const JobSpec *spec, bool needs_property, Diags *diags);

/* The same, for a command that is given the latches' values: clocks and reset functions, which only
 * say how they got them, are left out. */
Circuit *load_one_cycle(const JobSpec *spec, Diags *diags);

/* Two designs, in which a cycle means the same. The caller frees both, whether or not it succeeds.
 */
bool load_pair(const JobSpec *spec, Circuit **pair, Diags *diags);

#endif

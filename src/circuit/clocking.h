/* Turns what controls a latch, besides the cycle, into logic.
 *
 * A latch that can change within a cycle gets a face (see circuit.h). An asynchronous load always
 * makes one. So does a clock, where clocks are followed: a cycle is then one step of time, in which
 * all inputs change at once and everything settles, as in Verilog without delays.
 *
 * - An edge that an input makes captures the data as it was before the step.
 * - An edge that a latch makes captures the data as the latches before it have left it.
 * - What a clock is as the first step starts is no edge. */
#ifndef CIRCUIT_CLOCKING_H
#define CIRCUIT_CLOCKING_H

#include "circuit/circuit.h"

typedef enum {
    CLOCKING_AS_NEEDED, /* clocks are followed, with a warning, where a step a cycle would be wrong
                         */
    CLOCKING_ONE,
    CLOCKING_FOLLOWED,
} Clocking;

typedef struct {
    Lit clock; /* NO_LIT for a latch that steps in every cycle */
    Trigger trigger;
    Lit load, loaded; /* while `load` is 1 the latch holds `loaded`, whatever its clock does */
    uint32_t latch;   /* its position; the builder fills in this and the name */
    NameId clock_name;
} Control;

typedef VEC(Control) Controls;

/* Changes a circuit that is being finished, and follows its clocks if it `follows_clocks`.
 *
 * Each latch that a change passes on its way to a clock, a load or an open latch takes another copy
 * of that logic. Where such a way is a loop, the copies must end, and what is left of a change
 * happens in the next step. Returns how many latches a change passes in that case, and else 0. */
unsigned clocking_model(Circuit *circuit, const Controls *controls);

#endif

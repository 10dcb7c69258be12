/* --stimulus and --witness, and the options that say how to read a dump. */
#ifndef CLI_STIMULUS_OPTIONS_H
#define CLI_STIMULUS_OPTIONS_H

#include "cli/scenario.h"

/* Gives the scenario's stimulus its rows, and the scenario its length. The ties are in place. */
bool load_given_inputs(Scenario *scenario, Diags *diags);

/* As --edge says, or else the design; rising if neither does. */
Trigger clock_edge(const Scenario *scenario);

#endif

/* The inputs that a stimulus file or a witness gives a scenario. */
#ifndef JOB_GIVEN_INPUTS_H
#define JOB_GIVEN_INPUTS_H

#include "job/scenario.h"

/* Gives the scenario's stimulus its rows, and the scenario its length. The ties are in place. */
bool load_given_inputs(Scenario *scenario, Diags *diags);

/* As the spec says, or else the design; rising if neither does. */
Trigger clock_edge(const Scenario *scenario);

#endif

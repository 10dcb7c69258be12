/* Turns a run that a search found into a stimulus, so that the engine can replay it. */
#ifndef STIMULUS_TRAIL_H
#define STIMULUS_TRAIL_H

#include "engine/stimulus.h"
#include "solve/binary.h"

/* Makes it the rows of a stimulus, and if `with_state` its power-up values. */
bool trail_to_stimulus(const Trail *trail, bool with_state, Stimulus *stimulus, Diags *diags);

#endif

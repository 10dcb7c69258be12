/* Reads resets and holds, as users spell them, into ties. */
#ifndef JOB_TIES_H
#define JOB_TIES_H

#include "engine/stimulus.h"

/* NAME[=0|1][:N] */
bool add_reset(Stimulus *stimulus, const char *text, Diags *diags);

/* GLOB=VALUE. A bus that is named without wildcards takes VALUE as a number, whose lowest bit goes
 * to its rightmost index; anything else takes 0, 1 or x in every bit. */
bool add_hold(Stimulus *stimulus, const char *text, Diags *diags);

#endif

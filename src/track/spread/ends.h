/* The two ends of a journey: the word itself, and what became of its last copy. */
#ifndef TRACK_SPREAD_ENDS_H
#define TRACK_SPREAD_ENDS_H

#include "track/spread/parcels.h"

/* Makes the first carrier of an empty journey. */
void journey_begin(Journey *journey, const SourceRun *run, Slice slice, Cycle cycle);

/* Adds to the story's skipped assignments those that could have taken a parcel, and did not. */
void journey_note_refusals(Journey *journey, const SourceRun *run, const Parcel *parcel,
                           const VariableReaders *index, Cycle cycle);

#endif

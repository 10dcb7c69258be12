/* Writes what changes in a run to any number of waveform files, as a plan lays it out. */
#ifndef TRACK_DUMP_H
#define TRACK_DUMP_H

#include "track/tracker.h"
#include "track/wave_plan.h"
#include "waves/writer.h"

typedef struct Dump Dump;

/* The plan must outlive the dump. */
Dump *dump_new(const WavePlan *plan);

/* Before the first cycle. `program` names what wrote the file. */
bool dump_add_file(Dump *dump, const WaveFormat *format, Output *output, const char *program);

Tracker dump_tracker(Dump *dump);

/* Ends the last cycle seen, completes the drafts and frees the dump. Takes NULL. */
void dump_finish(Dump *dump);

#endif

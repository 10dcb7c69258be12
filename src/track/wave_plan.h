/* Which variables a waveform has for a set of signals, and how a viewer should first show them.
 *
 * The bits of a bus make one variable. A signal with provenance has a string beside it, `q_from`,
 * and perhaps a number, `q_age`. A bus has those for each bit, and one more pair for the whole,
 * which follows its weakest bit: the oldest fact that the bus's value needs. When its bits come
 * from several bits of one bus in one cycle, that row names the bus: `din@17`.
 *
 * A design from source has rows for single bits only where they were asked for, and a string `q_by`
 * with the assignment that gave q its value. */
#ifndef TRACK_WAVE_PLAN_H
#define TRACK_WAVE_PLAN_H

#include "track/rows/plan.h"

WavePlan wave_plan_make(const Circuit *circuit, const WaveRequest *request);

/* Appends what a run must keep for such a plan, besides the request's signals. */
void wave_list_lits(const Circuit *circuit, const WaveRequest *request, LitList *lits);

void wave_plan_free(WavePlan *plan);

#endif

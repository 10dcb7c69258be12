/* Which signals a waveform has. */
#ifndef TRACK_ROWS_CONTENTS_H
#define TRACK_ROWS_CONTENTS_H

#include "track/rows/plan.h"

/* All but the clock that is drawn. The caller frees the list. */
SignalList contents_list(const Circuit *circuit, const WaveRequest *request);

#endif

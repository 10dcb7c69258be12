/* How a viewer should first show the variables of a plan. */
#ifndef TRACK_ROWS_VIEW_H
#define TRACK_ROWS_VIEW_H

#include "track/rows/plan.h"

void plan_arrange_view(WavePlan *plan, const Circuit *circuit);

#endif

/* A picture of one cycle's spanning forest: each signal hangs from the source whose value it
 * carries, and has the colour of that value's origin.
 *
 * A small circuit is drawn gate by gate. A larger one is drawn bus by bus, without its gates, for
 * the origins that own the most. */
#ifndef REPORT_RUN_FOREST_H
#define REPORT_RUN_FOREST_H

#include "job/scenario.h"

/* The trees end at the watched signals; for a latch, at its next state. Fills in Graphviz source.
 */
bool forest_draw(Scenario *scenario, const SignalList *watched, Cycle cycle, Text *dot,
                 Diags *diags);

#endif

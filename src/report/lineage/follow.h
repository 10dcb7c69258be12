/* The reports of `follow`. */
#ifndef REPORT_LINEAGE_FOLLOW_H
#define REPORT_LINEAGE_FOLLOW_H

#include "job/question/follow.h"

bool follow_report(Job *job, const Following *following);

/* `din[3]@17 is 1: reaches dout[3] in cycle 20, dies in cycle 23` */
void life_headline(const Life *life, const Circuit *circuit, Text *text);

void life_describe(const Life *life, const Circuit *circuit, Text *text);
void follow_write_json(const Following *following, const Circuit *circuit, Output *output);

/* Fills in Graphviz source. It replays the run to see who handed the value to whom. */
bool life_draw(const Life *life, Scenario *scenario, Text *dot, Diags *diags);

#endif

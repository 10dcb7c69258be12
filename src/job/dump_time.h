/* Between the cycles of a run and the times of the dump that is its stimulus. */
#ifndef JOB_DUMP_TIME_H
#define JOB_DUMP_TIME_H

#include "job/scenario.h"

/* Of the edge that ends the cycle, or else of the cycle's start. False if the dump has no such
 * cycle, or there is no dump. */
bool dump_time_of(const Scenario *scenario, Cycle cycle, uint64_t *time);

/* Appends `time 75 ns`. */
void add_dump_time(Text *text, const Scenario *scenario, uint64_t time);

/* Appends ` (before time 75 ns)` or ` (from time 75 ns)`, or nothing. */
void add_time_of_cycle(Text *text, const Scenario *scenario, Cycle cycle);

/* Whether the text is a number and a unit, such as `485ns` or `1.5us`. */
bool is_time(const char *text);

/* The cycle that the dump shows at such a time. */
bool cycle_at_time(const Scenario *scenario, const char *text, Cycle *cycle, Diags *diags);

/* Appends `q is 1 in cycle 7, but 0 in the stimulus file`, and its time. There is a mismatch. */
void mismatch_headline(const Scenario *scenario, Text *text);

#endif

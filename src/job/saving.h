/* Saves a cause or a failure as inputs to run again. */
#ifndef JOB_SAVING_H
#define JOB_SAVING_H

#include "base/output.h"
#include "job/scenario.h"
#include "search/cause/cause.h"
#include "track/assertions.h"

/* Whether it needs power-up values, which a stimulus cannot hold. */
bool cause_needs_power_up(const Cause *cause, const Stimulus *stimulus);

/* The line of a witness that gives the initial state. */
bool cause_write_state(const Cause *cause, Stimulus *stimulus, Output *output, Diags *diags);

/* Rows for cycles 0 to `last` with x wherever the cause has no fact, and the closing dot. */
bool cause_write_rows(const Cause *cause, Stimulus *stimulus, Cycle last, Output *output,
                      Diags *diags);

/* Of the first failure; without one, a witness that says "unknown". */
bool verdicts_write_witness(Scenario *scenario, const AssertionTracker *assertions, Output *output,
                            Diags *diags);

#endif

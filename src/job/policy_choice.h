/* Turns a PolicySpec into a scenario's policy and blocks. */
#ifndef JOB_POLICY_CHOICE_H
#define JOB_POLICY_CHOICE_H

#include "job/scenario.h"

/* The circuit and the stimulus must be complete, since ranking for coverage runs them. */
bool choose_policy(Scenario *scenario, Diags *diags);

#endif

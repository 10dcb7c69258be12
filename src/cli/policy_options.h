/* Reads --control, --data, --blame, --rank and --block into a scenario's policy and blocks. */
#ifndef CLI_POLICY_OPTIONS_H
#define CLI_POLICY_OPTIONS_H

#include "cli/scenario.h"

/* The circuit and the stimulus must be complete, since ranking for coverage runs them. */
bool choose_policy(Scenario *scenario, const Options *options, Diags *diags);

#endif

/* Every command that a report suggests. Each is quoted for a shell, and repeats the job's run. */
#ifndef REPORT_COMMAND_LINE_H
#define REPORT_COMMAND_LINE_H

#include "job/scenario.h"

/* Appends ` --name value`, so that the value stays one whatever it starts with. It may be NULL. */
void add_option(Text *text, const char *name, const char *value);

/* Appends the options that make the same run again, each after a blank. */
void add_run_options(Text *text, const Scenario *scenario);

/* The same for those that limit a search, unquoted, as reports have them to tell jobs apart. */
void add_limits(Text *text, const Scenario *scenario);

/* Appends the command that explains a value of that run, or with a `witness` of that one's. */
void add_why_command(Text *text, const Scenario *scenario, const char *signal, Cycle cycle,
                     const char *witness);

/* Appends a hunt; `work` is the options that say how much it does. */
void add_hunt_command(Text *text, const Scenario *scenario, const char *work);

void add_viewer_command(Text *text, const char *waveform, const char *save_file);

#endif

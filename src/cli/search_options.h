/* The options that equiv and hunt share. */
#ifndef CLI_SEARCH_OPTIONS_H
#define CLI_SEARCH_OPTIONS_H

#include "cli/options.h"
#include "search/stages.h"

bool choose_stages(const Options *options, Stages *stages, Diags *diags);

/* How something was found: "at random". */
const char *stage_words(Stage stage);

#endif

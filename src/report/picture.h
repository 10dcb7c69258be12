/* Pictures: Graphviz source for --dot, and what Graphviz makes of it for --svg. */
#ifndef REPORT_PICTURE_H
#define REPORT_PICTURE_H

#include "circuit/circuit.h"
#include "job/files.h"

bool picture_is_wanted(const Files *files);

/* Appends a quoted string that Graphviz shows as it is; a newline breaks the line. */
void add_dot_string(Text *dot, const char *string);

/* A pale colour for a box with that level in it. */
const char *level_colour(Level level);

/* Writes whichever was asked for, and frees the source. */
bool picture_write(Text *dot, const Files *files, Diags *diags);

#endif

/* What a caller may ask of the loading of a design. The readers of the formats see it too. */
#ifndef DESIGN_LOAD_OPTIONS_H
#define DESIGN_LOAD_OPTIONS_H

#include "circuit/clocking.h"

typedef struct {
    const char *top;     /* the BLIF model to load; NULL for the first */
    const char *map;     /* the path of a Yosys map for an AIGER design, or NULL */
    bool outputs_bad;    /* each output is a bad literal too */
    bool needs_property; /* likewise, but only if the design has no property */
    Clocking clocking;
    bool starts_unknown; /* every latch will start at x, so reset functions have no say */
    Names *searched;     /* NULL, or gets the paths of the other files that the design names */
} LoadOptions;

#endif

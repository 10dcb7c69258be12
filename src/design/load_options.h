/* What a caller may ask of the loading of a design. The readers of the formats see it too. */
#ifndef DESIGN_LOAD_OPTIONS_H
#define DESIGN_LOAD_OPTIONS_H

#include "circuit/clocking.h"

typedef struct {
    const char *top;     /* the BLIF model or Verilog module to load, or NULL */
    const char *map;     /* the path of a Yosys map for an AIGER design, or NULL */
    bool outputs_bad;    /* each output is a bad literal too */
    bool needs_property; /* likewise, but only if the design has no property */
    Clocking clocking;
    bool starts_unknown;    /* every latch will start at x, so reset functions have no say */
    Names *searched;        /* NULL, or gets the paths of the other files that the design names */
    bool is_beside_verilog; /* in a comparison: what is said for Verilog is for the other side */

    /* For Verilog only. */
    Words more_files; /* sources and lists, after the first */
    Words include_folders;
    Words macros;     /* each NAME or NAME=VALUE */
    Words parameters; /* each NAME=VALUE */
    Words loads;      /* each MEMORY=FILE */
} LoadOptions;

#endif

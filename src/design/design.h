/* Loads a design in any format we know, which is told from the content and not from the name. */
#ifndef DESIGN_DESIGN_H
#define DESIGN_DESIGN_H

#include "base/diag.h"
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

/* NULL on failure. `path` may be "-". The caller frees the circuit with circuit_free. */
Circuit *design_load(const char *path, const LoadOptions *options, Diags *diags);

#endif

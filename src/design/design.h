/* Loads a design in any format we know, which is told from the content and not from the name;
 * but a Verilog file or file list is known by its suffix too. */
#ifndef DESIGN_DESIGN_H
#define DESIGN_DESIGN_H

#include "base/diag.h"
#include "design/load_options.h"

/* NULL on failure. `path` may be "-". The caller frees the circuit with circuit_free. */
Circuit *design_load(const char *path, const LoadOptions *options, Diags *diags);

/* Whether the name says that it is Verilog, or a list of such files. */
bool design_is_verilog(const char *path);

#endif

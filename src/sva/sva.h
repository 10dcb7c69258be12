/* A subset of SystemVerilog Assertions, compiled into monitors. docs/assertions.md has the subset.
 */
#ifndef SVA_SVA_H
#define SVA_SVA_H

#include "base/diag.h"
#include "circuit/circuit.h"

/* A copy of the design with the assertions of a file as bad literals, its assumptions as
 * constraints, and its covers. NULL on failure. */
Circuit *assertions_load(const Circuit *design, const char *path, Diags *diags);

/* The same from text, which messages call `name`. */
Circuit *assertions_compile(const Circuit *design, const char *text, const char *name,
                            Diags *diags);

/* Appends a signal's name, with its range if any, as an assertion must spell it. */
void assertion_spell(Text *text, const char *name);

#endif

/* Has Verilator expand the macros and includes of the sources.
 *
 * It is given their text, already decoded, with the macros as `define lines. So no name or value
 * of the user's is read as an option, or has its variables expanded. */
#ifndef DESIGN_VERILOG_FRONT_PREPROCESS_H
#define DESIGN_VERILOG_FRONT_PREPROCESS_H

#include "design/verilog/front/sources.h"
#include "design/verilog/front/text/originals.h"

/* The macro VERILATOR is defined only if `as_verilator`, or by the user. Whether or not it
 * succeeds, the caller frees the result, which then has the files that were read. */
bool preprocess(const Sources *sources, bool as_verilator, Preprocessed *result, Diags *diags);

#endif

/* Turns Verilator's tree into ours, and takes what it lacks from the tokens. */
#ifndef DESIGN_VERILOG_FRONT_NORMAL_NORMALISE_H
#define DESIGN_VERILOG_FRONT_NORMAL_NORMALISE_H

#include "design/verilog/front/raw.h"
#include "design/verilog/front/text/originals.h"
#include "design/verilog/front/tree.h"

/* `tokens` are the rewritten ones, whose origins are in `source`. */
bool normalise(const Raw *netlist, const Tokens *tokens, Preprocessed *source, Tree *tree,
               Diags *diags);

#endif

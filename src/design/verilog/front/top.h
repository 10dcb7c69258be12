/* Chooses the top module, and tests what the user said about it. */
#ifndef DESIGN_VERILOG_FRONT_TOP_H
#define DESIGN_VERILOG_FRONT_TOP_H

#include "design/load_options.h"
#include "design/verilog/front/text/originals.h"
#include "design/verilog/front/text/outline.h"

/* NULL on failure. `file` is blamed if there is no module at all. */
Unit *choose_top(Preprocessed *source, const Outline *outline, const LoadOptions *options,
                 const char *file, Diags *diags);

#endif

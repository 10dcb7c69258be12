/* Quotes the user's source under an error. */
#ifndef DESIGN_VERILOG_FRONT_EXCERPT_H
#define DESIGN_VERILOG_FRONT_EXCERPT_H

#include "base/diag.h"

/* For the error just given. It does nothing if the file cannot be read again. */
void source_error_excerpt(Diags *diags, Place place);

#endif

/* Turns an elaborated Verilog design into gates, and keeps its source beside them.
 *
 * Values are those of a four-valued simulator, except that an x in a condition or an address takes
 * every way at once. docs/verilog.md has the meaning, and lowering.h the parts. */
#ifndef DESIGN_VERILOG_LOWER_H
#define DESIGN_VERILOG_LOWER_H

#include "design/reader.h"
#include "design/verilog/front/tree.h"

/* Fills the builder. It takes the tree's `lasting` arena. */
bool verilog_lower(Tree *tree, const Reading *reading);

#endif

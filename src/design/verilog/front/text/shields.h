/* Finds what must be shielded from Verilator's simplifications: see rewrite.h. */
#ifndef DESIGN_VERILOG_FRONT_TEXT_SHIELDS_H
#define DESIGN_VERILOG_FRONT_TEXT_SHIELDS_H

#include "design/verilog/front/text/notes.h"

/* Adds to notes that already say what is dropped, and what is procedural. */
void note_shields(const Tokens *in, Note *notes);

#endif

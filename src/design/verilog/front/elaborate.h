/* Has Verilator elaborate preprocessed text, and gives its errors the user's places. */
#ifndef DESIGN_VERILOG_FRONT_ELABORATE_H
#define DESIGN_VERILOG_FRONT_ELABORATE_H

#include "design/verilog/front/raw.h"
#include "design/verilog/front/text/originals.h"
#include "design/verilog/front/text/rewrite.h"

typedef struct {
    Preprocessed *source;
    const Outline *outline; /* in which the top is chosen */
    const char *top;
    Words parameters; /* each NAME=VALUE */
    bool is_verilog_2005;
} ElaborationSpec;

/* All zero is empty. */
typedef struct {
    Rewritten rewritten;
    Arena arena;
    const Raw *netlist;
} Elaboration;

/* Whether or not it succeeds, the caller frees the result. */
bool elaborate(const ElaborationSpec *spec, Elaboration *result, Diags *diags);
void elaboration_free(Elaboration *elaboration);

#endif

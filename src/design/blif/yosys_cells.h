/* The gates and flip-flops that Yosys's write_blif uses without defining them: `$_AND_`,
 * `$_DFFE_PP_`, `$_SDFF_PN0_` and the rest of its simcells.v. */
#ifndef DESIGN_BLIF_YOSYS_CELLS_H
#define DESIGN_BLIF_YOSYS_CELLS_H

#include "circuit/builder.h"

/* A pin is known by the number of its first letter. */
enum {
    YOSYS_PINS = 26,
    NO_PIN = YOSYS_PINS
};

typedef struct {
    uint8_t family;
    uint8_t suffix; /* a bit for each of its characters: set for P and 1 */
} YosysCell;

bool yosys_cell_find(const char *name, YosysCell *cell);

/* NO_PIN if the cell has none of that name. */
unsigned yosys_cell_pin(YosysCell cell, const char *name);

/* The name of a pin that is not in `connected`, a bit for each; false if all are. */
bool yosys_cell_lacks(YosysCell cell, uint32_t connected, char name[3]);

unsigned yosys_cell_output(YosysCell cell);

/* `nets` has a named net for each pin. `reset` is where a flip-flop starts. */
bool yosys_cell_build(Builder *builder, YosysCell cell, const Lit *nets, Level reset);

/* Adds a hint for a cell that is not one of these: the Yosys commands that remove it. */
void yosys_cell_hint(const char *name, Diags *diags);

#endif

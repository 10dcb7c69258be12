/* What a process has assigned so far, as a stack of layers, one for each branch that it is in.
 *
 * A layer holds only what was assigned within its branch, and each bit says when it was. So a
 * branch that leaves a variable alone costs no multiplexer, and a bit that is not always assigned
 * is plainly a latch. */
#ifndef DESIGN_VERILOG_GATES_LAYERS_H
#define DESIGN_VERILOG_GATES_LAYERS_H

#include "design/verilog/gates/logic.h"

/* All zero was never assigned. */
typedef struct {
    Lit when, data;
    Lit floats; /* it is z */
} Cell;

/* A row of cells that are assigned together: a word of a memory, or all of any other variable. */
typedef struct {
    uint32_t key, width;
    Cell *cells;
} Entry;

/* All zero is empty. */
typedef struct {
    VEC(Entry) entries;
    IntMap places; /* from a key to 1 + its index */
} Layer;

/* NULL if the layer has none; and the same, made if need be. */
Cell *layer_find(const Layer *layer, uint32_t key);
Cell *layer_cells(Layer *layer, uint32_t key, uint32_t width);
void layer_free(Layer *layer);

/* One assignment after another; and one or the other. */
Cell cell_then(Logic *logic, Cell first, Cell second);
Cell cell_either(Logic *logic, Lit select, Cell if_1, Cell if_0);

/* The same for layers. The result is in the first, and the second is freed. */
void layer_then(Logic *logic, Layer *first, Layer *second);
void layer_unless(Logic *logic, Layer *if_0, Lit select, Layer *if_1);

#endif

/* From Verilog sources to a tree: preprocess, choose the top, rewrite, elaborate and normalise. */
#ifndef DESIGN_VERILOG_FRONT_FRONT_H
#define DESIGN_VERILOG_FRONT_FRONT_H

#include "design/reader.h"
#include "design/verilog/front/tree.h"

/* Reads the input, a source or a file list, and the further files of the options. Whether or not
 * it succeeds, the caller frees the tree. */
bool verilog_read_tree(const Reading *reading, Tree *tree);
void tree_free(Tree *tree);

#endif

/* What the rewriter needs to know of each token, found in a pass before it. */
#ifndef DESIGN_VERILOG_FRONT_TEXT_NOTES_H
#define DESIGN_VERILOG_FRONT_TEXT_NOTES_H

#include "design/verilog/front/text/outline.h"

typedef struct {
    bool is_procedural, is_dropped, ends_case_item, is_out_of_range, is_unmarked, is_missing;
    bool ends_power; /* one of ours ends before it */
    bool begins_sum, ends_sum;
    bool stands_apart;     /* an assignment that must not be merged with the one before, */
    bool parts_list;       /* and the comma before such a one */
    uint32_t blocks_ended; /* how many blocks of ours end before it */
} Note;

/* Returns a note for each token and one for the end, which the caller frees. `scopes` gets the
 * names of interface instances and ports. */
Note *take_notes(const Tokens *tokens, const Outline *outline, Names *scopes);

#endif

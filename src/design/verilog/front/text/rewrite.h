/* Rewrites preprocessed text so that Verilator's tree keeps what we need.
 *
 * - Verilator cuts an index to the width of its array. So `a[E]` becomes
 *   `a[INDEX_MARK($unsigned(E), (E) < 0, WIDTH)]`. That function gives E where a constant is
 *   needed; elsewhere its call stays in the tree, with E at its own width and its signedness.
 *   WIDTH is that of a `+:`, or less that of a `-:`, or 1.
 * - It folds `a ^ a` and its kin, which loses an x. So that becomes `a ^ (a ** POWER_MARK)`.
 * - It cuts the operands of a sum whose result is cut, and makes a shift of `a * 4`. An x would
 *   then spoil too little, so arithmetic such as `a + b` becomes `- -(a + b)`.
 * - It merges assignments to neighbouring slices, which loses a line. So the second gets a block
 *   of its own, or an empty `initial` before it.
 * - It refuses a missing module even in a branch that is not generated. So such an instance
 *   becomes an `$error`.
 * - An immediate assertion becomes `if (CHECK_MARK(condition))`.
 * - Concurrent assertions, specify blocks, pragmas, $display and its kin, and modules that are not
 *   needed are dropped.
 *
 * The result is printed with a token on each line, so that a line's number names its token. */
#ifndef DESIGN_VERILOG_FRONT_TEXT_REWRITE_H
#define DESIGN_VERILOG_FRONT_TEXT_REWRITE_H

#include "design/verilog/front/text/outline.h"

#define MARK_PREFIX "mvlseq$"
#define INDEX_MARK MARK_PREFIX "index"
#define POWER_MARK "32'sh0_1_"
#define CHECK_MARK MARK_PREFIX "check"

typedef VEC(TokenId) TokenIds;

typedef struct {
    const Tokens *tokens;
    const Outline *outline;
    TokenIds out_of_range; /* the `[` of selects with constant bounds that need a mark too */
    TokenIds unmarked;     /* the `[` of those in which Verilator takes no call */
    TokenIds missing;      /* the names of modules that are nowhere defined */
    bool is_verilog_2005;  /* the keywords of SystemVerilog are plain names */
} RewriteSpec;

/* All zero is empty. */
typedef struct {
    Tokens tokens;
    uint32_t skipped; /* concurrent assertions */
    TokenId first_skipped;
} Rewritten;

void rewrite(const RewriteSpec *spec, Rewritten *result);

/* Token 0 is on line 1. */
void rewritten_print(const Rewritten *rewritten, Text *text);

#endif

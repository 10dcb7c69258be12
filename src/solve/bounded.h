/* A bounded check of a binary circuit: its cycles as one formula, and the run behind an answer. */
#ifndef SOLVE_BOUNDED_H
#define SOLVE_BOUNDED_H

#include "solve/binary.h"
#include "solve/unroll.h"

typedef struct {
    const Binary *binary; /* borrowed */
    Sat *sat;
    Unroller unroller;
    LitList state;  /* each latch's formula in the first cycle */
    LitList inputs; /* each input's, cycle after cycle */
    Cycle first;    /* the number of the first cycle, for the ties */
    Cycle cycles;   /* opened so far */
} Bounded;

/* `state` has a Level for each latch of the binary circuit, with x for a free one; NULL stands for
 * the reset values. */
Bounded bounded_make(const Binary *binary, const uint8_t *state, Cycle first, double deadline);
void bounded_free(Bounded *bounded);

/* Sets the sources of one more cycle. The caller then settles the unroller. */
void bounded_open(Bounded *bounded);

/* Can one of the goals that are not `ignored` (which may be NULL) be 1 in the settled cycle? */
SatAnswer bounded_ask(const Bounded *bounded, const bool *ignored, int conflict_limit);

/* After SAT_YES: appends the cycles. An empty trail gets the state too. */
void bounded_extend_trail(const Bounded *bounded, Trail *trail);

#endif

/* Variables of a binary circuit that have been equal, or opposite, in everything simulated so far.
 *
 * A class is known by a hash of its history, and is led by its lowest variable. Classes only ever
 * split, even if hashes collide, so what was proved of one holds of its parts. */
#ifndef SEARCH_EQUIV_CLASSES_H
#define SEARCH_EQUIV_CLASSES_H

#include "search/scatter.h"
#include "solve/bounded.h"

typedef struct {
    Scatter scatter;
    VarList members; /* the constant, the inputs and the cone, in order */
    uint64_t *signatures;
    bool *phases; /* each variable's value in the first run's first cycle */
    Lit *leaders; /* by variable: the literal that it seems to equal, or its own */
    uint64_t splits;
} Classes;

/* From some random runs of that length, drawn from the stimulus's seed. */
Classes classes_make(const Binary *binary, const Stimulus *stimulus, Cycle cycles);
void classes_free(Classes *classes);

/* Splits them by the last cycle of the solver's answer, and by vectors near it. */
void classes_refine(Classes *classes, const Bounded *bounded);

/* Puts a variable in a class of its own. */
void classes_isolate(Classes *classes, uint32_t var);

#endif

/* A proof without a solver, for copies of the same logic: latches that start alike are taken to be
 * equal, until the structure of their next states tells them apart. */
#ifndef SEARCH_EQUIV_TWINS_H
#define SEARCH_EQUIV_TWINS_H

#include "solve/binary.h"

/* Whether every goal then folds to 0. The circuit is as prove_goals_false wants it. */
bool goals_false_by_structure(const Binary *binary, double deadline);

#endif

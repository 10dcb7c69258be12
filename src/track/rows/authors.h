/* Which lines of the source gave some words their values, cycle by cycle as a run goes forwards.
 *
 * It answers what track/story/writers.h does backwards. A word is looked at again only when one of
 * the guards, indices or clocks of its assignments has changed. */
#ifndef TRACK_ROWS_AUTHORS_H
#define TRACK_ROWS_AUTHORS_H

#include "circuit/source/source.h"
#include "engine/run.h"

typedef struct Authors Authors;

/* Appends what a run must keep for any variable's authors to be followed. */
void authors_list_lits(const Circuit *circuit, LitList *lits);

/* On how many lines there are assignments that may reach these bits: 0, 1, or 2 for more. Port
 * connections do not count. */
unsigned slice_count_lines(Slice slice);

Authors *authors_new(const Circuit *circuit);
void authors_free(Authors *authors); /* takes NULL */

/* Before the first cycle. Words are numbered from 0 as they are added. */
void authors_add(Authors *authors, Slice word);

/* For each cycle in turn. Lists the words whose text is new, which at first is all. */
const VarList *authors_update(Authors *authors, const Run *run);

/* `acc.v:7` or `power-up`; where slices differ, from the highest: `acc.v:7,9,power-up`. */
const Text *authors_text(const Authors *authors, uint32_t word);

#endif

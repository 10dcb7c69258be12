/* The assignment in force for each bit of one word, carried from cycle to cycle. */
#ifndef TRACK_ROWS_ASSIGNMENTS_H
#define TRACK_ROWS_ASSIGNMENTS_H

#include "circuit/circuit.h"
#include "circuit/source/source.h"

/* Levels by variable, of at least those that assigned_list_lits names. */
typedef struct {
    const Circuit *circuit;
    const uint8_t *before; /* NULL in cycle 0 */
    const uint8_t *now;
} Moment;

typedef struct {
    const Place *shown;  /* NULL for none */
    const Place *stored; /* what last wrote it, if it is state; at first its initialiser */
    bool was_written;
    const Write *strong, *weak; /* within one search; the second is a z or a pull */
} AssignedBit;

typedef struct {
    Slice slice;
    VEC(const Write *) writes; /* that may reach it, each before those that it overrides */
    AssignedBit *bits;
} Assigned;

Assigned assigned_make(Slice slice);
void assigned_free(Assigned *word);

/* Each appends literals, without constants: those of the marks; those that say whether and where
 * an assignment takes effect; and all of the latter that the word depends on. */
void marks_list(const Circuit *circuit, Stretch marks, LitList *lits);
void write_list_lits(const Circuit *circuit, const Write *write, LitList *lits);
void assigned_list_lits(const Assigned *word, const Circuit *circuit, LitList *lits);

bool write_may_reach(const Write *write, Stretch bits);

/* Goes on to a cycle, and says whether any bit has another assignment. A cycle may be left out if
 * the levels are those of the two cycles before it. */
bool assigned_update(Assigned *word, const Moment *moment);

void assigned_describe(const Assigned *word, Text *text);

#endif

/* An exact minimum cover: the fewest columns such that every row has one of them. */
#ifndef SEARCH_FORMS_SET_COVER_H
#define SEARCH_FORMS_SET_COVER_H

#include "base/text.h"

/* Each row is a set of columns, one a bit, and is not empty. */
typedef struct {
    size_t words; /* in a row */
    VEC(uint64_t) rows;
} CoverTable;

/* Each of these takes its steps off `*budget`, and is worthless once that is negative. */

/* Leaves out a row that contains another, since whatever covers that one covers it. */
void cover_table_add(CoverTable *table, const uint64_t *row, int64_t *budget);

/* Adds the columns to the set `chosen`. */
void cover_table_solve(const CoverTable *table, uint64_t *chosen, int64_t *budget);

bool sets_meet(const uint64_t *a, const uint64_t *b, size_t words);
size_t set_size(const uint64_t *set, size_t words);

#endif

#include "search/forms/set_cover.h"

#include <string.h>

bool sets_meet(const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t i = 0; i < words; i++)
        if (a[i] & b[i])
            return true;
    return false;
}

size_t set_size(const uint64_t *set, size_t words) {
    size_t size = 0;
    for (size_t i = 0; i < words; i++)
        size += set[i] ? (size_t)__builtin_popcountll(set[i]) : 0;
    return size;
}

static bool is_subset(const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t i = 0; i < words; i++)
        if (a[i] & ~b[i])
            return false;
    return true;
}

void cover_table_add(CoverTable *table, const uint64_t *row, int64_t *budget) {
    const size_t words = table->words;
    for (size_t at = 0; at < table->rows.count; at += words, *budget -= 2)
        if (is_subset(table->rows.at + at, row, words))
            return;
    size_t kept = 0;
    for (size_t at = 0; at < table->rows.count; at += words, *budget -= (int64_t)words) {
        if (is_subset(row, table->rows.at + at, words))
            continue;
        memmove(table->rows.at + kept, table->rows.at + at, words * sizeof *row);
        kept += words;
    }
    table->rows.count = kept;
    for (size_t i = 0; i < words; i++)
        vec_push(&table->rows, row[i]);
}

typedef struct {
    const CoverTable *table;
    uint64_t *chosen, *best;
    size_t best_size;
    int64_t *budget;
} Solver;

/* Finds the open row with the fewest allowed columns. Returns a lower bound on the columns still
 * needed: a number of open rows that share none. */
static size_t survey(const Solver *solver, const uint64_t *allowed, uint64_t *narrowest) {
    const size_t words = solver->table->words;
    uint64_t *row = NEW(uint64_t, 2 * words);
    uint64_t *used = row + words;
    size_t bound = 0;
    size_t fewest = SIZE_MAX;
    for (size_t at = 0; at < solver->table->rows.count; at += words) {
        if (sets_meet(solver->table->rows.at + at, solver->chosen, words))
            continue;
        for (size_t i = 0; i < words; i++)
            row[i] = solver->table->rows.at[at + i] & allowed[i];
        if (set_size(row, words) < fewest)
            fewest = set_size(memcpy(narrowest, row, words * sizeof *row), words);
        if (sets_meet(row, used, words))
            continue;
        bound++;
        for (size_t i = 0; i < words; i++)
            used[i] |= row[i];
    }
    *solver->budget -= 100 + 4 * (int64_t)solver->table->rows.count;
    free(row);
    return bound;
}

/* NOLINTNEXTLINE(misc-no-recursion): it is no deeper than there are columns */
static void branch(Solver *solver, const uint64_t *allowed, size_t size) {
    const size_t words = solver->table->words;
    uint64_t *row = NEW(uint64_t, 2 * words);
    uint64_t *left = memcpy(row + words, allowed, words * sizeof *row);
    const size_t bound = size + survey(solver, allowed, row);
    if (bound == size && size < solver->best_size) {
        memcpy(solver->best, solver->chosen, words * sizeof *row);
        solver->best_size = size;
    }
    for (size_t i = 0; i < words; i++) {
        for (; row[i] && bound < solver->best_size && *solver->budget >= 0; row[i] &= row[i] - 1) {
            const uint64_t column = row[i] & -row[i];
            left[i] &= ~column; /* later branches need not try it again */
            solver->chosen[i] ^= column;
            branch(solver, left, size + 1);
            solver->chosen[i] ^= column;
        }
    }
    free(row);
}

void cover_table_solve(const CoverTable *table, uint64_t *chosen, int64_t *budget) {
    const size_t words = table->words;
    uint64_t *sets = NEW(uint64_t, 3 * words);
    Solver solver = {table, sets, sets + words, SIZE_MAX, NULL};
    solver.budget = budget;
    branch(&solver, memset(sets + 2 * words, 0xff, words * sizeof *sets), 0);
    for (size_t i = 0; i < words; i++)
        chosen[i] |= solver.best[i];
    free(sets);
}

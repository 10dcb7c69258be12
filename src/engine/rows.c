#include "engine/rows.h"

#include <string.h>

bool rows_append(Rows *rows, const uint8_t *levels, Diags *diags) {
    rows->count++;
    return spool_append(&rows->levels, levels, rows->width, diags);
}

static size_t ranks_size(const Rows *rows) {
    return 2 * sizeof(uint32_t) * rows->width;
}

/* Fills the gap since the last permutation with rows that say there is none. */
static bool append_ranks(Rows *rows, const uint32_t *ranks, Diags *diags) {
    if (!rows->ranked_count)
        rows->first_ranked = rows->count;
    void *none = memset(mem_alloc(ranks_size(rows), 1), 0xff, ranks_size(rows));
    bool ok = true;
    while (ok && rows->first_ranked + rows->ranked_count++ < rows->count)
        ok = spool_append(&rows->ranks, none, ranks_size(rows), diags);
    free(none);
    return ok && spool_append(&rows->ranks, ranks, ranks_size(rows), diags);
}

bool rows_append_ranked(Rows *rows, const uint8_t *levels, const uint32_t *ranks, Diags *diags) {
    return append_ranks(rows, ranks, diags) && rows_append(rows, levels, diags);
}

const uint8_t *rows_get(Rows *rows, uint64_t cycle, Diags *diags) {
    if (!rows->lost_ranks)
        return spool_read(&rows->levels, cycle * rows->width, rows->width, diags);
    diag_error(diags, IN_FILE(temporary_folder()), "cannot read a temporary file back");
    return NULL;
}

const uint32_t *rows_ranks(Rows *rows, uint64_t cycle) {
    if (cycle < rows->first_ranked || cycle - rows->first_ranked >= rows->ranked_count)
        return NULL;
    Diags diags = {0};
    const uint32_t *ranks = spool_read(
        &rows->ranks, (cycle - rows->first_ranked) * ranks_size(rows), ranks_size(rows), &diags);
    if (!ranks) {
        rows->lost_ranks = true;
        diags_clear(&diags);
    }
    return ranks && ranks[0] != UNRANKED ? ranks : NULL;
}

void rows_free(Rows *rows) {
    spool_free(&rows->levels);
    spool_free(&rows->ranks);
}

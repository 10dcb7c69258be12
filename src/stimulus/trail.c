#include "stimulus/trail.h"

#include <string.h>

bool trail_to_stimulus(const Trail *trail, bool with_state, Stimulus *stimulus, Diags *diags) {
    const uint32_t width = circuit_count(stimulus->circuit, SIGNAL_INPUT);
    const size_t latches = stimulus->circuit->latches.count;
    uint8_t *row = NEW(uint8_t, width);
    rows_free(&stimulus->frozen);
    rows_free(&stimulus->rows);
    stimulus->frozen = (Rows){0};
    stimulus->rows = (Rows){.width = width};
    bool ok = true;
    for (Cycle cycle = 0; ok && cycle < trail->cycles; cycle++) {
        for (uint32_t i = 0; i < width; i++)
            row[i] = trail->inputs.at[(size_t)cycle * width + i];
        stimulus_apply_ties(stimulus, cycle, row);
        ok = rows_append(&stimulus->rows, row, diags);
    }
    free(row);
    free(stimulus->chosen);
    stimulus->chosen = with_state ? memcpy(NEW(uint8_t, latches), trail->state, latches) : NULL;
    return ok;
}

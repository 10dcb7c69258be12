#include "job/saving.h"

#include <inttypes.h>

bool cause_needs_power_up(const Cause *cause, const Stimulus *stimulus) {
    if (cause->quality == CAUSE_PARTIAL)
        return stimulus->chosen || stimulus->grounded;
    return cause->facts.count && cause->facts.at[0].cycle == POWER_UP;
}

static Level grounded(const Stimulus *stimulus, Level level, Origin origin) {
    return level == LEVEL_X && stimulus->grounded ? stimulus_guess(stimulus, origin) : level;
}

bool cause_write_state(const Cause *cause, Stimulus *stimulus, Output *output, Diags *diags) {
    const SignalId first_latch = stimulus->circuit->first[SIGNAL_LATCH];
    const size_t count = circuit_count(stimulus->circuit, SIGNAL_LATCH);
    uint8_t *levels = NEW(uint8_t, count);
    for (uint32_t i = 0; i < count; i++)
        levels[i] = (uint8_t)(cause->quality == CAUSE_PARTIAL
                                  ? grounded(stimulus, stimulus_power_up(stimulus, i),
                                             (Origin){first_latch + i, POWER_UP})
                                  : stimulus_declared(stimulus, i));
    for (size_t i = 0; i < cause->facts.count && cause->facts.at[i].cycle == POWER_UP; i++)
        levels[cause->facts.at[i].source - first_latch] = (uint8_t)cause->facts.at[i].level;
    const bool ok = stimulus_compute_resets(stimulus, levels, diags);
    for (uint32_t i = 0; i < count; i++)
        output_write(output, &(char){level_char(levels[i])}, 1);
    output_write(output, "\n", 1);
    free(levels);
    return ok;
}

bool cause_write_rows(const Cause *cause, Stimulus *stimulus, Cycle last, Output *output,
                      Diags *diags) {
    const uint32_t width = circuit_count(stimulus->circuit, SIGNAL_INPUT);
    uint8_t *levels = NEW(uint8_t, width);
    char *row = NEW(char, width + 1);
    row[width] = '\n';
    size_t next = 0;
    bool ok = stimulus_freeze(stimulus, cause->listed_from > 0 ? cause->listed_from : 0, diags);
    for (Cycle cycle = 0; ok && cycle <= last; cycle++) {
        memset(row, 'x', width);
        if (cycle < cause->listed_from) {
            ok = stimulus_inputs(stimulus, cycle, levels, diags);
            for (uint32_t i = 0; i < width; i++)
                row[i] = level_char(grounded(stimulus, levels[i], (Origin){i, cycle}));
        }
        for (; next < cause->facts.count && cause->facts.at[next].cycle <= cycle; next++)
            if (cause->facts.at[next].source < width)
                row[cause->facts.at[next].source] = level_char(cause->facts.at[next].level);
        output_write(output, row, width + 1);
        ok = ok && output_ok(output);
    }
    output_write(output, ".\n", 2);
    free(row);
    free(levels);
    return ok;
}

bool verdicts_write_witness(Scenario *scenario, const AssertionTracker *assertions, Output *output,
                            Diags *diags) {
    const Circuit *circuit = scenario->circuit;
    Verdicts worst = assertions_worst_first(assertions);
    const Verdict first = worst.count ? worst.at[0] : (Verdict){0};
    vec_free(&worst);
    Text head = {0};
    if (first.status == STATUS_FAIL)
        text_printf(&head, "1\nb%" PRIu32 "\n", first.signal - circuit->first[SIGNAL_BAD]);
    else
        text_add(&head, assertions->verdicts.count ? "2\nb0\n.\n" : "2\n.\n");
    output_text(output, &head);
    vec_free(&head);
    if (first.status != STATUS_FAIL)
        return true;
    const Cause everything = {.quality = CAUSE_PARTIAL, .listed_from = first.cycle + 1};
    return cause_write_state(&everything, &scenario->stimulus, output, diags) &&
           cause_write_rows(&everything, &scenario->stimulus, first.cycle, output, diags);
}

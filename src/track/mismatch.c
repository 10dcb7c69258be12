#include "track/mismatch.h"

static void compare(const Run *run, const uint8_t *expected, Mismatch *mismatch) {
    for (uint32_t i = 0; i < circuit_count(run->circuit, SIGNAL_OUTPUT); i++) {
        const SignalId output = circuit_signal(run->circuit, SIGNAL_OUTPUT, i);
        const Value value = run_value(run, output);
        if (expected[i] == LEVEL_X)
            continue;
        if (value_known(value) && value_level(value) != expected[i]) {
            *mismatch = (Mismatch){mismatch->agreed, mismatch->unknown,  run->cycle,
                                   output,           value_level(value), run_origin(run, value)};
            return;
        }
        (*(value_known(value) ? &mismatch->agreed : &mismatch->unknown))++;
    }
}

bool mismatch_find(Run *run, Rows *outputs, Cycle cycles, Mismatch *mismatch, Diags *diags) {
    *mismatch = (Mismatch){.cycle = NEVER};
    for (; mismatch->cycle == NEVER && run->cycle < cycles && (uint64_t)run->cycle < outputs->count;
         run_step(run)) {
        const uint8_t *expected = rows_get(outputs, (uint64_t)run->cycle, diags);
        if (!expected || !run_settle(run, diags))
            return false;
        compare(run, expected, mismatch);
    }
    return true;
}

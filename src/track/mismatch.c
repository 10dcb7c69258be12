#include "track/mismatch.h"

#include "circuit/source/signals.h"

static void note_word(const Run *run, const uint8_t *expected, Mismatch *mismatch) {
    const Circuit *circuit = run->circuit;
    Slice word;
    Matches bits = {0};
    if (!signal_slice(circuit, mismatch->output, &word))
        return;
    const Shape *shape = variable_word(word.variable);
    while (shape->kind == SHAPE_PACKED && shape->width > MOST_MISMATCH_BITS)
        shape = shape->element;
    if (shape->width <= MOST_MISMATCH_BITS)
        word.bits = (Stretch){word.bits.first - word.bits.first % shape->width, shape->width};
    if (slice_signals(circuit, word, KIND(SIGNAL_OUTPUT), &bits))
        mismatch->word = word;
    for (size_t i = 0; i < bits.count; i++) {
        const SignalId output = bits.at[i].signal;
        mismatch->value[i] = level_char(value_level(run_value(run, output)));
        mismatch->expected[i] = level_char((Level)expected[output - circuit->first[SIGNAL_OUTPUT]]);
    }
    vec_free(&bits);
}

static void compare(const Run *run, const uint8_t *expected, Mismatch *mismatch) {
    for (uint32_t i = 0; i < circuit_count(run->circuit, SIGNAL_OUTPUT); i++) {
        const SignalId output = circuit_signal(run->circuit, SIGNAL_OUTPUT, i);
        const Value value = run_value(run, output);
        if (expected[i] == LEVEL_X)
            continue;
        if (value_known(value) && value_level(value) != expected[i]) {
            *mismatch =
                (Mismatch){mismatch->agreed, mismatch->unknown,  run->cycle,
                           output,           value_level(value), .origin = run_origin(run, value)};
            note_word(run, expected, mismatch);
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

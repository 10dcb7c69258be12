#include "stimulus/stimulus_reader.h"

#include "circuit/bus.h"

#include <string.h>

enum {
    NAME_LIST_BYTES = 60
};

uint8_t *stimulus_reader_start(StimulusReader *reader, Place place) {
    const Circuit *circuit = reader->circuit;
    uint8_t *row = memset(NEW(uint8_t, reader->columns + 1), LEVEL_X, reader->columns + 1);
    bool *is_read = circuit_reads(circuit);
    SignalList missing = {0};
    for (SignalId input = 0; input < reader->inputs; input++) {
        if (reader->is_given[input] ||
            (reader->request->is_tied && reader->request->is_tied[input]))
            continue;
        if (!is_read[1 + input])
            row[input] = LEVEL_0;
        else if (!starts_with(signal_name(circuit, input), "init:")) /* Yosys's, for a latch at x */
            vec_push(&missing, input);
    }
    Text names = {0};
    describe_signals(circuit, &missing, NAME_LIST_BYTES, &names);
    if (missing.count) {
        diag_warn(reader->diags, place, "%zu input%s not in the file, and so x: %s", missing.count,
                  missing.count == 1 ? " is" : "s are", names.at);
        diag_hint(reader->diags, "--hold or --reset gives an input its value");
    }
    reader->gives_outputs =
        memchr(reader->is_given + reader->inputs, true, reader->columns - reader->inputs);
    vec_free(&names);
    vec_free(&missing);
    free(is_read);
    return row;
}

bool stimulus_reader_add(const StimulusReader *reader, const uint8_t *row) {
    return rows_append(&reader->file->inputs, row, reader->diags) &&
           (!reader->gives_outputs ||
            rows_append(&reader->file->outputs, row + reader->inputs, reader->diags));
}

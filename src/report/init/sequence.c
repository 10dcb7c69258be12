#include "report/init/sequence.h"

#include "circuit/bus.h"
#include "report/conclude.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    NAME_LIST_BYTES = 60,
    MAX_ROWS_SHOWN = 16,
    MAX_WIDTH_SHOWN = 72,
};

static void add_row(const Job *job, const SequenceSearch *search, Cycle cycle, Text *text) {
    const uint32_t width = circuit_count(job->scenario.circuit, SIGNAL_INPUT);
    for (uint32_t i = 0; i < width; i++)
        text_add_char(text, level_char(search->result.sequence.levels.at[cycle * width + i]));
}

static const char *proof_word(const InitResult *result) {
    if (!result->unknown.count && init_result_is_minimal(result))
        return "minimal";
    return result->never.count ? "never" : result->none_up_to ? "bounded" : "nothing";
}

static json_t *result_json(const Job *job, const SequenceSearch *search) {
    const InitResult *result = &search->result;
    const Circuit *circuit = job->scenario.circuit;
    json_t *report = json_report("init", circuit);
    json_t *rows = json_array();
    for (Cycle cycle = 0; cycle < result->sequence.length; cycle++) {
        Text row = {0};
        add_row(job, search, cycle, &row);
        json_array_append_new(rows, json_string(text_string(&row)));
        vec_free(&row);
    }
    json_put(report, "length", json_cycle(result->unknown.count ? NEVER : result->sequence.length));
    json_put(report, "minimal", json_boolean(init_result_is_minimal(result)));
    json_put(report, "proved", json_string(proof_word(result)));
    json_put(report, "none_up_to", json_cycle(result->none_up_to ? result->none_up_to : NEVER));
    json_put(report, "unknown", json_names(circuit, &result->unknown));
    json_put(report, "never_known", json_names(circuit, &result->never));
    json_put(report, "sequence", rows);
    return report;
}

static void describe_proof(const Job *job, const SequenceSearch *search, Text *text) {
    const InitResult *result = &search->result;
    const char *stopper = !search->spec->uses_sat ? "--no-sat is given" : "time or memory ran out";
    add_label(text, "proved");
    if (init_result_is_minimal(result)) {
        text_add(text, "none is shorter\n");
    } else if (result->never.count) {
        text_add(text, "there is none of any length: ");
        add_counted(text, result->never.count, "latch is", "latches are");
        text_add(text, " x whatever the inputs\n");
        add_label(text, "");
        describe_signals(job->scenario.circuit, &result->never, NAME_LIST_BYTES, text);
        text_add_char(text, '\n');
    } else if (result->none_up_to) {
        text_printf(text, "there is none up to length %" PRId64 "; then %s\n", result->none_up_to,
                    stopper);
    } else {
        text_printf(text, "nothing, as %s\n", stopper);
    }
}

static void describe_sequence(const Job *job, const SequenceSearch *search, Text *text) {
    const Cycle length = search->result.sequence.length;
    const uint32_t width = circuit_count(job->scenario.circuit, SIGNAL_INPUT);
    Text rows = {0};
    if (length > MAX_ROWS_SHOWN || width > MAX_WIDTH_SHOWN)
        text_add(&rows, job->files.outputs[FILE_STIMULUS] ? "" : "--save-stimulus writes it\n");
    else
        for (Cycle cycle = 0; width && cycle < length; cycle++) {
            text_printf(&rows, "%" PRId64 "\t", cycle);
            add_row(job, search, cycle, &rows);
            text_add_char(&rows, '\n');
        }
    add_table(text, "sequence", &rows);
}

static void describe_result(const Job *job, const SequenceSearch *search, Text *text) {
    const InitResult *result = &search->result;
    text_printf(text, "%s: ", job->scenario.circuit->name);
    if (result->unknown.count)
        add_toned(text, stdout, TONE_BAD, "no initialising sequence found");
    text_add(text, result->unknown.count ? "; the best has " : "an initialising sequence of ");
    add_counted(text, (uint64_t)result->sequence.length, "cycle\n", "cycles\n");
    describe_proof(job, search, text);
    if (result->unknown.count) {
        add_label(text, "left x");
        add_count(text, result->unknown.count);
        text_add(text, " of ");
        add_counted(text, search->targets.count, "latch: ", "latches: ");
        describe_signals(job->scenario.circuit, &result->unknown, NAME_LIST_BYTES, text);
        text_add_char(text, '\n');
    }
    describe_sequence(job, search, text);
    if (result->has_x_constraint) {
        add_label(text, "constraints");
        text_add(text, "never 0, but x at times: from some states the sequence may break one\n");
    }
}

bool sequence_report(const Job *job, const SequenceSearch *search) {
    if (job->files.outputs[FILE_JSON])
        json_write(result_json(job, search), job->files.outputs[FILE_JSON]);
    Text text = {0};
    describe_result(job, search, &text);
    return report_conclude(job, &text);
}

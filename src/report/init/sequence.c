#include "report/init/sequence.h"

#include "base/clock.h"
#include "base/console.h"
#include "job/recording.h"
#include "report/json.h"
#include "report/table.h"
#include "search/init/initialise.h"

#include <inttypes.h>

enum {
    NAME_LIST_BYTES = 60,
    MAX_ROWS_SHOWN = 16,
    MAX_WIDTH_SHOWN = 72,
};

typedef struct {
    const Options *options;
    Diags *diags;
    Scenario scenario;
    Recording recording;
    Files files;
    SignalList targets;
    InitResult result;
} Job;

static bool prepare(Job *job) {
    static const OptionId of_a_run[] = {OPTION_CYCLES, OPTION_STIMULUS, OPTION_WITNESS,
                                        OPTION_GROUND, OPTION_CSV,      OPTION_REQUIRE_KNOWN};
    if (!options_refuse(job->options, of_a_run, COUNT_OF(of_a_run), "with --search", job->diags) ||
        !scenario_load(&job->scenario, job->options, job->diags))
        return false;
    if (!option_given(job->options, OPTION_TARGET))
        circuit_list(job->scenario.circuit, KIND(SIGNAL_LATCH), &job->targets);
    return select_option(job->scenario.circuit, job->options, OPTION_TARGET, KIND(SIGNAL_LATCH),
                         &job->targets, job->diags) &&
           recording_choose(&job->recording, &job->scenario, job->options, job->diags) &&
           files_open(&job->files, job->options, job->diags);
}

static bool search(Job *job) {
    const InitRequest request = {&job->scenario.stimulus, &job->targets,
                                 clock_seconds() + option_seconds(job->options, OPTION_TIMEOUT),
                                 !option_given(job->options, OPTION_NO_SAT)};
    return initialise(&request, &job->result, job->diags);
}

/* The waveform goes on for one more cycle, to show the state that was reached. */
static bool record(Job *job) {
    Scenario *scenario = &job->scenario;
    const Cycle length = job->result.sequence.length;
    Output *rows = job->files.outputs[OPTION_SAVE_STIMULUS];
    const Mark mark = {length, "end"};
    stimulus_free(&scenario->stimulus);
    scenario->cycles = length + 1;
    return sequence_stimulus(&job->result.sequence, scenario->circuit, &scenario->stimulus,
                             job->diags) &&
           (!rows || trace_write_inputs(&scenario->stimulus, 0, length, rows, job->diags)) &&
           recording_replay(&job->recording, scenario, &job->files, job->options, &mark, 1,
                            job->diags);
}

static void add_row(const Job *job, Cycle cycle, Text *text) {
    const uint32_t width = circuit_count(job->scenario.circuit, SIGNAL_INPUT);
    for (uint32_t i = 0; i < width; i++)
        text_add_char(text, level_char(job->result.sequence.levels.at[cycle * width + i]));
}

static const char *proof_word(const InitResult *result) {
    if (!result->unknown.count && init_result_is_minimal(result))
        return "minimal";
    return result->never.count ? "never" : result->none_up_to ? "bounded" : "nothing";
}

static json_t *result_json(const Job *job) {
    const InitResult *result = &job->result;
    const Circuit *circuit = job->scenario.circuit;
    json_t *report = json_report("init", circuit);
    json_t *rows = json_array();
    for (Cycle cycle = 0; cycle < result->sequence.length; cycle++) {
        Text row = {0};
        add_row(job, cycle, &row);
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

static void describe_proof(const Job *job, Text *text) {
    const InitResult *result = &job->result;
    const char *stopper =
        option_given(job->options, OPTION_NO_SAT) ? "--no-sat is given" : "time or memory ran out";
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

static void describe_sequence(const Job *job, Text *text) {
    const Cycle length = job->result.sequence.length;
    const uint32_t width = circuit_count(job->scenario.circuit, SIGNAL_INPUT);
    Text rows = {0};
    if (length > MAX_ROWS_SHOWN || width > MAX_WIDTH_SHOWN)
        text_add(&rows, option_given(job->options, OPTION_SAVE_STIMULUS)
                            ? ""
                            : "--save-stimulus writes it\n");
    else
        for (Cycle cycle = 0; width && cycle < length; cycle++) {
            text_printf(&rows, "%" PRId64 "\t", cycle);
            add_row(job, cycle, &rows);
            text_add_char(&rows, '\n');
        }
    add_table(text, "sequence", &rows);
}

static void describe_result(const Job *job, Text *text) {
    const InitResult *result = &job->result;
    text_printf(text, "%s: ", job->scenario.circuit->name);
    if (result->unknown.count)
        add_toned(text, stdout, TONE_BAD, "no initialising sequence found");
    text_add(text, result->unknown.count ? "; the best has " : "an initialising sequence of ");
    add_counted(text, (uint64_t)result->sequence.length, "cycle\n", "cycles\n");
    describe_proof(job, text);
    if (result->unknown.count) {
        add_label(text, "left x");
        add_count(text, result->unknown.count);
        text_add(text, " of ");
        add_counted(text, job->targets.count, "latch: ", "latches: ");
        describe_signals(job->scenario.circuit, &result->unknown, NAME_LIST_BYTES, text);
        text_add_char(text, '\n');
    }
    describe_sequence(job, text);
    if (result->has_x_constraint) {
        add_label(text, "constraints");
        text_add(text, "never 0, but x at times: from some states the sequence may break one\n");
    }
}

static bool report(const Job *job) {
    if (job->files.outputs[OPTION_JSON])
        json_write(result_json(job), job->files.outputs[OPTION_JSON]);
    Text text = {0};
    describe_result(job, &text);
    return files_conclude(&job->files, job->options, &text, job->diags);
}

ExitStatus init_search(const Options *options, Diags *diags) {
    Job job = {.options = options, .diags = diags};
    ExitStatus status = EXIT_TROUBLE;
    if (prepare(&job) && search(&job) && record(&job) && report(&job)) {
        const bool too_long =
            option_given(options, OPTION_REQUIRE_INIT) &&
            (uint64_t)job.result.sequence.length > options->numbers[OPTION_REQUIRE_INIT];
        status = job.result.unknown.count || too_long ? EXIT_NEGATIVE : EXIT_WELL;
    }
    recording_free(&job.recording);
    files_close(&job.files);
    init_result_free(&job.result);
    vec_free(&job.targets);
    scenario_free(&job.scenario);
    return status;
}

/* mvlseq hunt: search many runs for a failing assertion. */
#include "base/clock.h"
#include "base/console.h"
#include "base/encoding.h"
#include "cli/search_options.h"
#include "job/recording.h"
#include "report/cause.h"
#include "report/run/verdicts.h"
#include "report/search/shards.h"
#include "stimulus/trail.h"

#include <inttypes.h>
#include <math.h>
#include <sched.h>

enum {
    USUAL_CYCLES = 1000,
    CAUSE_SECONDS = 5,
};

typedef struct {
    const Options *options;
    Diags *diags;
    Scenario scenario;
    Recording recording;
    Files files;
    HuntRequest request;
    Hunt hunt;
    json_t *report;
    Text details; /* of the first failure */
} Job;

/* Those that a batch system left to this job, and not all that the machine has. */
static unsigned count_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

static bool read_request(const Options *options, HuntRequest *request, Diags *diags) {
    if (!choose_stages(options, &request->stages, diags) ||
        !shard_parse(options, &request->shard, diags))
        return false;
    if (request->stages & STAGE(STAGE_PRINTED))
        return FAIL(diags, NOWHERE, "--stage printed is for equiv");
    request->batches = (options->numbers[OPTION_RUNS] + BIT_LANES - 1) / BIT_LANES;
    if (request->batches && !(request->stages &= STAGE(STAGE_RANDOM)))
        return FAIL(diags, NOWHERE, "--runs counts random runs, which --stage leaves out");
    request->cycles = option_given(options, OPTION_CYCLES) ? (Cycle)options->numbers[OPTION_CYCLES]
                                                           : USUAL_CYCLES;
    request->threads = option_given(options, OPTION_THREADS)
                           ? (unsigned)options->numbers[OPTION_THREADS]
                           : count_cores();
    request->width = (VectorWidth)options->numbers[OPTION_VECTOR_WIDTH];
    return true;
}

static bool prepare(Job *job) {
    Scenario *scenario = &job->scenario;
    if (!read_request(job->options, &job->request, job->diags) ||
        !scenario_start(scenario, load_design(job->options, true, job->diags), job->options,
                        job->diags))
        return false;
    if (!circuit_count(scenario->circuit, SIGNAL_BAD))
        return FAIL(job->diags, IN_FILE(job->options->operands.at[0]),
                    "there is no bad literal or assertion to hunt for, unless by --outputs-bad");
    scenario->cycles = job->request.cycles;
    job->request.stimulus = &scenario->stimulus;
    job->request.deadline = job->request.batches && !option_given(job->options, OPTION_TIMEOUT)
                                ? INFINITY
                                : clock_seconds() + option_seconds(job->options, OPTION_TIMEOUT);
    return recording_choose(&job->recording, scenario, job->options, job->diags) &&
           files_open(&job->files, job->options, job->diags);
}

/* The options that set how much is searched. */
static void describe_work(const Job *job, Text *text) {
    static const OptionId limits[] = {OPTION_RUNS, OPTION_STAGE, OPTION_NO_SAT, OPTION_RANDOM_ONLY,
                                      OPTION_TIMEOUT};
    text_printf(text, "--cycles %" PRId64, job->request.cycles);
    for (size_t i = 0; i < (job->request.batches ? 1 : COUNT_OF(limits)); i++) {
        if (option_given(job->options, limits[i]))
            text_printf(text, " %s", option_spec(limits[i])->name);
        if (option_given(job->options, limits[i]) && option_spec(limits[i])->argument)
            text_printf(text, " %s", option_text(job->options, limits[i]));
    }
}

/* A random hit takes just its batch: the last shard of as many as reach it. */
static json_t *reproducing_command(const Job *job, const Failure *hit) {
    const uint64_t batches = hit->run / BIT_LANES + 1;
    Text text = {0};
    text_add(&text, "mvlseq hunt ");
    add_shell_word(&text, job->options->operands.at[0]);
    scenario_describe_options(&job->scenario, &text);
    text_add_char(&text, ' ');
    if (hit->stage == STAGE_RANDOM)
        text_printf(&text, "--cycles %" PRId64 " --runs %" PRIu64, hit->cycles,
                    batches * BIT_LANES);
    else
        describe_work(job, &text);
    if (hit->stage == STAGE_RANDOM && batches > 1)
        text_printf(&text, " --shard %" PRIu64 "/%" PRIu64, batches, batches);
    else if (hit->stage != STAGE_RANDOM && job->request.shard.count > 1)
        text_printf(&text, " --shard %s", option_text(job->options, OPTION_SHARD));
    ensure_utf8(&text);
    json_t *command = json_string(text.at);
    vec_free(&text);
    return command;
}

/* The scenario is the run that fails. */
static bool explain_first(Job *job, Verdict *verdict, json_t *item) {
    Scenario *scenario = &job->scenario;
    Output *witness = job->files.outputs[OPTION_SAVE_WITNESS];
    SignalId signal = verdict->signal;
    Cause cause = {0};
    bool ok = cause_find(&(CauseRequest){&scenario->stimulus, NULL, &(SignalList){&signal, 1, 1},
                                         verdict->cycle, CAUSE_SECONDS},
                         &cause, job->diags);
    json_put(item, "cause", cause_json(&cause, scenario->circuit));
    cause_describe(&cause, scenario->circuit, &job->details);
    vec_free(&cause.facts);
    add_label(&job->details, "next");
    if (witness) {
        text_add(&job->details, "mvlseq why ");
        add_shell_word(&job->details, job->options->operands.at[0]);
        text_printf(&job->details, " b%" PRIu32 "@%" PRId64 " --witness ",
                    signal - scenario->circuit->first[SIGNAL_BAD], verdict->cycle);
        add_shell_word(&job->details, option_text(job->options, OPTION_SAVE_WITNESS));
        scenario_describe_options(scenario, &job->details);
        ok =
            ok && verdicts_write_witness(scenario, &(AssertionTracker){.verdicts = {verdict, 1, 1}},
                                         witness, job->diags);
    }
    text_add(&job->details,
             witness ? "\n" : "--save-witness FILE keeps the run, and --fst FILE shows it\n");
    return ok && recording_replay(&job->recording, scenario, &job->files, job->options,
                                  &(Mark){verdict->cycle, signal_name(scenario->circuit, signal)},
                                  1, job->diags);
}

/* No failure is reported on the word of a search alone. */
static bool replay(Job *job, size_t goal, json_t *item) {
    Scenario *scenario = &job->scenario;
    const Trail *trail = hunt_trail(&job->hunt, goal);
    if (!trail_to_stimulus(trail, true, &scenario->stimulus, job->diags))
        return false;
    Run *run = scenario_run(scenario, NULL);
    AssertionTracker outcome = {0};
    Tracker tracker = assertion_tracker_start(&outcome, scenario->circuit);
    Verdict *verdict = &outcome.verdicts.at[goal];
    bool ok = true;
    while (ok && run->cycle < trail->cycles && verdict->status != STATUS_FAIL)
        ok = track_cycle(run, &(Trackers){&tracker, 1, 1}, job->diags);
    ok = ok && (verdict->status == STATUS_FAIL ||
                FAIL(job->diags, NOWHERE, "internal error: a failure does not replay"));
    scenario->cycles = job->recording.request.cycles = run->cycle;
    const Failure *hit = &job->hunt.hits[goal];
    json_put(item, "status", json_string("fail"));
    json_put(item, "cycle", json_cycle(verdict->cycle));
    json_put_origin(item, scenario->circuit, ok ? &verdict->origin : NULL);
    json_put(item, "found_by", json_string(stage_name(hit->stage)));
    json_put(item, "run",
             hit->stage == STAGE_RANDOM ? json_integer((json_int_t)hit->run) : json_null());
    json_put(item, "reproduce", reproducing_command(job, hit));
    ok = ok && (job->details.count || explain_first(job, verdict, item));
    assertion_tracker_free(&outcome);
    run_free(run);
    return ok;
}

/* A sensor is x to the searches. One in an assumption can hide any failure. */
static bool is_searched(const Circuit *circuit, SignalId bad) {
    for (size_t i = 0; i < circuit->monitors.count; i++) {
        const Monitor *monitor = &circuit->monitors.at[i];
        if (monitor->first_sensor != monitor->end_sensor &&
            (monitor->signal == bad || signal_kind(circuit, monitor->signal) == SIGNAL_CONSTRAINT))
            return false;
    }
    return true;
}

static bool make_report(Job *job) {
    const Circuit *circuit = job->scenario.circuit;
    const Hunt *hunt = &job->hunt;
    Text work = {0};
    describe_work(job, &work);
    job->report = shard_report("hunt", &job->scenario, job->request.shard, work.at);
    vec_free(&work);
    json_object_update_new(job->report,
                           json_pack("{s:b, s:I, s:I, s:I, s:I, s:I, s:[]}", "complete",
                                     !hunt->was_cut_short, "runs", (json_int_t)hunt->runs,
                                     "patterns", (json_int_t)hunt->patterns, "walked",
                                     (json_int_t)hunt->walked, "checked_cycles",
                                     (json_int_t)(circuit->sensors.count ? 0 : hunt->checked),
                                     "reached_states", (json_int_t)hunt->reached, "assertions"));
    for (uint32_t goal = 0; goal < circuit_count(circuit, SIGNAL_BAD); goal++) {
        json_t *item = json_pack("{s:s, s:s, s:n}", "name",
                                 signal_name(circuit, circuit_signal(circuit, SIGNAL_BAD, goal)),
                                 "status", "pass", "cycle");
        json_put(item, "searched",
                 json_boolean(hunt->is_hit[goal] ||
                              is_searched(circuit, circuit_signal(circuit, SIGNAL_BAD, goal))));
        json_array_append_new(json_object_get(job->report, "assertions"), item);
        if (hunt->is_hit[goal] && !replay(job, goal, item))
            return false;
    }
    if (!job->details.count)
        files_drop_runs(&job->files);
    return true;
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = {options, .diags = diags};
    ExitStatus status = EXIT_TROUBLE;
    const bool is_ready = prepare(&job);
    if (is_ready)
        hunt_run(&job.hunt, &job.request);
    if (is_ready && make_report(&job)) {
        Text text = {0};
        shard_describe(job.report, &text);
        text_add(&text, text_string(&job.details));
        status = shard_conclude(job.report, &text, &job.files, options, diags);
    }
    json_decref(job.report);
    vec_free(&job.details);
    recording_free(&job.recording);
    files_close(&job.files);
    hunt_free(&job.hunt);
    scenario_free(&job.scenario);
    return status;
}

const Command hunt_command = {"hunt", "DESIGN", "search many runs for a failing assertion",
                              FOR_HUNT, execute};

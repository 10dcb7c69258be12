/* run and init with --seeds: the worst of many runs, and the seeds that failed. */
#include "base/progress.h"
#include "job/findings.h"
#include "job/requirements.h"
#include "report/search/shards.h"

#include <inttypes.h>

typedef struct {
    const Command *command;
    const Options *options;
    Diags *diags;
    Scenario scenario;
    Shard shard;
    Files files;
    Requirements requirements;
    json_t *report;
} Job;

static bool check_options(const Job *job) {
    static const OptionId of_one_run[] = {
        OPTION_FST,   OPTION_VCD,           OPTION_GTKW,         OPTION_CSV,   OPTION_VECTORS,
        OPTION_JUNIT, OPTION_SAVE_STIMULUS, OPTION_SAVE_WITNESS, OPTION_DOT,   OPTION_SVG,
        OPTION_RANK,  OPTION_FLOW,          OPTION_SEARCH,       OPTION_TARGET};
    const uint64_t seeds = job->options->numbers[OPTION_SEEDS];
    if (!option_given(job->options, OPTION_SEEDS))
        return FAIL(job->diags, NOWHERE, "--shard splits seeds here: add --seeds N");
    if (seeds < job->shard.count)
        return FAIL(job->diags, NOWHERE, "--shard: there are fewer seeds than shards");
    if (job->options->numbers[OPTION_SEED] + seeds - 1 > INT64_MAX)
        return FAIL(job->diags, NOWHERE, "--seeds goes past the largest seed");
    return options_refuse(job->options, of_one_run, COUNT_OF(of_one_run), "with --seeds",
                          job->diags);
}

static void start_report(Job *job) {
    Text work = {0};
    text_printf(&work, "--seeds %" PRIu64 " --cycles %" PRId64, job->options->numbers[OPTION_SEEDS],
                job->scenario.cycles);
    for (size_t i = 0; i < job->requirements.list.count; i++)
        text_printf(&work, " %s %s", option_spec(job->requirements.list.at[i].option)->name,
                    job->requirements.list.at[i].text);
    job->report = shard_report(job->command->name, &job->scenario, job->shard, work.at);
    json_put(job->report, "seeds", json_integer(0));
    json_put(job->report, "broken_runs", json_integer(0));
    json_put(job->report, "failing_seeds", json_array());
    vec_free(&work);
}

static json_t *no_hits(const json_t *covers) {
    json_t *list = json_array();
    for (size_t i = 0; i < json_array_size(covers); i++)
        json_array_append_new(list, json_pack("{s:s, s:i}", "name",
                                              json_text_at(json_array_get(covers, i), "name"),
                                              "hits", 0));
    return list;
}

static void fold_run(const Job *job, const Findings *findings) {
    const AssertionTracker *verdicts = &findings->assertions;
    const bool is_well = job->command->bit == FOR_INIT
                             ? requirements_are_met(&job->requirements)
                             : assertions_with(verdicts, STATUS_PASS) == verdicts->verdicts.count;
    json_t *one = findings_json(findings, job->command->name);
    json_t *seed = json_object_get(one, "seed");
    json_t *assertions = json_object_get(one, "assertions");
    json_object_set(json_object_get(one, "init"), "seed", seed);
    for (size_t i = 0; i < json_array_size(assertions); i++)
        json_object_set(json_array_get(assertions, i), "seed", seed);
    json_put(one, "broken_runs", json_integer(verdicts->broken_at != NEVER));
    json_put(one, "seeds", json_integer(1));
    json_put(one, "failing_seeds", is_well ? json_array() : json_pack("[O]", seed));
    if (!json_object_get(job->report, "init")) {
        json_object_set(job->report, "init", json_object_get(one, "init"));
        json_object_set(job->report, "assertions", assertions);
        json_put(job->report, "covers", no_hits(json_object_get(one, "covers")));
    }
    shard_fold(job->report, one);
    json_decref(one);
}

static bool run_seed(Job *job, Run *run, uint64_t seed) {
    Scenario *scenario = &job->scenario;
    Findings findings = {0};
    Trackers trackers = {0};
    stimulus_reseed(&scenario->stimulus, seed);
    run_restart(run, &scenario->policy);
    requirements_free(&job->requirements);
    job->requirements = (Requirements){0};
    bool ok = requirements_parse(&job->requirements, scenario, job->options, job->diags);
    findings_start(&findings, scenario, run, false, &trackers);
    vec_push(&trackers, requirements_tracker(&job->requirements));
    while (ok && run->cycle < scenario->cycles)
        ok = track_cycle(run, &trackers, job->diags);
    ok = ok && findings_finish(&findings, scenario, run, job->diags);
    if (ok) {
        requirements_finish(&job->requirements, run, &findings.init);
        fold_run(job, &findings);
    }
    findings_free(&findings);
    vec_free(&trackers);
    return ok;
}

static bool run_all(Job *job) {
    const uint64_t seeds = job->options->numbers[OPTION_SEEDS];
    Run *run = scenario_run(&job->scenario, &job->requirements.signals);
    const uint64_t own = (seeds - job->shard.index - 1) / job->shard.count + 1;
    const Cycle cycles = job->scenario.cycles;
    const bool fits = own <= (uint64_t)(INT64_MAX / cycles);
    Progress progress = progress_start(fits ? (int64_t)own * cycles : INT64_MAX,
                                       !option_given(job->options, OPTION_QUIET));
    start_report(job);
    bool ok = true;
    for (uint64_t i = 0; ok && i < own; i++) {
        ok = run_seed(job, run,
                      job->options->numbers[OPTION_SEED] + job->shard.index + i * job->shard.count);
        progress_update(&progress, (int64_t)(i + 1) * cycles);
    }
    progress_end(&progress);
    run_free(run);
    return ok;
}

ExitStatus run_seeds(const Command *command, const Options *options, Diags *diags) {
    Job job = {command, options, .diags = diags};
    ExitStatus status = EXIT_TROUBLE;
    if (shard_parse(options, &job.shard, diags) && check_options(&job) &&
        scenario_load(&job.scenario, options, diags) &&
        requirements_parse(&job.requirements, &job.scenario, options, diags) &&
        files_open(&job.files, options, diags) && run_all(&job)) {
        Text text = {0};
        shard_describe(job.report, &text);
        status = shard_conclude(job.report, &text, &job.files, options, diags);
    }
    json_decref(job.report);
    files_close(&job.files);
    requirements_free(&job.requirements);
    scenario_free(&job.scenario);
    return status;
}

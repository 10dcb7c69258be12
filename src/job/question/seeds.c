#include "job/question/seeds.h"

#include "base/progress.h"
#include "job/loading.h"

typedef struct {
    Job *job;
    const SeedsSpec *spec;
    SeedObserver *observe;
    void *self;
} Series;

static bool run_seed(const Series *series, Run *run, uint64_t seed) {
    Scenario *scenario = &series->job->scenario;
    Diags *diags = series->job->diags;
    Requirements requirements = {0};
    Findings findings = {0};
    Trackers trackers = {0};
    stimulus_reseed(&scenario->stimulus, seed);
    run_restart(run, &scenario->policy);
    bool ok = requirements_parse(&requirements, scenario, &series->spec->required, diags);
    findings_start(&findings, scenario, run, false, &trackers);
    vec_push(&trackers, requirements_tracker(&requirements));
    while (ok && run->cycle < scenario->cycles)
        ok = track_cycle(run, &trackers, diags);
    /* Within a file's rows, a seed has a say only in the guesses. */
    ok = ok && findings_finish(&findings, scenario, run, diags) &&
         (!scenario->stimulus.grounded || scenario_compare(scenario, diags));
    if (ok) {
        requirements_finish(&requirements, run, &findings.init);
        series->observe(series->self, &findings, &requirements,
                        series->spec->judges_init ? requirements_are_met(&requirements)
                                                  : findings_are_well(&findings));
    }
    findings_free(&findings);
    requirements_free(&requirements);
    vec_free(&trackers);
    return ok;
}

static bool run_all(const Series *series, const SignalList *kept) {
    Job *job = series->job;
    const Shard shard = series->spec->shard;
    Run *run = scenario_run(&job->scenario, kept);
    const uint64_t own = (series->spec->count - shard.index - 1) / shard.count + 1;
    const Cycle cycles = job->scenario.cycles;
    const bool fits = own <= (uint64_t)(INT64_MAX / cycles);
    Progress progress =
        progress_start(fits ? (int64_t)own * cycles : INT64_MAX, !job->spec.is_quiet);
    bool ok = true;
    for (uint64_t i = 0; ok && i < own; i++) {
        ok = run_seed(series, run, job->spec.run.seed + shard.index + i * shard.count);
        progress_update(&progress, (int64_t)(i + 1) * cycles);
    }
    progress_end(&progress);
    run_free(run);
    return ok;
}

bool seeds_run(Job *job, const SeedsSpec *spec, SeedObserver *observe, void *self) {
    Requirements requirements = {0};
    job->spec.policy.prefers_data = !spec->judges_init;
    const bool ok =
        (spec->judges_init ? job_load(job)
                           : job_start(job, load_design(&job->spec, false, job->diags))) &&
        requirements_parse(&requirements, &job->scenario, &spec->required, job->diags) &&
        job_open_files(job) && run_all(&(Series){job, spec, observe, self}, &requirements.signals);
    requirements_free(&requirements);
    return ok;
}

#include "job/question/init.h"

static void keep_earlier(Hit *best, Hit hit) {
    if (hit.cycle < best->cycle)
        *best = hit;
}

static Root make_root(const Circuit *circuit, const UnknownGroup *group, Hit *const hits[3]) {
    const Hit none = {NEVER, NO_SIGNAL};
    Root root = {group, {0}, none, none, none};
    for (size_t i = 0; i < group->signals.count; i++)
        if (signal_kind(circuit, group->signals.at[i]) == SIGNAL_LATCH)
            vec_push(&root.latches, group->signals.at[i]);
    for (size_t i = 0; i < group->sources.count; i++) {
        const Hit last = hits[2][group->sources.at[i]];
        keep_earlier(&root.assertion, hits[0][group->sources.at[i]]);
        keep_earlier(&root.first_output, hits[1][group->sources.at[i]]);
        if (last.cycle != NEVER &&
            (root.last_output.cycle == NEVER || last.cycle > root.last_output.cycle))
            root.last_output = last;
    }
    return root;
}

static Cycle last_cycle(Hit hit) {
    return hit.cycle == NEVER ? -1 : hit.cycle;
}

/* An x that an output shows late is worse than one that it shows only before the reset. */
static int compare_harm(const void *first, const void *second) {
    const Root *a = first;
    const Root *b = second;
    if (a->assertion.cycle != b->assertion.cycle)
        return ORDER(a->assertion.cycle, b->assertion.cycle);
    if (a->last_output.cycle != b->last_output.cycle)
        return ORDER(last_cycle(b->last_output), last_cycle(a->last_output));
    return a->latches.count != b->latches.count
               ? ORDER(b->latches.count, a->latches.count)
               : ORDER(a->group->sources.at[0], b->group->sources.at[0]);
}

static bool find_roots(InitReport *report, History *history, Diags *diags) {
    const Findings *findings = &report->findings;
    Hit *const hits[] = {harm_find(history, findings->cycles, SIGNAL_BAD, false, diags),
                         harm_find(history, findings->cycles, SIGNAL_OUTPUT, false, diags),
                         harm_find(history, findings->cycles, SIGNAL_OUTPUT, true, diags)};
    const bool ok = hits[0] && hits[1] && hits[2];
    for (size_t i = 0; ok && i < findings->unknowns.groups.count; i++) {
        const Root root =
            make_root(findings->scenario->circuit, &findings->unknowns.groups.at[i], hits);
        vec_push(&report->roots, root);
    }
    vec_sort(&report->roots, compare_harm);
    for (size_t i = 0; i < COUNT_OF(hits); i++)
        free(hits[i]);
    return ok;
}

/* Fills the roots and the advice, by replaying the run. */
static bool analyse(Job *job, InitReport *report) {
    Scenario *scenario = &job->scenario;
    Diags *diags = job->diags;
    const Findings *findings = &report->findings;
    if (!findings->unknowns.groups.count)
        return true;
    /* The runs with more resets must have the same inputs. */
    if (!stimulus_freeze(&scenario->stimulus, findings->cycles + 1, diags))
        return false;
    History *history = scenario_history(scenario, NULL);
    const bool ok = find_roots(report, history, diags) &&
                    (!findings->unknowns.latches.count ||
                     resets_suggest(history, &findings->unknowns.latches, findings->cycles,
                                    job_deadline(job), &report->advice, diags));
    history_free(history);
    return ok;
}

static bool simulate(Job *job, Run *run, InitReport *report) {
    Scenario *scenario = &job->scenario;
    WaveRequest *request = &job->recording.request;
    Trackers trackers = {0};
    findings_start(&report->findings, scenario, run, false, &trackers);
    vec_push(&trackers,
             census_start(&report->census, scenario->circuit, job->files.outputs[FILE_CSV]));
    vec_push(&trackers, requirements_tracker(&report->requirements));
    vec_push(&request->gauges, (Gauge){"unknown_latches", &report->census.unknown, true});
    vec_push(&request->gauges, (Gauge){"init_window", &report->census.window, false});
    const bool ok =
        recording_start_waves(&job->recording, scenario->circuit, &job->files, &trackers) &&
        job_simulate(job, run, &trackers);
    vec_free(&trackers);
    if (!ok)
        return false;
    census_finish(&report->census, run);
    requirements_finish(&report->requirements, run, &report->findings.init);
    if (report->findings.init.known_at != NEVER)
        recording_mark(&job->recording, (Mark){report->findings.init.known_at, "known"});
    recording_finish(&job->recording, &job->files);
    return findings_finish(&report->findings, scenario, run, job->diags);
}

/* Without a window the file is still written, so that none from an earlier run passes for one. */
static bool save_window(Job *job, Window window) {
    Output *output = job->files.outputs[FILE_STIMULUS];

    if (output && window.length == NEVER)
        diag_warn(job->diags, NOWHERE,
                  "--save-stimulus: the run had no window, so the file has no rows");
    return !output ||
           trace_write_inputs(&job->scenario.stimulus, window.length == NEVER ? 0 : window.start,
                              window.length == NEVER ? 0 : window.length, output, job->diags);
}

bool init_examine(Job *job, const RequirementSpec *required, InitReport *report) {
    if (!job_load(job) ||
        !requirements_parse(&report->requirements, &job->scenario, required, job->diags) ||
        !job_open_recording(job))
        return false;
    const SignalList *watched = &job->recording.request.signals;
    for (size_t i = 0; i < watched->count; i++)
        vec_push(&report->requirements.signals, watched->at[i]);
    Run *run = scenario_run(&job->scenario, &report->requirements.signals);
    const bool ok = simulate(job, run, report);
    run_free(run);
    return ok && analyse(job, report) && save_window(job, report->findings.init.shortest);
}

void init_report_free(InitReport *report) {
    for (size_t i = 0; i < report->roots.count; i++)
        vec_free(&report->roots.at[i].latches);
    vec_free(&report->roots);
    reset_advice_free(&report->advice);
    requirements_free(&report->requirements);
    census_free(&report->census);
    findings_free(&report->findings);
}

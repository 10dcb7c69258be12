#include "job/question/init.h"

#include "base/clock.h"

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

bool init_report_analyse(InitReport *report, Scenario *scenario, double seconds, Diags *diags) {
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
                                    clock_seconds() + seconds, &report->advice, diags));
    history_free(history);
    return ok;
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

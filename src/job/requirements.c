#include "job/requirements.h"

#include "circuit/select.h"

static bool parse_known(Requirement *requirement, const Scenario *scenario, Diags *diags) {
    const Circuit *circuit = scenario->circuit;
    const char *at = strrchr(requirement->text, '@');
    uint64_t cycle = 0;
    if (!at || !parse_count(at + 1, &cycle) || cycle >= MAX_CYCLES)
        return FAIL(diags, NOWHERE, "--require-known takes GLOB@CYCLE, not '%s'",
                    requirement->text);
    requirement->cycle = (Cycle)cycle;
    char *given = string_printf("%.*s", (int)(at - requirement->text), requirement->text);
    char *pattern = scenario_strip_scope(scenario, given);
    free(given);
    const bool ok = select_signals(circuit, pattern, ALL_KINDS, "--require-known",
                                   &requirement->signals, diags);
    drop_twins(circuit, &requirement->signals);
    free(pattern);
    return ok;
}

static bool is_about_state(const Requirement *requirement, const Circuit *circuit) {
    for (size_t i = 0; i < requirement->signals.count; i++)
        if (signal_kind(circuit, requirement->signals.at[i]) != SIGNAL_LATCH)
            return false;
    return true;
}

bool requirements_parse(Requirements *requirements, Scenario *scenario, const RequirementSpec *spec,
                        Diags *diags) {
    const Words *known = &spec->known;
    if (spec->whole) {
        const Requirement whole = {true, spec->whole, .cycle = spec->whole_by};
        vec_push(&requirements->list, whole);
        circuit_list(scenario->circuit, KIND(SIGNAL_LATCH), &vec_last(&requirements->list).signals);
    }
    for (size_t i = 0; i < known->count; i++) {
        vec_push(&requirements->list, (Requirement){.text = known->at[i]});
        Requirement *requirement = &vec_last(&requirements->list);
        /* A run of N cycles ends with the state of cycle N, but not with its outputs. */
        if (!parse_known(requirement, scenario, diags) ||
            !scenario_reach(scenario,
                            requirement->cycle - is_about_state(requirement, scenario->circuit), 0,
                            diags))
            return false;
        for (size_t s = 0; s < requirement->signals.count; s++)
            vec_push(&requirements->signals, requirement->signals.at[s]);
    }
    /* A shorter run that was asked for can still meet it. */
    const bool may_lengthen = !scenario->spec->run.has_cycles && !scenario->stimulus.rows.count;
    if (may_lengthen && spec->whole_by > scenario->cycles)
        scenario->cycles = spec->whole_by;
    return true;
}

static void judge(Requirement *requirement, const Run *run) {
    for (size_t i = 0; i < requirement->signals.count; i++)
        if (!value_known(run_value(run, requirement->signals.at[i])))
            vec_push(&requirement->unknown, requirement->signals.at[i]);
    requirement->is_met = requirement->unknown.count == 0;
}

static bool observe(void *self, const Run *run) {
    const Requirements *requirements = self;
    for (size_t i = 0; i < requirements->list.count; i++)
        if (requirements->list.at[i].cycle == run->cycle)
            judge(&requirements->list.at[i], run);
    return true;
}

Tracker requirements_tracker(Requirements *requirements) {
    return (Tracker){requirements, observe};
}

void requirements_finish(Requirements *requirements, const Run *run, const InitTracker *init) {
    for (size_t i = 0; i < requirements->list.count; i++) {
        Requirement *requirement = &requirements->list.at[i];
        const bool is_whole = requirement->is_whole;
        if (is_whole
                ? requirement->cycle >= run->cycle
                : requirement->cycle == run->cycle && is_about_state(requirement, run->circuit))
            judge(requirement, run);
        if (is_whole && init->known_at <= requirement->cycle) {
            requirement->is_met = true;
            requirement->unknown.count = 0;
        }
    }
}

bool requirements_are_met(const Requirements *requirements) {
    for (size_t i = 0; i < requirements->list.count; i++)
        if (!requirements->list.at[i].is_met)
            return false;
    return true;
}

void requirements_free(Requirements *requirements) {
    for (size_t i = 0; i < requirements->list.count; i++) {
        vec_free(&requirements->list.at[i].signals);
        vec_free(&requirements->list.at[i].unknown);
    }
    vec_free(&requirements->list);
    vec_free(&requirements->signals);
}

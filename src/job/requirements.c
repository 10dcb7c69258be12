#include "job/requirements.h"

#include "base/console.h"
#include "circuit/bus.h"
#include "job/target.h"

enum {
    NAME_LIST_BYTES = 50
};

static bool parse_known(Requirement *requirement, const Circuit *circuit, Diags *diags) {
    const char *at = strrchr(requirement->text, '@');
    uint64_t cycle = 0;
    if (!at || !parse_count(at + 1, &cycle) || cycle >= MAX_CYCLES)
        return FAIL(diags, NOWHERE, "--require-known takes GLOB@CYCLE, not '%s'",
                    requirement->text);
    requirement->cycle = (Cycle)cycle;
    char *pattern = string_printf("%.*s", (int)(at - requirement->text), requirement->text);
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

bool requirements_parse(Requirements *requirements, Scenario *scenario, const Options *options,
                        Diags *diags) {
    const Words *known = &options->values[OPTION_REQUIRE_KNOWN];
    if (option_given(options, OPTION_REQUIRE_INIT)) {
        const Requirement whole = {OPTION_REQUIRE_INIT, option_text(options, OPTION_REQUIRE_INIT),
                                   .cycle = (Cycle)options->numbers[OPTION_REQUIRE_INIT]};
        vec_push(&requirements->list, whole);
        circuit_list(scenario->circuit, KIND(SIGNAL_LATCH), &vec_last(&requirements->list).signals);
    }
    for (size_t i = 0; i < known->count; i++) {
        vec_push(&requirements->list, (Requirement){OPTION_REQUIRE_KNOWN, .text = known->at[i]});
        Requirement *requirement = &vec_last(&requirements->list);
        /* A run of N cycles ends with the state of cycle N, but not with its outputs. */
        if (!parse_known(requirement, scenario->circuit, diags) ||
            !scenario_reach(scenario, options,
                            requirement->cycle - is_about_state(requirement, scenario->circuit), 0,
                            diags))
            return false;
        for (size_t s = 0; s < requirement->signals.count; s++)
            vec_push(&requirements->signals, requirement->signals.at[s]);
    }
    /* A shorter run that was asked for can still meet it. */
    const bool may_lengthen =
        !option_given(options, OPTION_CYCLES) && !scenario->stimulus.rows.count;
    if (may_lengthen && (Cycle)options->numbers[OPTION_REQUIRE_INIT] > scenario->cycles)
        scenario->cycles = (Cycle)options->numbers[OPTION_REQUIRE_INIT];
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
        const bool is_whole = requirement->option == OPTION_REQUIRE_INIT;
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

void requirements_describe(const Requirements *requirements, const Circuit *circuit, Text *text) {
    for (size_t i = 0; i < requirements->list.count; i++) {
        const Requirement *requirement = &requirements->list.at[i];
        add_label(text, i ? "" : "required");
        text_printf(text, "%s ", option_spec(requirement->option)->name);
        add_shell_word(text, requirement->text);
        text_add(text, ": ");
        add_toned(text, stdout, requirement->is_met ? TONE_GOOD : TONE_BAD,
                  requirement->is_met ? "met" : "NOT MET");
        text_add(text, requirement->unknown.count ? ", with x in " : "");
        describe_signals(circuit, &requirement->unknown, NAME_LIST_BYTES, text);
        text_add_char(text, '\n');
    }
}

json_t *requirements_json(const Requirements *requirements, const Circuit *circuit) {
    json_t *list = json_array();
    for (size_t i = 0; i < requirements->list.count; i++) {
        const Requirement *requirement = &requirements->list.at[i];
        json_array_append_new(list,
                              json_pack("{s:s, s:o, s:b, s:o}", "option",
                                        option_spec(requirement->option)->name, "cycle",
                                        json_cycle(requirement->cycle), "met", requirement->is_met,
                                        "unknown", json_names(circuit, &requirement->unknown)));
    }
    return list;
}

void requirements_free(Requirements *requirements) {
    for (size_t i = 0; i < requirements->list.count; i++) {
        vec_free(&requirements->list.at[i].signals);
        vec_free(&requirements->list.at[i].unknown);
    }
    vec_free(&requirements->list);
    vec_free(&requirements->signals);
}

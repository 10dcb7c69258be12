#include "job/policy_choice.h"

#include "base/encoding.h"
#include "circuit/select.h"
#include "search/policy/cover.h"

#include <string.h>

#define INPUTS_AND_LATCHES (KIND(SIGNAL_INPUT) | KIND(SIGNAL_LATCH))

static bool add_block(Blocks *blocks, const char *text, Diags *diags) {
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return FAIL(diags, NOWHERE, "--block takes NAME=GLOB, not '%s'", text);
    Text name = {0};
    text_add_bytes(&name, text, (size_t)(equals - text));
    ensure_utf8(&name);
    mask_controls(name.at);
    SignalList signals = {0};
    const bool ok =
        select_signals(blocks->circuit, equals + 1, INPUTS_AND_LATCHES, "--block", &signals, diags);
    blocks_assign(blocks, name.at, &signals);
    vec_free(&signals);
    vec_free(&name);
    return ok;
}

static bool choose_blocks(Scenario *scenario, const Words *blocks, Diags *diags) {
    scenario->blocks = blocks_start(scenario->circuit);
    for (size_t i = 0; i < blocks->count; i++)
        if (!add_block(&scenario->blocks, blocks->at[i], diags))
            return false;
    blocks_finish(&scenario->blocks);
    return true;
}

static void make_timeless(Policy *policy, const SignalList *control, const SignalList *data) {
    const uint32_t inputs = circuit_count(policy->circuit, SIGNAL_INPUT);
    if (!policy->timeless)
        policy_start_timeless(policy);
    /* Where the data is named, nothing else is: not a memory's contents, and not an undriven net,
     * which --ground makes known. */
    for (SignalId s = 0; data->count && s < policy->circuit->first[SIGNAL_OUTPUT]; s++)
        policy->timeless[s] = true;
    for (size_t i = 0; i < data->count; i++)
        policy->timeless[data->at[i]] = false;
    for (size_t i = 0; i < control->count; i++) {
        if (control->at[i] < inputs)
            policy->timeless[control->at[i]] = true;
        else
            vec_push(&policy->raised, control->at[i]);
    }
}

static bool tests_dependence(const Circuit *circuit) {
    for (size_t i = 0; i < circuit->sensors.count; i++)
        if (circuit->sensors.at[i].kind == SENSOR_DEPENDS)
            return true;
    return false;
}

/* Looking past control hides what leaks through a condition, so no default may do that to an
 * assertion of independence. */
static bool blames_data(const Circuit *circuit, const PolicySpec *spec) {
    return spec->blame == BLAME_DATA || (spec->blame == BLAME_UNSAID && spec->prefers_data &&
                                         circuit->source && !tests_dependence(circuit));
}

static bool choose_control(Scenario *scenario, const PolicySpec *spec, Diags *diags) {
    Policy *policy = &scenario->policy;
    SignalList control = {0};
    SignalList data = {0};
    const bool ok =
        scenario_select(scenario, &spec->control, INPUTS_AND_LATCHES, &control, diags) &&
        scenario_select(scenario, &spec->data, KIND(SIGNAL_INPUT), &data, diags);
    if (ok && control.count + data.count)
        make_timeless(policy, &control, &data);
    vec_free(&control);
    vec_free(&data);
    if (ok && !policy->timeless && tests_dependence(policy->circuit))
        return FAIL(diags, NOWHERE, "$depends needs --data or --control, to say what the data is");
    return ok;
}

static bool is_rank_word(const char *text) {
    return strcmp(text, "random") == 0 || strcmp(text, "coverage") == 0 ||
           strcmp(text, "block") == 0 || strcmp(text, "blocks") == 0;
}

static bool choose_ranks(Scenario *scenario, const Patterns *ranks, Diags *diags) {
    const Words *words = &ranks->list;
    Policy *policy = &scenario->policy;
    for (size_t i = 0; words->count > 1 && i < words->count; i++)
        if (is_rank_word(words->at[i]))
            return FAIL(diags, NOWHERE, "--rank %s cannot be combined with another --rank",
                        words->at[i]);
    const char *word = words->at[0];
    policy->shuffles = strcmp(word, "random") == 0 || strcmp(word, "coverage") == 0;
    if (policy->shuffles)
        return strcmp(word, "random") == 0 ||
               rank_for_coverage(&scenario->stimulus, policy, scenario->kernel, diags);
    SignalList order = {0};
    if (is_rank_word(word))
        blocks_order(&scenario->blocks, &order);
    const bool ok =
        is_rank_word(word) || scenario_select(scenario, ranks, INPUTS_AND_LATCHES, &order, diags);
    policy_rank_first(policy, &order);
    vec_free(&order);
    return ok;
}

bool choose_policy(Scenario *scenario, Diags *diags) {
    const PolicySpec *spec = &scenario->spec->policy;
    Rows *rows = &scenario->stimulus.rows;
    scenario->policy = (Policy){.circuit = scenario->circuit,
                                .blames_newest = spec->blame == BLAME_NEWEST,
                                .rows = rows->ranked_count ? rows : NULL,
                                .seed = scenario->stimulus.seed};
    if (blames_data(scenario->circuit, spec))
        policy_start_data(&scenario->policy);
    const bool ranks = spec->ranks.list.count > 0;
    const bool needs_blocks = ranks || spec->with_flow || spec->blocks.count;
    return choose_control(scenario, spec, diags) &&
           (!needs_blocks || choose_blocks(scenario, &spec->blocks, diags)) &&
           (!ranks || choose_ranks(scenario, &spec->ranks, diags));
}

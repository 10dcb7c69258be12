/* Resetting every latch that the remaining x come from is enough. That set is then pruned as a
 * cause is, with the latches that are origins tried last, so that they tend to be the ones left. */
#include "search/init/resets.h"

#include "search/cause/prune.h"
#include "track/x_sources.h"

/* Runs with the facts as power-up values. Lists the final state's known latches as literals that
 * are 1, and its others as signals. */
static bool run_with(const Run *like, const Facts *facts, Cycle cycles, LitList *known,
                     SignalList *unknown, Diags *diags) {
    const Circuit *circuit = like->circuit;
    Stimulus *stimulus = like->stimulus;
    uint8_t *own = stimulus->chosen;
    uint8_t *chosen = NEW(uint8_t, circuit->latches.count);
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        chosen[i] = (uint8_t)stimulus_power_up(stimulus, i);
    for (size_t i = 0; i < facts->count; i++)
        chosen[facts->at[i].source - circuit->first[SIGNAL_LATCH]] = LEVEL_0;
    stimulus->chosen = chosen;
    Run *run = run_new(stimulus, like->policy, NULL, like->engine->kernel);
    stimulus->chosen = own;
    free(chosen);
    bool ok = true;
    for (; ok && run->cycle < cycles; run_step(run))
        ok = run_settle(run, diags);
    for (SignalId s = circuit->first[SIGNAL_LATCH]; s < circuit->first[SIGNAL_MONITOR]; s++) {
        if (value_known(run_value(run, s)))
            vec_push(known, lit_not_if(signal_lit(circuit, s), run_value(run, s) < 0));
        else
            vec_push(unknown, s);
    }
    run_free(run);
    return ok;
}

static bool list_candidates(History *history, const SignalList *unknown, Cycle cycles, Facts *facts,
                            Diags *diags) {
    const Run *run = history_run(history);
    Frame *frame = history_frame(history, cycles, diags);
    bool *is_origin = NEW(bool, run->circuit->first[SIGNAL_OUTPUT]);
    for (size_t i = 0; frame && i < unknown->count; i++)
        is_origin[run_origin(run, frame_value(frame, var_lit(1 + unknown->at[i]))).source] = true;
    XSources sources = {0};
    const bool ok = frame && x_sources_find(history, unknown, cycles, &sources, diags);
    for (int origins = 0; origins < 2; origins++)
        for (size_t i = 0; i < sources.count; i++)
            if (sources.at[i].first == POWER_UP && is_origin[sources.at[i].source] == origins)
                vec_push(facts, (Fact){POWER_UP, sources.at[i].source, LEVEL_0});
    vec_free(&sources);
    free(is_origin);
    return ok;
}

bool resets_suggest(History *history, const SignalList *unknown, Cycle cycles, double deadline,
                    ResetAdvice *advice, Diags *diags) {
    const Run *like = history_run(history);
    *advice = (ResetAdvice){0};
    Facts facts = {0};
    LitList cleared = {0};
    bool ok = list_candidates(history, unknown, cycles, &facts, diags) &&
              run_with(like, &facts, cycles, &cleared, &advice->left, diags);
    if (ok) {
        Pruner pruner = pruner_make(like->stimulus, &cleared, cycles, deadline);
        pruner_keep_stimulus(&pruner);
        advice->is_irredundant = prune(&pruner, &facts, 0);
        pruner_free(&pruner);
        advice->left.count = 0;
        ok = run_with(like, &facts, cycles, &cleared, &advice->left, diags);
    }
    for (size_t i = 0; i < facts.count; i++)
        vec_push(&advice->latches, facts.at[i].source);
    vec_sort(&advice->latches, compare_signal_ids);
    vec_free(&facts);
    vec_free(&cleared);
    return ok;
}

void reset_advice_free(ResetAdvice *advice) {
    vec_free(&advice->latches);
    vec_free(&advice->left);
}

#include "search/cause/cause.h"

#include "base/clock.h"
#include "search/cause/justify.h"
#include "search/cause/prune.h"

enum {
    /* Other choices may lead to a smaller cause. They are tried while that is cheap, which is
     * counted in gates and not in seconds, so that the result is the same on every machine. */
    MAX_ATTEMPTS = 48,
    WORK_FOR_ATTEMPTS = 60000000,
    WORK_A_JUSTIFIED_GATE = 3,
};

/* Without a sufficient set there is nothing to show, so it gets this long whatever the limit. */
static const double least_seconds_to_justify = 10;

static Policy policy_for_causes(const Stimulus *stimulus) {
    const Circuit *circuit = stimulus->circuit;
    Policy policy = {.circuit = circuit};
    policy_start_timeless(&policy);
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        policy.timeless[circuit_signal(circuit, SIGNAL_LATCH, i)] =
            stimulus_declared(stimulus, i) != LEVEL_X;
    return policy;
}

static bool list_targets(History *history, const CauseRequest *request, LitList *targets,
                         Diags *diags) {
    Frame *frame = history_frame(history, request->cycle, diags);
    for (size_t i = 0; frame && i < request->signals->count; i++) {
        const Lit lit = signal_lit(frame->circuit, request->signals->at[i]);
        if (value_known(frame_value(frame, lit)))
            vec_push(targets, lit_not_if(lit, frame_value(frame, lit) < 0));
    }
    return frame != NULL;
}

static bool try_for_smaller(History *history, Pruner *pruner, Cause *best, Diags *diags) {
    const uint64_t work_to_justify =
        WORK_A_JUSTIFIED_GATE * (uint64_t)(pruner->cycle + 1) * circuit_vars(pruner->lanes.circuit);
    bool ok = true;
    for (uint64_t seed = 1; ok && seed < MAX_ATTEMPTS && best->facts.count > 1; seed++) {
        pruner->work += work_to_justify;
        if (pruner->work > WORK_FOR_ATTEMPTS)
            break;
        Cause other;
        ok =
            justify(history, pruner->targets, pruner->cycle, seed, pruner->deadline, &other, diags);
        if (ok && other.quality != CAUSE_PARTIAL && prune(pruner, &other.facts, seed) &&
            other.facts.count < best->facts.count) {
            const Facts larger = best->facts;
            best->facts = other.facts;
            other.facts = larger;
        }
        vec_free(&other.facts);
    }
    return ok;
}

static bool find_for_targets(History *history, const CauseRequest *request, const LitList *targets,
                             Cause *cause, Diags *diags) {
    const double seconds =
        request->seconds > least_seconds_to_justify ? request->seconds : least_seconds_to_justify;
    if (!justify(history, targets, request->cycle, 0, clock_seconds() + seconds, cause, diags))
        return false;
    if (cause->quality == CAUSE_PARTIAL)
        return true;
    Pruner pruner =
        pruner_make(request->stimulus, targets, request->cycle, clock_seconds() + request->seconds);
    bool ok = true;
    if (prune(&pruner, &cause->facts, 0)) {
        cause->quality = CAUSE_IRREDUNDANT;
        ok = try_for_smaller(history, &pruner, cause, diags);
    }
    pruner_free(&pruner);
    return ok;
}

bool cause_find(const CauseRequest *request, Cause *cause, Diags *diags) {
    *cause = (Cause){0};
    Policy policy = policy_for_causes(request->stimulus);
    History *history =
        history_new(run_new(request->stimulus, &policy, request->signals, request->kernel),
                    USUAL_HISTORY_BUDGET);
    LitList targets = {0};
    const bool ok = list_targets(history, request, &targets, diags) &&
                    find_for_targets(history, request, &targets, cause, diags);
    vec_free(&targets);
    history_free(history);
    policy_free(&policy);
    return ok;
}

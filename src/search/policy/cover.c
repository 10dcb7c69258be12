#include "search/policy/cover.h"

#include "base/random.h"
#include "track/coverage.h"

enum {
    MOST_TRIALS = 300,
    LEAST_TRIALS = 4,
    WORK_FOR_TRIALS = 400000000, /* gates evaluated */
    MOST_REDRAWN = 12,
};

typedef struct {
    Stimulus *stimulus;
    Policy *policy;
    const Kernel *kernel;
    Cycle cycles;
} Climb;

static bool score(const Climb *climb, size_t *covered, Diags *diags) {
    History *history = history_new(run_new(climb->stimulus, climb->policy, NULL, climb->kernel),
                                   USUAL_HISTORY_BUDGET);
    Coverage coverage;
    const bool ok = coverage_measure(history, climb->cycles, &coverage, diags);
    *covered = coverage.gates + coverage.latches;
    coverage_free(&coverage);
    history_free(history);
    return ok;
}

/* Redraws a stretch of shuffles, and takes that back unless it covers at least `*best`. */
static bool try_redrawing(const Climb *climb, uint64_t dice, size_t *best, Diags *diags) {
    uint64_t *keys = climb->policy->keys.at;
    const size_t first = random_at(dice, 0) % climb->policy->keys.count;
    const size_t room = climb->policy->keys.count - first;
    const size_t count = 1 + random_at(dice, 1) % (room < MOST_REDRAWN ? room : MOST_REDRAWN);
    uint64_t before[MOST_REDRAWN];
    for (size_t i = 0; i < count; i++) {
        before[i] = keys[first + i];
        keys[first + i] = random_at(dice, 2 + i);
    }
    size_t covered = 0;
    if (!score(climb, &covered, diags))
        return false;
    if (covered < *best)
        memcpy(keys + first, before, count * sizeof *keys);
    else
        *best = covered;
    return true;
}

bool rank_for_coverage(Stimulus *stimulus, Policy *policy, const Kernel *kernel, Diags *diags) {
    const uint64_t rows = stimulus->rows.count;
    const Climb climb = {stimulus, policy, kernel,
                         rows && rows < COVERAGE_TRIAL_CYCLES ? (Cycle)rows
                                                              : COVERAGE_TRIAL_CYCLES};
    for (Cycle birth = POWER_UP; birth < climb.cycles; birth++) {
        const uint64_t key = policy_key(policy, birth);
        vec_push(&policy->keys, key);
    }
    const int64_t affordable = WORK_FOR_TRIALS / (climb.cycles * circuit_vars(stimulus->circuit));
    size_t best = 0;
    bool ok = score(&climb, &best, diags);
    for (int64_t trial = 0; ok && trial < MOST_TRIALS && trial < LEAST_TRIALS + affordable; trial++)
        ok = try_redrawing(&climb, random_at(~policy->seed, (uint64_t)trial), &best, diags);
    return ok;
}

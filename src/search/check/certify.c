#include "search/check/certify.h"

#include "track/assertions.h"

typedef struct {
    const Circuit *circuit;
    Stimulus stimulus;
    Policy policy;
    Diags *diags;
    AssertionTracker outcome;
    Value held;          /* the constraints, over the vectors given */
    uint8_t *last_state; /* Levels */
} Replay;

static void replay_free(Replay *replay) {
    assertion_tracker_free(&replay->outcome);
    free(replay->last_state);
    replay->last_state = NULL;
}

static bool replay_all(Replay *replay, bool grounded) {
    replay_free(replay);
    replay->stimulus.grounded = grounded;
    SignalList involved = {0};
    assertions_list_involved(replay->circuit, &involved);
    Run *run = run_new(&replay->stimulus, &replay->policy, &involved, NULL);
    Tracker tracker = assertion_tracker_start(&replay->outcome, replay->circuit);
    const Trackers trackers = {&tracker, 1, 1};
    bool ok = true;
    while (ok && (uint64_t)run->cycle < replay->stimulus.rows.count)
        ok = track_cycle(run, &trackers, replay->diags);
    replay->last_state = NEW(uint8_t, circuit_count(replay->circuit, SIGNAL_LATCH));
    for (uint32_t i = 0; i < circuit_count(replay->circuit, SIGNAL_LATCH); i++)
        replay->last_state[i] = (uint8_t)value_level(engine_state(run->engine, i));
    replay->held = replay->outcome.held;
    /* Without inputs the next cycle is forced, and tools differ on whether it has a line. */
    if (ok && !circuit_count(replay->circuit, SIGNAL_INPUT))
        ok = track_cycle(run, &trackers, replay->diags);
    vec_free(&involved);
    run_free(run);
    return ok;
}

static void judge_bad(const Replay *replay, bool any_will_do, Certificate *certificate) {
    const AssertionTracker *outcome = &replay->outcome;
    certificate->cycle = NEVER;
    for (uint32_t i = 0; i < outcome->verdicts.count; i++) {
        const Verdict *verdict = &outcome->verdicts.at[i];
        if ((any_will_do || i == certificate->property.position) &&
            verdict->status == STATUS_FAIL && verdict->cycle < certificate->cycle)
            *certificate = (Certificate){{false, i}, FINDING_REACHED, verdict->cycle, 0, false};
    }
    if (certificate->cycle == NEVER)
        *certificate =
            (Certificate){certificate->property,
                          outcome->broken_at == NEVER ? FINDING_NEVER_BAD : FINDING_CONSTRAINT,
                          outcome->broken_at, outcome->broken, false};
}

static bool is_in_last_state(const Replay *replay, const Run *run) {
    for (uint32_t i = 0; i < circuit_count(replay->circuit, SIGNAL_LATCH); i++)
        if (replay->last_state[i] == LEVEL_X ||
            value_level(engine_state(run->engine, i)) != replay->last_state[i])
            return false;
    return true;
}

/* The earliest start gives the longest loop, which holds everything that a shorter one does. */
static bool walk_loop(Replay *replay, const LitList *wanted, bool *seen, Cycle *start) {
    Run *run = run_new(&replay->stimulus, &replay->policy, NULL, NULL);
    bool ok = true;
    for (*start = NEVER; ok && (uint64_t)run->cycle < replay->stimulus.rows.count; run_step(run)) {
        if (*start == NEVER && is_in_last_state(replay, run))
            *start = run->cycle;
        ok = run_settle(run, replay->diags);
        for (size_t i = 0; ok && *start != NEVER && i < wanted->count; i++)
            seen[i] = seen[i] || value_level(engine_value(run->engine, wanted->at[i])) == LEVEL_1;
    }
    run_free(run);
    return ok;
}

static bool judge_justice(Replay *replay, Certificate *certificate) {
    const Circuit *circuit = replay->circuit;
    const LitList *own = &circuit->justice.at[certificate->property.position].lits;
    LitList wanted = {0};
    for (size_t i = 0; i < own->count; i++)
        vec_push(&wanted, own->at[i]);
    for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_FAIRNESS); i++)
        vec_push(&wanted, signal_lit(circuit, circuit_signal(circuit, SIGNAL_FAIRNESS, i)));
    bool *seen = NEW(bool, wanted.count + 1);
    const bool ok = walk_loop(replay, &wanted, seen, &certificate->cycle);
    uint32_t missed = 0;
    while (seen[missed])
        missed++;
    certificate->culprit = missed < own->count ? missed
                                               : circuit_signal(circuit, SIGNAL_FAIRNESS,
                                                                missed - (uint32_t)own->count);
    certificate->finding = certificate->cycle == NEVER ? FINDING_NO_LOOP
                           : missed < own->count       ? FINDING_UNJUST
                           : missed < wanted.count     ? FINDING_UNFAIR
                                                       : FINDING_REACHED;
    /* An x in a constraint is no failure of it, but leaves the question to the grounded run. */
    if (value_level(replay->held) != LEVEL_1)
        *certificate = (Certificate){certificate->property, FINDING_CONSTRAINT,
                                     replay->outcome.broken_at, replay->outcome.broken, false};
    free(seen);
    vec_free(&wanted);
    return ok;
}

static bool judge(Replay *replay, const Witness *witness, Certificate *certificate) {
    if (certificate->property.is_justice)
        return judge_justice(replay, certificate);
    judge_bad(replay, !witness->properties.count, certificate);
    return true;
}

bool certify(const Circuit *circuit, Witness *witness, bool power_up_x, Certificates *certificates,
             Diags *diags) {
    Replay replay = {
        circuit,
        {circuit, .rows = witness->rows, .power_up_x = power_up_x, .chosen = witness->state},
        {.circuit = circuit},
        .diags = diags};
    witness->rows = (Rows){0};
    const size_t first = certificates->count;
    for (size_t i = 0; i < witness->properties.count || !i; i++)
        vec_push(certificates, (Certificate){witness->properties.count ? witness->properties.at[i]
                                                                       : (Property){0},
                                             .finding = FINDING_NEVER_BAD});
    bool ok = true;
    for (int grounded = 0; ok && grounded < 2; grounded++) {
        ok = replay_all(&replay, grounded);
        for (Certificate *c = certificates->at + first;
             ok && c < certificates->at + certificates->count; c++) {
            if (c->finding == FINDING_REACHED)
                continue;
            ok = judge(&replay, witness, c);
            c->needs_grounding = grounded && c->finding == FINDING_REACHED;
        }
    }
    replay_free(&replay);
    rows_free(&replay.stimulus.rows);
    return ok;
}

/* The caller frees them; NULL on failure. */
static uint8_t *reset_values(const Circuit *circuit, Witness *witness, Diags *diags) {
    uint8_t *levels = NEW(uint8_t, circuit->latches.count);
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        levels[i] = (uint8_t)(latch_has_reset_function(circuit, i) ? LEVEL_X
                                                                   : circuit->latches.at[i].reset);
    Stimulus stimulus = {circuit, .rows = witness->rows, .chosen = witness->state};
    const bool ok = !witness->rows.count || stimulus_compute_resets(&stimulus, levels, diags);
    witness->rows = stimulus.rows;
    if (ok)
        return levels;
    free(levels);
    return NULL;
}

bool certify_resets(const Circuit *circuit, Witness *witness, const char *path, Diags *diags) {
    uint8_t *resets = reset_values(circuit, witness, diags);
    bool ok = resets;
    for (uint32_t i = 0; ok && witness->state && i < circuit_count(circuit, SIGNAL_LATCH); i++)
        if (resets[i] != LEVEL_X && witness->state[i] != LEVEL_X && witness->state[i] != resets[i])
            ok = FAIL(diags, ((Place){path, witness->state_line}),
                      "the initial state gives latch '%s' %c, but its reset value is %c",
                      signal_name(circuit, circuit_signal(circuit, SIGNAL_LATCH, i)),
                      level_char(witness->state[i]), level_char(resets[i]));
    free(resets);
    return ok;
}

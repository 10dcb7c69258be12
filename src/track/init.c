#include "track/init.h"

/* Whether no latch of the next state is weaker than `bar`. The latch that was weaker last time
 * usually still is, so starting there makes most cycles cost one comparison. */
static bool next_state_reaches(InitTracker *init, const Run *run, Strength bar) {
    const uint32_t count = circuit_count(run->circuit, SIGNAL_LATCH);
    for (uint32_t tried = 0; tried < count; tried++) {
        if (value_strength(engine_next_state(run->engine, init->laggard)) < bar)
            return false;
        init->laggard = init->laggard + 1 < count ? init->laggard + 1 : 0;
    }
    return true;
}

static Cycle oldest_next_birth(const Run *run) {
    Strength weakest = STRONGEST;
    for (uint32_t latch = 0; latch < circuit_count(run->circuit, SIGNAL_LATCH); latch++)
        weakest = value_and(weakest, value_strength(engine_next_state(run->engine, latch)));
    return run_origin(run, weakest).birth;
}

static Strength weakest_known_from(Cycle birth) {
    return strength_of(BAND_DATED, birth - POWER_UP, 0);
}

static bool state_is_known(const Run *run) {
    for (uint32_t latch = 0; latch < circuit_count(run->circuit, SIGNAL_LATCH); latch++)
        if (!value_known(run_state(run, latch)))
            return false;
    return true;
}

static bool observe(void *self, const Run *run) {
    InitTracker *init = self;
    const Cycle next = run->cycle + 1;
    if (run->cycle == 0 && circuit_reset_functions(run->circuit) && !state_is_known(run))
        init->known_at = NEVER;
    if (init->known_at == NEVER && next_state_reaches(init, run, weakest_known_from(POWER_UP)))
        init->known_at = next;
    if (init->known_at == NEVER || !init->has_windows || init->shortest.length <= 1)
        return true;
    const Cycle start = init->shortest.length == NEVER ? 0 : next - init->shortest.length + 1;
    if (next_state_reaches(init, run, weakest_known_from(start))) {
        init->shortest.start = oldest_next_birth(run);
        init->shortest.length = next - init->shortest.start;
        if (init->independent_at == NEVER)
            init->independent_at = next;
    }
    return true;
}

Tracker init_tracker_start(InitTracker *init, const Run *run) {
    *init = (InitTracker){.known_at = 0, .independent_at = NEVER, .shortest = {NEVER, NEVER}};
    if (!circuit_reset_functions(run->circuit) && !state_is_known(run))
        init->known_at = NEVER;
    if (!circuit_count(run->circuit, SIGNAL_LATCH) && policy_is_default(run->policy))
        *init = (InitTracker){0}; /* no state needs no inputs */
    init->has_windows = policy_is_default(run->policy);
    return (Tracker){init, observe};
}

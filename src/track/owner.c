#include "track/owner.h"

enum {
    /* In a smaller state a majority is chance. */
    LEAST_OWNED = 8
};

Owner owner_find(const Run *run) {
    const uint32_t count = circuit_count(run->circuit, SIGNAL_LATCH);
    Owner owner = {0};
    Strength leader = 0;
    size_t lead = 0;
    /* Boyer and Moore's vote: if there is a majority, it is the last leader. */
    for (uint32_t latch = 0; latch < count; latch++) {
        const Strength strength = value_strength(engine_state(run->engine, latch));
        if (!value_known(strength))
            continue;
        owner.known++;
        leader = lead ? leader : strength;
        lead = strength == leader ? lead + 1 : lead - 1;
    }
    for (uint32_t latch = 0; latch < count; latch++)
        owner.latches += value_strength(engine_state(run->engine, latch)) == leader;
    if (owner.latches < LEAST_OWNED || 2 * owner.latches <= owner.known ||
        value_band(leader) == BAND_TIMELESS)
        return (Owner){0};
    owner.origin = run_origin(run, leader);
    return owner;
}

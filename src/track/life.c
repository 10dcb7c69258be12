#include "track/life.h"

/* The band is left aside, since a control latch or a select raises it. */
static bool carries(const Life *life, Value value) {
    return value_date(value) == value_date(life->value) &&
           value_rank(value) == value_rank(life->value);
}

static void note_carriers(Life *life, const Run *run) {
    Period period = {run->cycle, run->cycle, life->carriers.count, 0};
    for (size_t i = 0; i < life->watched->count; i++)
        if (carries(life, run_value(run, life->watched->at[i])))
            vec_push(&life->carriers, life->watched->at[i]);
    period.count = life->carriers.count - period.first;
    Period *last = life->periods.count ? &vec_last(&life->periods) : NULL;
    if (last && last->count == period.count &&
        memcmp(life->carriers.at + last->first, life->carriers.at + period.first,
               period.count * sizeof(SignalId)) == 0) {
        last->until = run->cycle;
        life->carriers.count = period.first;
    } else {
        vec_push(&life->periods, period);
    }
}

static void note_arrivals(Life *life, const Run *run) {
    const Circuit *circuit = run->circuit;
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_CONSTRAINT]; s++) {
        if (!life->has_arrived[s] && carries(life, run_value(run, s))) {
            life->has_arrived[s] = true;
            vec_push(&life->arrivals, (Arrival){s, run->cycle});
        }
    }
}

static bool observe(void *self, const Run *run) {
    Life *life = self;
    if (run->cycle < life->origin.birth || life->died_at != NEVER)
        return true;
    if (!life->value)
        life->value = run_value(run, life->origin.source);
    note_carriers(life, run);
    note_arrivals(life, run);
    const uint32_t latches =
        circuit_count(run->circuit, SIGNAL_LATCH) + run->circuit->hidden_latches;
    for (uint32_t latch = 0; latch < latches; latch++)
        if (carries(life, engine_next_state(run->engine, latch)))
            return true;
    life->died_at = run->cycle + 1;
    return true;
}

Tracker life_start(Life *life, Origin origin, const SignalList *watched, const Circuit *circuit) {
    *life = (Life){.origin = origin,
                   .watched = watched,
                   .has_arrived = NEW(bool, circuit->first[SIGNAL_CONSTRAINT]),
                   .died_at = NEVER};
    vec_reserve(&life->carriers, 1);
    return (Tracker){life, observe};
}

void life_free(Life *life) {
    vec_free(&life->periods);
    vec_free(&life->carriers);
    vec_free(&life->arrivals);
    free(life->has_arrived);
}

/* Walks backwards, and labels each x with the hit it leads to. The labels are spread best first, so
 * the first to arrive anywhere is the one that counts. */
#include "track/harm.h"

#include "track/walk.h"

typedef struct {
    Lit lit;
    Hit hit;
} Seed;

typedef VEC(Seed) Seeds;

typedef struct {
    Walk walk;
    bool wants_last;
    Hit *hits;
    Seeds earlier; /* for the cycle before, best first */
} Spread;

static void note_source(const Spread *spread, SignalId source, Hit hit) {
    Hit *best = &spread->hits[source];
    if (best->cycle == NEVER ||
        (spread->wants_last ? hit.cycle > best->cycle : hit.cycle < best->cycle))
        *best = hit;
}

static void spread_from(Spread *spread, Seed seed) {
    Walk *walk = &spread->walk;
    Origin origin;
    walk_mark_if_x(walk, seed.lit);
    for (uint32_t var = 0; walk_next(walk, &var);) {
        if (var >= first_gate_var(walk->circuit)) {
            walk_mark_if_x(walk, circuit_gate(walk->circuit, var).left);
            walk_mark_if_x(walk, circuit_gate(walk->circuit, var).right);
        } else if (walk_source(walk, var, &origin)) {
            note_source(spread, origin.source, seed.hit);
        } else {
            vec_push(&spread->earlier, (Seed){circuit_next(walk->circuit, var), seed.hit});
        }
    }
}

static void spread_in_cycle(Spread *spread, SignalKind kind) {
    const Circuit *circuit = spread->walk.circuit;
    Seeds later = spread->earlier;
    spread->earlier = (Seeds){0};
    for (size_t i = 0; spread->wants_last && i < later.count; i++)
        spread_from(spread, later.at[i]);
    for (SignalId s = circuit->first[kind]; s < circuit->first[kind + 1]; s++)
        spread_from(spread, (Seed){signal_lit(circuit, s), {spread->walk.cycle, s}});
    for (size_t i = 0; !spread->wants_last && i < later.count; i++)
        spread_from(spread, later.at[i]);
    spread->walk.earlier.count = 0; /* the seeds carry the walk on instead */
    vec_free(&later);
}

Hit *harm_find(History *history, Cycle cycles, SignalKind kind, bool wants_last, Diags *diags) {
    const Circuit *circuit = history_run(history)->circuit;
    Hit *hits = NEW(Hit, circuit->first[SIGNAL_OUTPUT]);
    for (SignalId s = 0; s < circuit->first[SIGNAL_OUTPUT]; s++)
        hits[s] = (Hit){NEVER, NO_SIGNAL};
    if (!circuit_count(circuit, kind))
        return hits;
    Spread spread = {walk_start(history, cycles - 1, diags), wants_last, hits, {0}};
    do
        spread_in_cycle(&spread, kind);
    while (walk_back(&spread.walk));
    vec_free(&spread.earlier);
    if (walk_end(&spread.walk))
        return hits;
    free(hits);
    return NULL;
}

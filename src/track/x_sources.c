#include "track/x_sources.h"

#include "circuit/source/signals.h"
#include "track/walk.h"

static void visit(Walk *walk, uint32_t var, XSource *by_source) {
    Origin origin;
    if (var >= first_gate_var(walk->circuit)) {
        walk_mark_if_x(walk, circuit_gate(walk->circuit, var).left);
        walk_mark_if_x(walk, circuit_gate(walk->circuit, var).right);
    } else if (walk_source(walk, var, &origin)) {
        XSource *source = &by_source[origin.source];
        *source = (XSource){origin.source, origin.birth,
                            source->count ? source->last : origin.birth, source->count + 1};
    }
}

bool x_sources_find(History *history, const SignalList *signals, Cycle cycle, XSources *sources,
                    Diags *diags) {
    Walk walk = walk_start(history, cycle, diags);
    const uint32_t source_count = walk.circuit->first[SIGNAL_OUTPUT];
    XSource *by_source = NEW(XSource, source_count);
    for (size_t i = 0; i < signals->count; i++)
        walk_mark_if_x(&walk, signal_lit(walk.circuit, signals->at[i]));
    do
        for (uint32_t var = 0; walk_next(&walk, &var);)
            visit(&walk, var, by_source);
    while (walk_has_more(&walk) && walk_back(&walk));
    for (SignalId s = 0; s < source_count; s++)
        if (by_source[s].count)
            vec_push(sources, by_source[s]);
    free(by_source);
    return walk_end(&walk);
}

const char *x_source_kind(SignalKind kind) {
    return kind == SIGNAL_LATCH   ? "unreset latch"
           : kind == SIGNAL_INPUT ? "x input"
                                  : "undriven net";
}

const char *x_source_words(const Circuit *circuit, SignalId source) {
    return signal_memory(circuit, source)         ? "unwritten memory"
           : signal_is_written_x(circuit, source) ? "x in the source"
                                                  : x_source_kind(signal_kind(circuit, source));
}

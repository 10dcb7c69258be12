#include "track/rows/contents.h"

#include "circuit/source/signals.h"

enum {
    MOST_WORDS = 64 /* of an array that is shown unasked */
};

static bool is_large(const Variable *variable) {
    return variable->shape->width / variable_word(variable)->width > MOST_WORDS;
}

static bool is_shown_unasked(const Circuit *circuit, SignalId signal) {
    const SignalKind kind = signal_kind(circuit, signal);
    Slice bit;
    if (kind != SIGNAL_LATCH && kind != SIGNAL_WIRE && kind != SIGNAL_UNDRIVEN)
        return true;
    return signal_slice(circuit, signal, &bit) && !is_large(bit.variable);
}

/* Each name is taken by the first signal to have it, so a port stands for its register. */
static void list_design(const Circuit *circuit, const WaveRequest *request, SignalList *signals) {
    SignalList all = {0};
    bool *is_taken = NEW(bool, names_count(&circuit->names));
    bool *is_asked = NEW(bool, circuit->signals.count);
    for (size_t i = 0; request->chose_provenance && i < request->with_provenance.count; i++)
        is_asked[request->with_provenance.at[i]] = true;
    for (size_t i = 0; i < request->signals.count; i++)
        vec_push(&all, request->signals.at[i]);
    circuit_list(circuit, KIND(SIGNAL_UNDRIVEN) | KIND(SIGNAL_WIRE), &all);
    for (size_t i = 0; i < all.count; i++) {
        const SignalId signal = all.at[i];
        bool *taken = &is_taken[circuit->signals.at[signal].name];
        if (!*taken && signal != request->clock &&
            (is_asked[signal] || is_shown_unasked(circuit, signal)))
            vec_push(signals, signal);
        *taken = true;
    }
    vec_free(&all);
    free(is_taken);
    free(is_asked);
}

SignalList contents_list(const Circuit *circuit, const WaveRequest *request) {
    SignalList signals = {0};
    if (request->shows_design)
        list_design(circuit, request, &signals);
    for (size_t i = 0; !request->shows_design && i < request->signals.count; i++)
        if (request->signals.at[i] != request->clock)
            vec_push(&signals, request->signals.at[i]);
    return signals;
}

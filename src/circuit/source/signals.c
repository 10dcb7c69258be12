#include "circuit/source/signals.h"

#include "base/intmap.h"

static bool is_better(const Circuit *circuit, SignalId signal, SignalId other) {
    return other == NO_SIGNAL || (signal_kind(circuit, signal) == SIGNAL_OUTPUT &&
                                  signal_lit(circuit, signal) != signal_lit(circuit, other));
}

bool slice_signals(const Circuit *circuit, Slice slice, Kinds kinds, Matches *bits) {
    const size_t first = bits->count;
    IntMap places = {0}; /* from a name to 1 + its index in `bits` */
    Text name = {0};
    for (uint32_t i = slice.bits.count; i-- > 0;) {
        text_cut(&name, 0);
        variable_describe_bit(slice.variable, slice.bits.first + i, &name);
        vec_push(bits, (Match){NO_SIGNAL, names_find(&circuit->names, name.at)});
        if (vec_last(bits).name != NO_NAME)
            *intmap_at(&places, vec_last(bits).name) = (uint32_t)bits->count;
    }
    for (SignalId signal = 0; signal < first_face(circuit); signal++) {
        const uint32_t place = kinds & KIND(signal_kind(circuit, signal))
                                   ? intmap_get(&places, circuit->signals.at[signal].name)
                                   : 0;
        const SignalId meant = kinds & KIND(SIGNAL_WIRE) ? signal_face(circuit, signal) : signal;
        if (place && is_better(circuit, meant, bits->at[place - 1].signal))
            bits->at[place - 1].signal = meant;
    }
    for (size_t i = first; i < bits->count; i++)
        if (bits->at[i].signal == NO_SIGNAL)
            bits->count = first;
    intmap_free(&places);
    vec_free(&name);
    return bits->count > first;
}

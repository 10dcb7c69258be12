#include "circuit/source/signals.h"

#include "base/intmap.h"

#include <string.h>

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

static bool find_words(const Source *source, const char *name, Slice *slice) {
    const char *dots = strstr(name, "..");
    const char *open = strrchr(name, '[');
    if (!dots || !open || open > dots)
        return false;
    char *low = string_printf("%.*s]", (int)(dots - name), name);
    char *high = string_printf("%.*s%s", (int)(open + 1 - name), name, dots + 2);
    Slice last;
    const bool found = source_find(source, low, slice) && source_find(source, high, &last) &&
                       last.variable == slice->variable && last.bits.first >= slice->bits.first;
    if (found)
        slice->bits.count = last.bits.first + last.bits.count - slice->bits.first;
    free(low);
    free(high);
    return found;
}

bool name_signals(const Circuit *circuit, const char *name, Kinds kinds, Matches *bits) {
    const Source *source = circuit->source;
    Slice slice;
    return source && (source_find(source, name, &slice) || find_words(source, name, &slice)) &&
           slice_signals(circuit, slice, kinds, bits);
}

bool signal_slice(const Circuit *circuit, SignalId signal, Slice *bit) {
    return circuit->source && source_find(circuit->source, signal_name(circuit, signal), bit);
}

bool signal_is_made_up(const Circuit *circuit, SignalId signal) {
    const Kinds inner = KIND(SIGNAL_UNDRIVEN) | KIND(SIGNAL_LATCH) | KIND(SIGNAL_WIRE);
    const SignalKind kind = signal_kind(circuit, signal);
    Slice bit;
    return circuit->source &&
           (kind == SIGNAL_MONITOR || (inner & KIND(kind) && !signal_slice(circuit, signal, &bit)));
}

const Variable *signal_memory(const Circuit *circuit, SignalId signal) {
    Slice bit;
    if (signal < circuit->first[SIGNAL_LATCH] || signal >= circuit->first[SIGNAL_MONITOR] ||
        !signal_slice(circuit, signal, &bit))
        return NULL;
    return variable_is_memory(bit.variable) ? bit.variable : NULL;
}

bool signal_could_be_loaded(const Circuit *circuit, SignalId signal) {
    const Variable *memory = signal_memory(circuit, signal);
    for (size_t i = 0; memory && i < memory->writes.count; i++)
        for (const Expr *target = memory->writes.at[i]->target; target->kind == EXPR_SLICE;
             target = target->operands[0])
            if (target->marks.count)
                return true;
    return memory && !memory->writes.count;
}

bool signal_is_written_x(const Circuit *circuit, SignalId signal) {
    return circuit->source && starts_with(signal_name(circuit, signal), "'x (");
}

const Write *signal_check(const Circuit *circuit, SignalId signal) {
    Slice bit;
    return signal_slice(circuit, signal, &bit) && bit.variable->role == ROLE_CHECK &&
                   bit.variable->writes.count
               ? bit.variable->writes.at[0]
               : NULL;
}

const Clock *source_clock(const Circuit *circuit) {
    const Clock *found = NULL;
    for (size_t i = 0; circuit->source && !circuit->follows_clocks && i < circuit->clocks.count;
         i++) {
        if (circuit->clocks.at[i].trigger > TRIGGER_FALLING)
            continue;
        if (found)
            return NULL;
        found = &circuit->clocks.at[i];
    }
    return found;
}

const Shape *variable_word(const Variable *variable) {
    const Shape *word = variable->shape;
    while (word->kind == SHAPE_UNPACKED)
        word = word->element;
    return word;
}

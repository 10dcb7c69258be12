#include "circuit/bus.h"

#include "base/match.h"

#include <inttypes.h>

typedef struct {
    SignalId signal;
    uint32_t family; /* the place in the list of the first signal with the same bus name */
    uint32_t place;
    BitName name;
} Member;

static int compare_members(const void *first, const void *second) {
    const Member *a = first;
    const Member *b = second;
    if (a->family != b->family)
        return ORDER(a->family, b->family);
    if (a->name.index != b->name.index)
        return ORDER(b->name.index, a->name.index);
    return ORDER(a->place, b->place);
}

static Member *sorted_members(const Circuit *circuit, const SignalList *signals) {
    Member *members = NEW(Member, signals->count);
    uint32_t *families = NEW(uint32_t, signals->count);
    Names bus_names = {0};
    for (uint32_t place = 0; place < signals->count; place++) {
        const char *name = signal_name(circuit, signals->at[place]);
        members[place] = (Member){signals->at[place], place, place, split_bit_name(name)};
        if (!members[place].name.is_bit)
            continue;
        const size_t known = names_count(&bus_names);
        const NameId id = names_add_bytes(&bus_names, name, members[place].name.bus_length);
        if (id == known)
            families[id] = place;
        members[place].family = families[id];
    }
    qsort(members, signals->count, sizeof *members, compare_members);
    names_free(&bus_names);
    free(families);
    return members;
}

Buses buses_group(const Circuit *circuit, const SignalList *signals) {
    Member *members = sorted_members(circuit, signals);
    Buses buses = {0};
    for (uint32_t i = 0; i < signals->count; i++) {
        const BitName name = members[i].name;
        const bool is_kin = i && members[i - 1].family == members[i].family;
        vec_push(&buses.bits, members[i].signal);
        if (is_kin && members[i - 1].name.index == name.index + 1)
            vec_last(&buses.list).width++;
        else
            vec_push(&buses.list, (Bus){i, 1, name.index, name.bus_length, name.is_bit});
    }
    free(members);
    return buses;
}

void buses_free(Buses *buses) {
    vec_free(&buses->list);
    vec_free(&buses->bits);
}

void bus_describe(const Circuit *circuit, const Buses *buses, const Bus *bus, Text *text) {
    const char *name = signal_name(circuit, buses->bits.at[bus->first]);
    if (bus->width == 1)
        text_add(text, name);
    else
        text_printf(text, "%.*s[%" PRIu32 ":%" PRIu32 "]", (int)bus->name_length, name, bus->high,
                    bus->high - (bus->width - 1));
}

void describe_signals(const Circuit *circuit, const SignalList *signals, size_t room, Text *text) {
    Buses buses = buses_group(circuit, signals);
    const size_t start = text->count;
    for (size_t i = 0; i < buses.list.count; i++) {
        const Bus *bus = &buses.list.at[i];
        const size_t before = text->count;
        text_add(text, i ? ", " : "");
        bus_describe(circuit, &buses, bus, text);
        if (i && text->count - start > room) {
            text_cut(text, before);
            text_printf(text, " and %zu more", signals->count - bus->first);
            break;
        }
    }
    buses_free(&buses);
}

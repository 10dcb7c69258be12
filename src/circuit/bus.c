#include "circuit/bus.h"

#include "base/intmap.h"
#include "base/match.h"
#include "circuit/source/listing.h"
#include "circuit/source/signals.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    Match match;
    uint32_t family; /* the place in the list of the first signal with the same bus name */
    uint32_t copy;   /* counts earlier signals of its very name, which are of another bus */
    BitName name;
    int64_t weight;
} Member;

bool bit_name_ascends(const Circuit *circuit, const char *name) {
    if (!names_count(&circuit->ascending))
        return false;
    const BitName bit = split_bit_name(name);
    char *bus = string_printf("%.*s", (int)bit.bus_length, name);
    const bool ascends = bit.is_bit && names_find(&circuit->ascending, bus) != NO_NAME;
    free(bus);
    return ascends;
}

int64_t bit_name_weight(const Circuit *circuit, const char *name) {
    const int64_t index = split_bit_name(name).index;
    return bit_name_ascends(circuit, name) ? -index : index;
}

static int compare_members(const void *first, const void *second) {
    const Member *a = first;
    const Member *b = second;
    if (a->family != b->family)
        return ORDER(a->family, b->family);
    return a->copy != b->copy ? ORDER(a->copy, b->copy) : ORDER(b->weight, a->weight);
}

static Member *sorted_members(const Circuit *circuit, const Matches *signals) {
    Member *members = NEW(Member, signals->count);
    uint32_t *families = NEW(uint32_t, signals->count);
    Names bus_names = {0};
    IntMap copies = {0};
    for (uint32_t place = 0; place < signals->count; place++) {
        const char *name = names_get(&circuit->names, signals->at[place].name);
        members[place] = (Member){signals->at[place], place, 0, split_bit_name(name),
                                  bit_name_weight(circuit, name)};
        if (!members[place].name.is_bit)
            continue;
        const size_t known = names_count(&bus_names);
        const NameId id = names_add_bytes(&bus_names, name, members[place].name.bus_length);
        if (id == known)
            families[id] = place;
        members[place].family = families[id];
        members[place].copy = (*intmap_at(&copies, signals->at[place].name))++;
    }
    qsort(members, signals->count, sizeof *members, compare_members);
    intmap_free(&copies);
    names_free(&bus_names);
    free(families);
    return members;
}

Buses buses_group_named(const Circuit *circuit, const Matches *signals) {
    Member *members = sorted_members(circuit, signals);
    Buses buses = {0};
    for (uint32_t i = 0; i < signals->count; i++) {
        const Member *member = &members[i];
        const BitName name = member->name;
        vec_push(&buses.bits, member->match);
        if (i && member[-1].family == member->family && member[-1].copy == member->copy &&
            member[-1].weight == member->weight + 1)
            vec_last(&buses.list).width++;
        else
            vec_push(
                &buses.list,
                (Bus){i, 1, name.index, name.bus_length, name.is_bit, member->family,
                      bit_name_ascends(circuit, names_get(&circuit->names, member->match.name))});
    }
    free(members);
    return buses;
}

static Matches by_own_names(const Circuit *circuit, const SignalList *signals) {
    Matches named = {0};
    for (size_t i = 0; i < signals->count; i++)
        vec_push(&named, (Match){signals->at[i], circuit->signals.at[signals->at[i]].name});
    return named;
}

Buses buses_group(const Circuit *circuit, const SignalList *signals) {
    Matches named = by_own_names(circuit, signals);
    const Buses buses = buses_group_named(circuit, &named);
    vec_free(&named);
    return buses;
}

static bool is_own_name(const Circuit *circuit, Match match) {
    return circuit->signals.at[match.signal].name == match.name;
}

/* Adds the aliases in a bus if it has a bit under that bit's own name, or else if it is wider than
 * the own bus of each bit. */
static void add_if_wider(const Circuit *circuit, const Match *bits, uint32_t width,
                         const uint32_t *own_widths, Matches *named) {
    bool has_own = false;
    bool is_wider = true;
    for (uint32_t i = 0; i < width; i++) {
        has_own = has_own || is_own_name(circuit, bits[i]);
        is_wider = is_wider && width > own_widths[bits[i].signal];
    }
    for (uint32_t i = 0; (has_own || is_wider) && i < width; i++)
        if (!is_own_name(circuit, bits[i]))
            vec_push(named, bits[i]);
}

Matches buses_with_wider_aliases(const Circuit *circuit, const SignalList *signals) {
    Matches named = by_own_names(circuit, signals);
    uint32_t *own_widths = NEW(uint32_t, circuit->signals.count);
    Buses buses = buses_group_named(circuit, &named);
    for (size_t b = 0; b < buses.list.count; b++)
        for (uint32_t i = 0; i < buses.list.at[b].width; i++)
            own_widths[buses.bits.at[buses.list.at[b].first + i].signal] = buses.list.at[b].width;
    buses_free(&buses);
    for (size_t i = 0; i < circuit->aliases.count; i++) {
        const Alias alias = circuit->aliases.at[i];
        if (own_widths[alias.signal] && !strpbrk(names_get(&circuit->names, alias.name), " $"))
            vec_push(&named, (Match){alias.signal, alias.name});
    }
    buses = buses_group_named(circuit, &named);
    named.count = signals->count;
    for (size_t b = 0; b < buses.list.count; b++)
        add_if_wider(circuit, buses.bits.at + buses.list.at[b].first, buses.list.at[b].width,
                     own_widths, &named);
    buses_free(&buses);
    free(own_widths);
    return named;
}

void buses_free(Buses *buses) {
    vec_free(&buses->list);
    vec_free(&buses->bits);
}

Slice bus_slice(const Circuit *circuit, const Buses *buses, const Bus *bus) {
    Slice high;
    Slice low;
    if (!signal_slice(circuit, buses->bits.at[bus->first].signal, &high) ||
        !signal_slice(circuit, buses->bits.at[bus->first + bus->width - 1].signal, &low))
        return (Slice){0};
    const uint32_t first = low.bits.first < high.bits.first ? low.bits.first : high.bits.first;
    return low.variable == high.variable && first + bus->width <= low.variable->shape->width
               ? (Slice){low.variable, {first, bus->width}}
               : (Slice){0};
}

void bus_describe(const Circuit *circuit, const Buses *buses, const Bus *bus, Text *text) {
    const char *name = bus_bit_name(circuit, buses, bus);
    const Slice slice = bus_slice(circuit, buses, bus);
    if (slice.variable && variable_word(slice.variable)->members &&
        shape_nameable(slice.variable->shape, slice.bits) == bus->width)
        slice_describe(slice, text);
    else if (bus->width == 1)
        text_add(text, name);
    else
        text_printf(text, "%.*s[%" PRId32 ":%" PRId32 "]", (int)bus->name_length, name, bus->high,
                    bus_index(bus, bus->width - 1));
}

/* How many signals from this bus on are neighbours with no name but their positions. */
static size_t unnamed_run(const Circuit *circuit, const Buses *buses, const Bus *bus) {
    const Match *bits = buses->bits.at + bus->first;
    size_t length = 0;
    while (bus->first + length < buses->bits.count &&
           bits[length].signal == bits[0].signal + length &&
           signal_kind(circuit, bits[length].signal) == signal_kind(circuit, bits[0].signal) &&
           signal_is_unnamed(circuit, bits[length].signal))
        length++;
    return length;
}

void describe_signals(const Circuit *circuit, const SignalList *signals, size_t room, Text *text) {
    if (circuit->source) {
        list_by_source(circuit, signals, room, text);
        return;
    }
    Buses buses = buses_group(circuit, signals);
    const size_t start = text->count;
    for (size_t i = 0; i < buses.list.count; i++) {
        const Bus *bus = &buses.list.at[i];
        const size_t before = text->count;
        text_add(text, i ? ", " : "");
        bus_describe(circuit, &buses, bus, text);
        const size_t run = unnamed_run(circuit, &buses, bus);
        if (run > 2) {
            text_printf(text, "..%s", bus_bit_name(circuit, &buses, bus + run - 1));
            i += run - 1;
        }
        if (before > start && text->count - start > room) {
            text_cut(text, before);
            text_printf(text, " and %zu more", signals->count - bus->first);
            break;
        }
    }
    buses_free(&buses);
}

/* An output and a latch of one name that differ are two signals, of which the port is meant. */
static void keep_distinct(const Circuit *circuit, Matches *matches) {
    IntMap places = {0};
    size_t kept = 0;
    for (size_t i = 0; i < matches->count; i++) {
        const Match match = matches->at[i];
        uint32_t *place = intmap_at(&places, match.name);
        if (!*place) {
            matches->at[kept++] = match;
            *place = (uint32_t)kept;
        } else if (signal_kind(circuit, match.signal) == SIGNAL_OUTPUT &&
                   signal_lit(circuit, match.signal) !=
                       signal_lit(circuit, matches->at[*place - 1].signal)) {
            matches->at[*place - 1] = match;
        }
    }
    matches->count = kept;
    intmap_free(&places);
}

/* A range must not reach past its bus, or a comparison would quietly lose bits. */
static bool fills_range(const char *pattern, const Bus *bus) {
    int64_t left = 0;
    int64_t right = 0;
    return !split_range(pattern, &left, &right) ||
           (bus->ascends ? right - left : left - right) + 1 == bus->width;
}

bool select_bus(const Circuit *circuit, const char *pattern, Kinds kinds, const char *context,
                Matches *bits, Diags *diags) {
    if (name_signals(circuit, pattern, kinds, bits))
        return true;
    Matches matches = {0};
    bool ok = select_matches(circuit, pattern, kinds, context, &matches, diags);
    keep_distinct(circuit, &matches);
    Buses buses = buses_group_named(circuit, &matches);
    Text names[2] = {{0}, {0}};
    for (size_t i = 0; i < buses.list.count && i < COUNT_OF(names); i++)
        bus_describe(circuit, &buses, &buses.list.at[i], &names[i]);
    if (buses.list.count > 1)
        ok = FAIL(diags, NOWHERE, "'%s' matches both %s and %s; name one signal or bus", pattern,
                  names[0].at, names[1].at);
    else if (buses.list.count && buses.list.at[0].is_indexed &&
             !fills_range(pattern, &buses.list.at[0]))
        ok = FAIL(diags, NOWHERE, "'%s' is not a range of the bus, from %s; it has %s", pattern,
                  buses.list.at[0].ascends ? "low to high" : "high to low", names[0].at);
    for (size_t i = 0; ok && i < buses.bits.count; i++)
        vec_push(bits, buses.bits.at[i]);
    vec_free(&names[0]);
    vec_free(&names[1]);
    buses_free(&buses);
    vec_free(&matches);
    return ok;
}

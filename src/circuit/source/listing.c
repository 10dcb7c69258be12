#include "circuit/source/listing.h"

#include "circuit/source/signals.h"

#include <inttypes.h>
#include <string.h>

/* A variable and which of its bits are meant; or only a name that the source lacks. */
typedef struct {
    const Variable *variable;
    bool *has;
} Entry;

typedef struct {
    Names names;
    VEC(Entry) entries;
    Text *text;
    size_t start, room;
    size_t left_out; /* bits */
} Listing;

static void add_signal(Listing *listing, const Circuit *circuit, SignalId signal) {
    Slice bit;
    const Variable *variable = signal_slice(circuit, signal, &bit) ? bit.variable : NULL;
    const NameId id =
        names_add(&listing->names, variable ? variable->name : signal_name(circuit, signal));
    if (id >= listing->entries.count)
        vec_push(&listing->entries,
                 (Entry){variable, variable ? NEW(bool, variable->shape->width) : NULL});
    if (variable && listing->entries.at[id].has)
        listing->entries.at[id].has[bit.bits.first] = true;
}

static void add_item(Listing *listing, const char *item, size_t bits) {
    Text *text = listing->text;
    const bool is_first = text->count == listing->start;
    if (listing->left_out ||
        (!is_first && text->count - listing->start + strlen(", ") + strlen(item) > listing->room))
        listing->left_out += bits;
    else
        text_printf(text, "%s%s", is_first ? "" : ", ", item);
}

static uint32_t count_bits(const bool *has, Stretch bits) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < bits.count; i++)
        count += has[bits.first + i];
    return count;
}

/* How many bits from `first` on are a run of several elements of an unpacked array; or 0. */
static uint32_t run_of_words(const Entry *entry, uint32_t first) {
    const Shape *shape = entry->variable->shape;
    if (shape->kind != SHAPE_UNPACKED || first % shape->element->width)
        return 0;
    const uint32_t step = shape->element->width;
    const uint32_t least = variable_is_memory(entry->variable) ? 1 : step;
    uint32_t end = first;
    while (end < shape->width && count_bits(entry->has, (Stretch){end, step}) >= least)
        end += step;
    return end - first > step ? end - first : 0;
}

/* Names what starts at a bit, and returns how many bits that covers. */
static uint32_t describe_from(const Entry *entry, uint32_t first, Text *item) {
    const Variable *variable = entry->variable;
    const Shape *shape = variable->shape;
    const uint32_t run = run_of_words(entry, first);
    if (run) {
        const uint32_t step = shape->element->width;
        text_printf(item, "%s[%" PRId64 "..%" PRId64 "]", variable->name,
                    shape_index(shape, first / step), shape_index(shape, (first + run) / step - 1));
        return run;
    }
    Stretch bits = {first, 0};
    while (first + bits.count < shape->width && entry->has[first + bits.count])
        bits.count++;
    if (!bits.count)
        return 1;
    bits.count = shape_nameable(shape, bits);
    text_add(item, variable->name);
    const Shape *part = shape_describe(shape, bits, item);
    if (part == variable_word(variable) && part != shape && part->kind == SHAPE_VECTOR &&
        (part->has_range || part->width > 1)) /* a whole word needs no range */
        text_cut(item, (size_t)(strrchr(item->at, '[') - item->at));
    return bits.count;
}

static void add_variable(Listing *listing, const Entry *entry) {
    Text item = {0};
    for (Stretch bits = {0}; bits.first < entry->variable->shape->width; bits.first += bits.count) {
        text_cut(&item, 0);
        bits.count = describe_from(entry, bits.first, &item);
        if (item.count)
            add_item(listing, item.at, count_bits(entry->has, bits));
    }
    vec_free(&item);
}

void list_by_source(const Circuit *circuit, const SignalList *signals, size_t room, Text *text) {
    Listing listing = {.text = text, .start = text->count, .room = room};
    for (size_t i = 0; i < signals->count; i++)
        add_signal(&listing, circuit, signals->at[i]);
    for (NameId id = 0; id < listing.entries.count; id++) {
        if (listing.entries.at[id].variable)
            add_variable(&listing, &listing.entries.at[id]);
        else
            add_item(&listing, names_get(&listing.names, id), 1);
        free(listing.entries.at[id].has);
    }
    if (listing.left_out)
        text_printf(text, " and %zu more", listing.left_out);
    vec_free(&listing.entries);
    names_free(&listing.names);
}

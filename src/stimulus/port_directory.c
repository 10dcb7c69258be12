#include "stimulus/port_directory.h"

#include "base/match.h"
#include "circuit/bus.h"
#include "circuit/source/signals.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

static void finish_key(Directory *directory) {
    for (char *c = directory->key.at; directory->folds_case && *c; c++)
        *c = (char)tolower((unsigned char)*c);
}

static void add_to_family(Directory *directory, const char *name, size_t length, Entry entry,
                          bool ascends) {
    const int64_t index = entry.index;
    text_cut(&directory->key, 0);
    text_add_bytes(&directory->key, name, length);
    finish_key(directory);
    const NameId id = names_add(&directory->names, directory->key.at);
    if (id >= directory->families.count)
        vec_push(&directory->families, (Family){.low = index, .high = index, .ascends = ascends});
    Family *family = &directory->families.at[id];
    vec_push(&directory->entries, (Entry){entry.column, index, family->last});
    family->last = (uint32_t)directory->entries.count;
    family->low = index < family->low ? index : family->low;
    family->high = index > family->high ? index : family->high;
}

void directory_add(Directory *directory, const char *name, uint32_t column, bool ascends) {
    name += *name == '\\';
    const BitName bit = split_bit_name(name);
    add_to_family(directory, name, bit.bus_length, (Entry){column, bit.index, 0}, ascends);
}

/* A dump may have any packed array or member that a bit is in as one variable. The bit's own name
 * already stands for the last array or word outside a struct. */
static void add_wholes(Directory *directory, Slice slice, uint32_t column) {
    Text name = {0};
    text_add(&name, slice.variable->name);
    uint32_t bit = slice.bits.first;
    bool is_member = false;
    for (const Shape *shape = slice.variable->shape; shape;) {
        const Shape *element = shape->kind == SHAPE_VECTOR ? NULL : shape->element;
        if (is_member ||
            (shape->kind == SHAPE_PACKED && (element->has_range || element->width > 1)))
            add_to_family(directory, name.at, name.count, (Entry){column, bit, 0}, false);
        const ShapeMember *member = shape->members;
        while (member && (bit < member->offset || bit - member->offset >= member->shape->width))
            member = member->next;
        if (member) {
            text_printf(&name, ".%s", member->name);
            bit -= member->offset;
            is_member = true;
        } else if (element) {
            text_printf(&name, "[%" PRId64 "]", shape_index(shape, bit / element->width));
            bit %= element->width;
        }
        shape = member ? member->shape : element;
    }
    vec_free(&name);
}

Directory directory_of(const StimulusReader *reader, Kinds kinds, bool folds_case) {
    const Circuit *circuit = reader->circuit;
    Directory directory = {.folds_case = folds_case};
    for (size_t i = 0; i < circuit->first[SIGNAL_BAD] + circuit->aliases.count; i++) {
        const Alias alias = i < circuit->first[SIGNAL_BAD]
                                ? (Alias){(SignalId)i, circuit->signals.at[i].name}
                                : circuit->aliases.at[i - circuit->first[SIGNAL_BAD]];
        const char *name = names_get(&circuit->names, alias.name);
        if (!(kinds & KIND(signal_kind(circuit, alias.signal))) ||
            (circuit->source && i >= circuit->first[SIGNAL_BAD]))
            continue;
        const uint32_t column = column_of(reader, alias.signal);
        Slice bit;
        directory_add(&directory, name, column, bit_name_ascends(circuit, name));
        if (signal_slice(circuit, alias.signal, &bit))
            add_wholes(&directory, bit, column);
    }
    return directory;
}

void directory_free(Directory *directory) {
    names_free(&directory->names);
    vec_free(&directory->families);
    vec_free(&directory->entries);
    vec_free(&directory->key);
}

Family *directory_find(Directory *directory, const VcdReader *vcd, const VcdVar *var,
                       uint32_t scope) {
    NameId path[MOST_DOTS];
    size_t depth = 0;
    for (uint32_t at = var->scope; at != scope; at = vcd->scopes.at[at].parent) {
        if (at == ROOT_SCOPE || depth == MOST_DOTS)
            return NULL;
        path[depth++] = vcd->scopes.at[at].name;
    }
    text_cut(&directory->key, 0);
    while (depth--) {
        text_add(&directory->key, names_get(&vcd->names, path[depth]));
        text_add_char(&directory->key, '.');
    }
    text_add(&directory->key, names_get(&vcd->names, var->name));
    finish_key(directory);
    const NameId id = names_find(&directory->names, directory->key.at);
    return id == NO_NAME ? NULL : &directory->families.at[id];
}

#include "circuit/source/source.h"

#include <inttypes.h>
#include <string.h>

void source_free(Source *source) {
    if (!source)
        return;
    for (size_t i = 0; i < source->variables.count; i++) {
        vec_free(&source->variables.at[i]->writes);
        vec_free(&source->variables.at[i]->initialisers);
    }
    vec_free(&source->variables);
    vec_free(&source->named);
    vec_free(&source->scopes);
    names_free(&source->names);
    arena_free(&source->arena);
    arena_free(&source->strings);
    free(source);
}

void source_name_variable(Source *source, Variable *variable) {
    if (names_add(&source->names, variable->name) == source->named.count)
        vec_push(&source->named, variable);
}

/* Scopes have dots and indices too, so every place at which selects could start is tried. */
bool source_find(const Source *source, const char *name, Slice *slice) {
    char *head = mem_string(name);
    bool found = false;
    for (size_t length = strlen(name); !found && length; length--) {
        if (name[length] && name[length] != '[' && name[length] != '.')
            continue;
        head[length] = '\0';
        const NameId id = names_find(&source->names, head);
        slice->variable = id == NO_NAME ? NULL : source->named.at[id];
        found =
            slice->variable && shape_select(slice->variable->shape, name + length, &slice->bits);
    }
    free(head);
    return found;
}

void slice_describe(Slice slice, Text *text) {
    text_add(text, slice.variable->name);
    shape_describe(slice.variable->shape, slice.bits, text);
}

void variable_describe_bit(const Variable *variable, uint32_t bit, Text *text) {
    const Shape *shape = variable->shape;
    text_add(text, variable->name);
    for (; shape->kind == SHAPE_PACKED || shape->kind == SHAPE_UNPACKED; shape = shape->element) {
        text_printf(text, "[%" PRId64 "]", shape_index(shape, bit / shape->element->width));
        bit %= shape->element->width;
    }
    if (shape->has_range || shape->width > 1)
        text_printf(text, "[%" PRId64 "]", shape_index(shape, bit));
}

static const char *find_label(const Label *label, const char *digits) {
    while (label && strcmp(label->digits, digits) != 0)
        label = label->next;
    return label ? label->name : NULL;
}

const char *slice_label(Slice slice, const char *digits) {
    Text name = {0};
    const Shape *part = shape_describe(slice.variable->shape, slice.bits, &name);
    vec_free(&name);
    if (part && part->labels)
        return find_label(part->labels, digits);
    return part == slice.variable->shape ? find_label(slice.variable->labels, digits) : NULL;
}

bool write_is_statement(const Write *write, Place place, const char *text) {
    return write->place.line == place.line && strcmp(write->place.file, place.file) == 0 &&
           (write->text == text || (write->text && text && strcmp(write->text, text) == 0));
}

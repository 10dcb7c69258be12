#include "circuit/source/shape.h"

#include <inttypes.h>
#include <string.h>

static bool counts_down(const Shape *shape) {
    return shape->has_range && shape->kind != SHAPE_UNPACKED && shape->left < shape->right;
}

static int64_t lowest_index(const Shape *shape) {
    if (!shape->has_range)
        return 0;
    return shape->kind == SHAPE_UNPACKED && shape->left < shape->right ? shape->left : shape->right;
}

int64_t shape_index(const Shape *shape, uint32_t place) {
    return counts_down(shape) ? lowest_index(shape) - place : lowest_index(shape) + place;
}

static uint32_t element_width(const Shape *shape) {
    return shape->element && shape->kind != SHAPE_VECTOR ? shape->element->width : 1;
}

static bool is_array(const Shape *shape) {
    return shape->kind == SHAPE_PACKED || shape->kind == SHAPE_UNPACKED;
}

/* Of a union, the first member is taken. */
static const ShapeMember *member_at(const Shape *shape, uint32_t bit) {
    const ShapeMember *member = shape->members;
    while (member && (bit < member->offset || bit - member->offset >= member->shape->width))
        member = member->next;
    return member;
}

/* The element or member that has the lowest of the bits, or NULL; *offset is where it starts. */
static const Shape *part_at(const Shape *shape, uint32_t bit, uint32_t *offset) {
    const ShapeMember *member = member_at(shape, bit);
    *offset = member ? member->offset : bit - bit % element_width(shape);
    return member ? member->shape : is_array(shape) ? shape->element : NULL;
}

static void add_range(const Shape *shape, Stretch bits, Text *text) {
    const uint32_t step = element_width(shape);
    text_printf(text, "[%" PRId64, shape_index(shape, (bits.first + bits.count - 1) / step));
    if (bits.count > step)
        text_printf(text, ":%" PRId64, shape_index(shape, bits.first / step));
    text_add_char(text, ']');
}

const Shape *shape_describe(const Shape *shape, Stretch bits, Text *text) {
    while (bits.count < shape->width) {
        uint32_t offset = 0;
        const Shape *part = part_at(shape, bits.first, &offset);
        if (!part || bits.first + bits.count > offset + part->width) {
            add_range(shape, bits, text);
            return NULL;
        }
        if (shape->members)
            text_printf(text, ".%s", member_at(shape, bits.first)->name);
        else
            add_range(shape, (Stretch){offset, part->width}, text);
        bits.first -= offset;
        shape = part;
    }
    if ((shape->kind == SHAPE_VECTOR && (shape->has_range || shape->width > 1)) ||
        (shape->kind == SHAPE_UNPACKED && shape->width == shape->element->width))
        add_range(shape, bits, text);
    return shape;
}

uint32_t shape_nameable(const Shape *shape, Stretch bits) {
    for (;;) {
        if (bits.first == 0 && bits.count >= shape->width && shape->kind != SHAPE_UNPACKED)
            return shape->width;
        uint32_t offset = 0;
        const Shape *part = part_at(shape, bits.first, &offset);
        const uint32_t room = shape->width - bits.first;
        bits.count = bits.count < room ? bits.count : room;
        if (!part)
            return bits.count;
        if (shape->kind == SHAPE_PACKED && bits.first == offset && bits.count >= part->width)
            return bits.count - bits.count % part->width;
        bits.first -= offset;
        shape = part;
    }
}

static bool select_member(const Shape **shape, const char **cursor, Stretch *bits) {
    const char *name = *cursor + 1;
    const size_t length = strcspn(name, ".[");
    for (const ShapeMember *member = (*shape)->members; member; member = member->next) {
        if (strlen(member->name) == length && strncmp(member->name, name, length) == 0) {
            *bits = (Stretch){bits->first + member->offset, member->shape->width};
            *shape = member->shape;
            *cursor = name + length;
            return true;
        }
    }
    return false;
}

static bool parse_place(const Shape *shape, const char *bytes, size_t length, uint32_t *place) {
    int64_t index = 0;
    if (!parse_index(bytes, length, &index))
        return false;
    index = counts_down(shape) ? lowest_index(shape) - index : index - lowest_index(shape);
    *place = (uint32_t)index;
    return index >= 0 && index < shape->width / element_width(shape);
}

/* After a bit or a range, nothing more can be selected, and *shape is NULL. */
static bool select_elements(const Shape **shape, const char **cursor, Stretch *bits) {
    const char *from = *cursor + 1;
    const size_t length = strcspn(from, "]");
    const size_t head = strcspn(from, ":]");
    const char *to = head < length ? from + head + 1 : from;
    uint32_t high = 0;
    uint32_t low = 0;
    if (!from[length] || !parse_place(*shape, from, head, &high) ||
        !parse_place(*shape, to, (size_t)(from + length - to), &low) || high < low)
        return false;
    const uint32_t step = element_width(*shape);
    *bits = (Stretch){bits->first + low * step, (high - low + 1) * step};
    *cursor = from + length + 1;
    const bool is_word = (*shape)->kind != SHAPE_UNPACKED || head == length;
    *shape = head == length && is_array(*shape) ? (*shape)->element : NULL;
    return is_word;
}

bool shape_select(const Shape *shape, const char *selects, Stretch *bits) {
    *bits = (Stretch){0, shape->width};
    while (*selects)
        if (!shape ||
            !(*selects == '.' ? select_member(&shape, &selects, bits)
                              : *selects == '[' && select_elements(&shape, &selects, bits)))
            return false;
    return true;
}

/* Reads variables, and bits and elements of them. Whatever is out of range is x, but 0 in a
 * two-valued array. */
#include "design/verilog/lowering.h"

enum {
    INDEX_ROOM = 36 /* bits in which no sum of an index and a bound wraps */
};

const Expr *note_slice(Lowering *lowering, const Expr *whole, Address address, uint32_t width) {
    Expr slice = {EXPR_SLICE,
                  width,
                  {whole, address.index.expr},
                  .offset = address.offset,
                  .stride = address.stride};
    if (whole || address.index.expr)
        slice.marks = note_lits(lowering, address.index.bits.at, address.index.bits.width);
    return note_expr(lowering, slice);
}

Operand slice_of(Lowering *lowering, Operand whole, Stretch bits) {
    return (Operand){
        {whole.bits.at + bits.first, bits.count},
        whole.floats ? whole.floats + bits.first : NULL,
        NO_LIT,
        bits.count == whole.bits.width
            ? whole.expr
            : note_slice(lowering, whole.expr, (Address){.offset = bits.first}, bits.count)};
}

Word address_bits(Lowering *lowering, Address address, int64_t bias, uint32_t width, Lit *fits) {
    const Workshop shop = shop_of(lowering);
    const uint32_t own = address.index.bits.width;
    const uint32_t room = own > INDEX_ROOM ? own + 1 : INDEX_ROOM;
    const int64_t addend = address.offset / address.stride + bias;
    Word index = word_resize(shop, address.index.bits, room, true);
    if (addend)
        index = word_add(shop, index, word_number(shop, room, addend), LIT_FALSE);
    /* Above one more than the wider of the two, a sum only repeats its sign. */
    uint32_t top = own > width ? own : width;
    while (top + 1 < room && addend >> top != addend >> 63)
        top++;
    const uint32_t end = top + 2 < room ? top + 2 : room;
    *fits =
        logic_select(shop.logic, lit_not(word_any(shop, (Word){index.at + width, end - width})));
    for (uint32_t i = 0; i < width; i++)
        index.at[i] = logic_select(shop.logic, index.at[i]);
    return (Word){index.at, width};
}

static bool is_zero_outside(const Node *node) {
    return node->tag == TAG_ELEMENT && node->shape && node->shape->is_two_valued;
}

static Lit outside(Lowering *lowering, const Node *node) {
    return is_zero_outside(node) ? LIT_FALSE : unknown_at(lowering, node->place);
}

/* Bits `first` on of a value, of which any may be out of its range. */
static Operand window(Lowering *lowering, Operand inside, int64_t first, uint32_t count,
                      const Node *node) {
    if (first == 0 && count == inside.bits.width)
        return inside;
    const bool fits = first >= 0 && first + count <= inside.bits.width;
    Operand result = {
        word_fill(shop_of(lowering), count, fits ? LIT_FALSE : outside(lowering, node)),
        .doubt = NO_LIT};
    result.floats = inside.floats ? ARENA_NEW(&lowering->scratch, Lit, count) : NULL;
    for (int64_t i = first < 0 ? -first : 0; i < count && first + i < inside.bits.width; i++) {
        result.bits.at[i] = inside.bits.at[first + i];
        if (inside.floats)
            result.floats[i] = inside.floats[first + i];
    }
    return result;
}

/* Overwrites the row. With a decoder that all bits of a word share, each takes two gates and not
 * three. */
static void pick_word(Workshop shop, Word row, Word index, uint32_t width, uint32_t stride) {
    const Word chosen = word_fill(shop, 1U << index.width, LIT_TRUE);
    for (uint32_t level = 0; level < index.width; level++)
        for (uint32_t i = 0; i < 1U << level; i++) {
            chosen.at[i + (1U << level)] = logic_and(shop.logic, chosen.at[i], index.at[level]);
            chosen.at[i] = logic_and(shop.logic, chosen.at[i], lit_not(index.at[level]));
        }
    const Word terms = word_fill(shop, chosen.width, LIT_FALSE);
    for (uint32_t bit = 0; bit < width; bit++) {
        for (uint32_t i = 0; i < chosen.width; i++)
            terms.at[i] = logic_and(shop.logic, chosen.at[i], row.at[i * stride + bit]);
        row.at[bit] = word_any(shop, terms);
    }
}

/* The same, by a shifter that narrows as it goes, from the highest bit of the index down. */
static void pick_shifted(Workshop shop, Word row, Word index, uint32_t width, uint32_t stride) {
    for (uint32_t level = index.width; level-- > 0;)
        for (uint32_t i = 0, step = stride << level; i < width + step - stride; i++)
            row.at[i] = logic_pick(shop.logic, index.at[level], row.at[i + step], row.at[i]);
}

static Word pick(Lowering *lowering, const Node *node, Operand whole, Address address) {
    const Workshop shop = shop_of(lowering);
    const uint32_t width = node_width(node);
    const uint32_t stride = address.stride;
    const bool may_hang_below =
        stride < width && (word_sign(address.index.bits) != LIT_FALSE || address.offset < 0);
    const uint32_t below = may_hang_below ? width : 0;
    uint32_t levels = 0;
    while (((uint64_t)stride << levels) < (uint64_t)whole.bits.width + below)
        levels++;
    Lit fits = LIT_TRUE;
    const Word index = address_bits(lowering, address, below, levels, &fits);
    const uint32_t reach = width + stride * ((1U << levels) - 1);
    const Word row =
        word_resize(shop, window(lowering, whole, -(int64_t)below, reach, node).bits, reach, false);
    (stride >= width && width > 1 ? pick_word : pick_shifted)(shop, row, index, width, stride);
    Lit doubt = doubt_of(lowering, address.index);
    for (uint32_t i = 0; is_zero_outside(node) && i < width; i++)
        row.at[i] = logic_and(shop.logic, fits, row.at[i]);
    if (fits != LIT_TRUE && !is_zero_outside(node))
        doubt = logic_or(shop.logic, doubt,
                         logic_and(shop.logic, lit_not(fits), unknown_at(lowering, node->place)));
    return word_spoil(shop, (Word){row.at, width}, doubt);
}

/* NOLINTBEGIN(misc-no-recursion): the depth of the tree, and of calls, is limited. */
Address evaluate_address(Lowering *lowering, const Node *select) {
    const Node *whole = select->first;
    const Node *index = whole->next;
    Address address = {evaluate_number(lowering, index), .stride = 1};
    if (select->tag == TAG_ELEMENT && whole->shape) {
        address.stride = node_width(select);
        address.offset = -shape_index(whole->shape, 0) * address.stride;
    }
    Word *bits = &address.index.bits;
    *bits = word_resize(shop_of(lowering), *bits, bits->width + 1,
                        index->shape && index->shape->is_signed);
    while (bits->width > 1 && bits->at[bits->width - 2] == word_sign(*bits))
        bits->width--;
    int64_t number = 0;
    if (word_constant(*bits, true, &number)) {
        address.offset += number * address.stride;
        bits->width = 0;
    }
    return address;
}

static Operand fetch_name(Lowering *lowering, const Node *node, Stretch bits) {
    const Entity entity = find_entity(lowering, node);
    if (entity.node && entity.node->is_parameter && entity.node->first) {
        const Operand whole = evaluate(lowering, entity.node->first);
        return window(lowering, whole, bits.first, bits.count, node);
    }
    Holder *holder = find_holder(lowering, node);
    if (holder && bits.first + bits.count <= holder_width(holder))
        return read_holder(lowering, holder, bits);
    refuse_node(lowering, node);
    return (Operand){word_fill(shop_of(lowering), bits.count, LIT_FALSE), .doubt = NO_LIT};
}

/* With a constant index only the bits that are wanted are read, so a word costs no memory's worth.
 */
static Operand fetch_select(Lowering *lowering, const Node *node, Stretch bits) {
    const Address address = evaluate_address(lowering, node);
    const int64_t room = node_width(node->first);
    Operand whole;
    Operand result;
    if (address.index.bits.width) {
        whole = fetch(lowering, node->first, (Stretch){0, (uint32_t)room});
        result = (Operand){pick(lowering, node, whole, address), .doubt = NO_LIT};
        result.bits = (Word){result.bits.at + bits.first, bits.count};
    } else {
        const int64_t first = address.offset + bits.first;
        const int64_t low = first < 0 ? 0 : first < room ? first : room;
        const int64_t high = first + bits.count < low    ? low
                             : first + bits.count < room ? first + bits.count
                                                         : room;
        whole = fetch(lowering, node->first, (Stretch){(uint32_t)low, (uint32_t)(high - low)});
        result = window(lowering, whole, first - low, bits.count, node);
    }
    result.expr = note_slice(lowering, whole.expr, address, node_width(node));
    return result;
}

Operand fetch(Lowering *lowering, const Node *node, Stretch bits) {
    if (node->tag == TAG_NAME)
        return fetch_name(lowering, node, bits);
    if (node->tag == TAG_ELEMENT || node->tag == TAG_SELECT)
        return fetch_select(lowering, node, bits);
    const Operand whole = evaluate(lowering, node);
    Operand part = window(lowering, whole, bits.first, bits.count, node);
    part.expr = whole.expr;
    return part;
}
/* NOLINTEND(misc-no-recursion) */

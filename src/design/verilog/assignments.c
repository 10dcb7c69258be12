/* Assigns to variables, and to bits and elements of them. Whatever is out of range is lost. */
#include "design/verilog/lowering.h"

/* One place that the target may be. */
typedef struct {
    int64_t first;     /* where its lowest bit goes */
    int64_t low, high; /* the bits that it may reach */
    Lit when;
} Spot;

typedef struct {
    Holder *holder;
    VEC(Spot) spots;
    const Expr *expr;
} Target;

static Target whole_of(Lowering *lowering, Holder *holder) {
    const uint32_t width = holder_width(holder);
    Target target = {.holder = holder->outer ? holder->outer : holder};
    const int64_t first = holder->outer_offset;
    vec_push(&target.spots, (Spot){first, first, first + width, LIT_TRUE});
    target.expr = note_expr(lowering, (Expr){EXPR_READ, holder_width(target.holder),
                                             .variable = target.holder->variable});
    if (holder->outer)
        target.expr = note_slice(lowering, target.expr, (Address){.offset = first}, width);
    return target;
}

static void add_spot(Target *target, Spot outer, int64_t offset, uint32_t width, Lit when) {
    const int64_t first = outer.first + offset;
    const Spot spot = {first, first > outer.low ? first : outer.low,
                       first + width < outer.high ? first + width : outer.high, when};
    if (spot.low < spot.high && when != LIT_FALSE)
        vec_push(&target->spots, spot);
}

/* From the highest bit down, so that neighbours share most of their gates. */
static Lit decode(Logic *logic, Word index, uint32_t number, Lit fits) {
    for (uint32_t i = index.width; i-- > 0 && fits != LIT_FALSE;)
        fits = logic_and(logic, fits, lit_not_if(index.at[i], !(number >> i & 1)));
    return fits;
}

static void add_possible_spots(Lowering *lowering, Target *target, const Target *outer,
                               const Node *select, Address address) {
    const uint32_t width = node_width(select);
    const uint32_t below = address.stride < width ? width : 0;
    const uint32_t places = node_width(select->first) / address.stride + below;
    uint32_t levels = 0;
    while (1U << levels < places)
        levels++;
    Lit fits = LIT_TRUE;
    const Word index = address_bits(lowering, address, below, levels, &fits);
    for (uint32_t place = 0; place < places; place++) {
        const Lit when = decode(&lowering->logic, index, place, fits);
        for (size_t i = 0; when != LIT_FALSE && i < outer->spots.count; i++)
            add_spot(target, outer->spots.at[i], ((int64_t)place - below) * address.stride, width,
                     logic_and(&lowering->logic, outer->spots.at[i].when, when));
    }
}

static void store(Lowering *lowering, Target *target, Operand value, const Node *statement,
                  WriteKind kind) {
    Holder *holder = target->holder;
    const bool is_initial = process_in_hand(lowering)->kind == PROCESS_INITIAL;
    for (size_t i = 0; i < target->spots.count; i++) {
        const Spot spot = target->spots.at[i];
        for (int64_t bit = spot.low; bit < spot.high; bit++)
            write_cell(lowering, holder, (uint32_t)bit, kind != WRITE_NONBLOCKING,
                       (Cell){spot.when, value.bits.at[bit - spot.first],
                              value.floats ? value.floats[bit - spot.first] : LIT_FALSE});
        if (is_initial && !holder->is_counter)
            note_initialiser(holder->variable,
                             (Initialiser){{(uint32_t)spot.low, (uint32_t)(spot.high - spot.low)},
                                           statement->place,
                                           statement->text});
    }
    if (!holder->is_counter || value.expr)
        note_write(lowering, holder->variable,
                   (Write){kind, .place = statement->place, statement->text, target->expr,
                           .is_pull = statement->tag == TAG_PULL},
                   value);
    vec_free(&target->spots);
}

/* Only a port's two sides can differ in width. */
static Operand fitted(Lowering *lowering, Operand value, uint32_t width, bool is_signed) {
    if (value.bits.width >= width)
        return slice_of(lowering, value, (Stretch){0, width});
    const Workshop shop = shop_of(lowering);
    return (Operand){
        word_resize(shop, value.bits, width, is_signed),
        value.floats
            ? word_resize(shop, (Word){value.floats, value.bits.width}, width, is_signed).at
            : NULL,
        NO_LIT, note_expr(lowering, (Expr){EXPR_EXTEND, width, {value.expr}, .offset = is_signed})};
}

void assign_holder(Lowering *lowering, Holder *holder, Operand value, const Node *statement,
                   WriteKind kind) {
    Target target = whole_of(lowering, holder);
    store(lowering, &target, fitted(lowering, value, holder_width(holder), false), statement, kind);
}

/* NOLINTBEGIN(misc-no-recursion): the depth of the tree, and of calls, is limited. */
/* Its holder is NULL after an error. */
static Target locate(Lowering *lowering, const Node *node) {
    if (node->tag != TAG_ELEMENT && node->tag != TAG_SELECT) {
        if (node->tag != TAG_NAME && node->tag != TAG_OTHER)
            refuse(lowering, node->place,
                   "only variables, their parts and concatenations of those can be assigned to");
        else if (node->tag == TAG_OTHER)
            refuse_node(lowering, node);
        Holder *holder = node->tag == TAG_NAME ? find_holder(lowering, node) : NULL;
        return holder ? whole_of(lowering, holder) : (Target){0};
    }
    Target outer = locate(lowering, node->first);
    const Address address = evaluate_address(lowering, node);
    Target target = {outer.holder,
                     .expr = note_slice(lowering, outer.expr, address, node_width(node))};
    if (address.index.bits.width && address.stride)
        add_possible_spots(lowering, &target, &outer, node, address);
    for (size_t i = 0; !address.index.bits.width && i < outer.spots.count; i++)
        add_spot(&target, outer.spots.at[i], address.offset, node_width(node),
                 outer.spots.at[i].when);
    vec_free(&outer.spots);
    return target;
}

/* An element of an array of instances drives some bits of a concatenation. */
static void assign_within(Lowering *lowering, const Node *whole, int64_t offset, Operand value,
                          const Node *statement, WriteKind kind) {
    const int64_t low = offset < 0 ? 0 : offset;
    const int64_t end = offset + value.bits.width;
    const int64_t high = end < node_width(whole) ? end : node_width(whole);
    if (low >= high)
        return;
    if (whole->tag == TAG_CONCAT) {
        const Node *second = whole->first->next;
        assign_within(lowering, whole->first, offset - node_width(second), value, statement, kind);
        assign_within(lowering, second, offset, value, statement, kind);
        return;
    }
    const Stretch bits = {(uint32_t)(low - offset), (uint32_t)(high - low)};
    Target outer = locate(lowering, whole);
    Target target = {outer.holder, .expr = note_slice(lowering, outer.expr,
                                                      (Address){.offset = low}, bits.count)};
    for (size_t i = 0; i < outer.spots.count; i++)
        add_spot(&target, outer.spots.at[i], low, bits.count, outer.spots.at[i].when);
    vec_free(&outer.spots);
    if (target.holder)
        store(lowering, &target, slice_of(lowering, value, bits), statement, kind);
}

void assign(Lowering *lowering, const Node *target, Operand value, const Node *statement,
            WriteKind kind) {
    const bool is_signed =
        value.expr && value.expr->variable && value.expr->variable->shape->is_signed;
    if (target->tag == TAG_EXTEND || target->tag == TAG_EXTEND_SIGNED) {
        assign(lowering, target->first, value, statement, kind);
        return;
    }
    value = fitted(lowering, value, node_width(target), is_signed);
    if (target->tag == TAG_CONCAT || target->tag == TAG_PATTERN) {
        uint32_t done = 0;
        for (const Node *part = target->first; part; done += node_width(part), part = part->next) {
            const uint32_t first =
                target->tag == TAG_PATTERN ? done : value.bits.width - done - node_width(part);
            assign(lowering, part, slice_of(lowering, value, (Stretch){first, node_width(part)}),
                   statement, kind);
        }
        return;
    }
    if (kind == WRITE_PORT && target->tag == TAG_SELECT && target->first->tag == TAG_CONCAT) {
        assign_within(lowering, target->first, evaluate_address(lowering, target).offset, value,
                      statement, kind);
        return;
    }
    Target located = locate(lowering, target);
    if (located.holder)
        store(lowering, &located, value, statement, kind);
}
/* NOLINTEND(misc-no-recursion) */

bool locate_fixed(Lowering *lowering, const Node *target, Holder **holder, uint32_t *offset) {
    const bool is_plain =
        target->tag == TAG_NAME || target->tag == TAG_ELEMENT || target->tag == TAG_SELECT;
    Target located = is_plain ? locate(lowering, target) : (Target){0};
    const Spot *spot = located.spots.at;
    const bool is_fixed = located.spots.count == 1 && spot->when == LIT_TRUE &&
                          spot->high - spot->low == node_width(target);
    *holder = located.holder;
    *offset = is_fixed ? (uint32_t)spot->first : 0;
    vec_free(&located.spots);
    return is_fixed;
}

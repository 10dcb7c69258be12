/* The layers of the activity in hand: entering and leaving branches, and variables as they stand.
 */
#include "design/verilog/lowering.h"

#include <string.h>

void open_branch(Lowering *lowering, Lit condition, const Context *context) {
    vec_push(&lowering->branches,
             (Branch){.condition = condition, lowering->guard, lowering->context});
    lowering->guard = logic_and(&lowering->logic, lowering->guard, condition);
    lowering->context = context;
}

Layer close_branch(Lowering *lowering) {
    const Branch branch = lowering->branches.at[--lowering->branches.count];
    lowering->guard = branch.outer_guard;
    lowering->context = branch.outer_context;
    return branch.layer;
}

void add_layer(Lowering *lowering, Layer *layer) {
    layer_then(&lowering->logic, &vec_last(&lowering->branches).layer, layer);
}

void close_lone_branch(Lowering *lowering) {
    const Lit condition = vec_last(&lowering->branches).condition;
    Layer taken = close_branch(lowering);
    Layer both = {0};
    layer_unless(&lowering->logic, &both, condition, &taken);
    add_layer(lowering, &both);
}

/* Neighbouring bits mostly ask the same. */
bool is_valid(Lowering *lowering, Lit claim) {
    if (claim != lowering->last_claim)
        lowering->last_verdict = logic_is_valid(&lowering->logic, claim);
    lowering->last_claim = claim;
    return lowering->last_verdict;
}

static uint32_t key_of(const Holder *holder, uint32_t bit, bool is_blocking) {
    return holder->first_key + 2 * (bit / holder->word) + !is_blocking;
}

/* What a bit is where the process has not assigned it. */
static Cell cell_outside(Lowering *lowering, Holder *holder, uint32_t bit) {
    const bool is_initial = process_in_hand(lowering)->kind == PROCESS_INITIAL;
    if (is_initial && holder->initial && holder->initial[bit] != LEVEL_X)
        return (Cell){LIT_TRUE, holder->initial[bit], LIT_FALSE};
    if (holder->nets == NO_LIT || (is_initial && holder->variable->shape->is_two_valued))
        return (Cell){LIT_TRUE,
                      holder->variable->shape->is_two_valued
                          ? LIT_FALSE
                          : unknown_at(lowering, holder->node->place),
                      LIT_FALSE};
    if (holder->read_in != lowering->activities.count)
        vec_push(&lowering->reads, holder);
    holder->read_in = (uint32_t)lowering->activities.count;
    return (Cell){LIT_TRUE, holder_net(holder, bit),
                  holder->floats == NO_LIT ? LIT_FALSE : holder->floats + var_lit(bit)};
}

/* Reading a register is harmless, but reading a wire that is surely assigned makes a false loop. */
static Cell complete(Lowering *lowering, Holder *holder, uint32_t bit, Cell cell) {
    const bool needs_proof =
        holder->nets == NO_LIT || process_in_hand(lowering)->kind != PROCESS_CLOCKED;
    if (cell.when == LIT_TRUE ||
        (cell.when != LIT_FALSE && needs_proof &&
         is_valid(lowering, logic_or(&lowering->logic, lit_not(lowering->guard), cell.when))))
        return cell;
    return cell_then(&lowering->logic, cell_outside(lowering, holder, bit), cell);
}

/* The bits are within one word. */
static void read_word(Lowering *lowering, const Holder *holder, Stretch bits, Cell *cells) {
    uint32_t open = bits.count;
    for (size_t depth = lowering->branches.count; open && depth-- > 0;) {
        const Cell *below =
            layer_find(&lowering->branches.at[depth].layer, key_of(holder, bits.first, true));
        for (uint32_t i = 0; below && i < bits.count; i++) {
            if (cells[i].when == LIT_TRUE)
                continue;
            cells[i] = cell_then(&lowering->logic, below[bits.first % holder->word + i], cells[i]);
            open -= cells[i].when == LIT_TRUE;
        }
    }
}

Operand read_holder(Lowering *lowering, Holder *holder, Stretch bits) {
    /* A cycle shows the time before the edge, but the block runs after it. */
    if (bits.count == 1 && holder->nets != NO_LIT &&
        lit_var(holder_net(holder, bits.first)) == lit_var(lowering->edge))
        return operand_single(lowering, !lit_negated(lowering->edge));
    Cell *cells = ARENA_NEW(&lowering->scratch, Cell, bits.count);
    for (uint32_t done = 0; done < bits.count;) {
        const uint32_t room = holder->word - (bits.first + done) % holder->word;
        const uint32_t count = room < bits.count - done ? room : bits.count - done;
        read_word(lowering, holder, (Stretch){bits.first + done, count}, cells + done);
        done += count;
    }
    Operand value = {word_fill(shop_of(lowering), bits.count, LIT_FALSE), .doubt = NO_LIT};
    if (lowering->tree->has_z)
        value.floats = ARENA_NEW(&lowering->scratch, Lit, bits.count);
    for (uint32_t i = 0; i < bits.count; i++) {
        const Cell cell = complete(lowering, holder, bits.first + i, cells[i]);
        value.bits.at[i] = cell.data;
        if (value.floats)
            value.floats[i] = cell.floats;
    }
    if (!holder->is_counter || !word_constant(value.bits, false, &(int64_t){0}))
        value.expr =
            note_expr(lowering, (Expr){EXPR_READ, holder_width(holder), .order = lowering->order,
                                       holder->variable, process_in_hand(lowering)});
    return value;
}

void write_cell(Lowering *lowering, const Holder *holder, uint32_t bit, bool is_blocking,
                Cell cell) {
    Cell *word = layer_cells(&vec_last(&lowering->branches).layer, key_of(holder, bit, is_blocking),
                             holder->word);
    word[bit % holder->word] = cell_then(&lowering->logic, word[bit % holder->word], cell);
}

void forget_holder(Lowering *lowering, const Holder *holder) {
    for (uint32_t bit = 0; bit < holder_width(holder); bit += holder->word) {
        Cell *word = layer_find(&vec_last(&lowering->branches).layer, key_of(holder, bit, true));
        if (word)
            memset(word, 0, holder->word * sizeof *word);
    }
}

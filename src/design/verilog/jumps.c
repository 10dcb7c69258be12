/* break, continue, return and disable. A jump sets a flag, and what follows it runs in a branch
 * in which no flag is set, so that a loop's counter stays constant. */
#include "design/verilog/lowering.h"

#include <string.h>

static const Shape flag_shape = {SHAPE_VECTOR, 1, .is_two_valued = true};
static const Node flag_node = {TAG_VARIABLE, "", "", .is_hidden = true};

static void set_flag(Lowering *lowering, const Exit *exit, Lit value) {
    write_cell(lowering, exit->flag, 0, true, (Cell){LIT_TRUE, value, LIT_FALSE});
}

void enter_exit(Lowering *lowering, Tag jump, const char *name) {
    Holder *flag = add_local(lowering, "", &flag_shape, &flag_node);
    flag->is_counter = true;
    vec_push(&lowering->exits, (Exit){jump, name, flag});
    set_flag(lowering, &vec_last(&lowering->exits), LIT_FALSE);
}

void leave_exit(Lowering *lowering) {
    forget_holder(lowering, lowering->exits.at[--lowering->exits.count].flag);
    size_t kept = 0;
    for (size_t i = 0; i < lowering->jumps.count; i++)
        if (lowering->jumps.at[i].exit < lowering->exits.count)
            lowering->jumps.at[kept++] = lowering->jumps.at[i];
    lowering->jumps.count = kept;
}

void take_jump(Lowering *lowering, const Node *jump) {
    for (size_t i = lowering->exits.count; i-- > 0;) {
        const Exit *exit = &lowering->exits.at[i];
        if (jump->tag == TAG_DISABLE ? strcmp(exit->name, jump->name) == 0
                                     : exit->jump == jump->tag) {
            set_flag(lowering, exit, LIT_TRUE);
            vec_push(&lowering->jumps, (Jump){i, lowering->guard, lowering->context});
            return;
        }
    }
    refuse(lowering, jump->place,
           "this leaves nothing that it is inside of, so it cannot be turned into gates");
}

bool go_past_jumps(Lowering *lowering, size_t first_jump) {
    if (lowering->jumps.count <= first_jump)
        return true;
    Lit has_left = LIT_FALSE;
    for (size_t i = 0; i < lowering->exits.count; i++) {
        const Operand flag = read_holder(lowering, lowering->exits.at[i].flag, (Stretch){0, 1});
        has_left = logic_or(&lowering->logic, has_left, flag.bits.at[0]);
    }
    if (lit_is_constant(has_left))
        return has_left == LIT_FALSE;
    const Context *context = lowering->context;
    for (size_t i = first_jump; i < lowering->jumps.count; i++)
        context =
            note_context(lowering, (Context){context, .avoided = lowering->jumps.at[i].context},
                         lit_not(lowering->jumps.at[i].guard));
    open_branch(lowering, lit_not(has_left), context);
    for (size_t i = 0; i < lowering->exits.count; i++)
        set_flag(lowering, &lowering->exits.at[i], LIT_FALSE);
    return true;
}

/* Tells which bits of a combinational process are latches, and when those are open. */
#include "design/verilog/lowering.h"

static Lit with_net_at(Logic *logic, Lit lit, Lit net, Lit value) {
    Descent descent = logic_substitution(logic, false);
    descent_set(&descent, net, value);
    const Lit result = descend(&descent, lit);
    intmap_free(&descent.results);
    return result;
}

/* `q = open ? d : q` is a latch too. Anything else that reads itself is left to be found as a loop.
 */
static Cell without_feedback(Lowering *lowering, const Drive *drive, Lit net, Cell cell) {
    Logic *logic = &lowering->logic;
    const Lit whole = logic_mux(logic, cell.when, cell.data, net);
    const Lit from_0 = with_net_at(logic, whole, net, LIT_FALSE);
    const Lit from_1 = with_net_at(logic, whole, net, LIT_TRUE);
    const bool sets_and_clears = from_0 != LIT_FALSE && from_1 != LIT_TRUE;
    const bool is_continuous = activity_of(lowering, drive)->node->tag != TAG_ALWAYS;
    if ((is_continuous && !sets_and_clears) ||
        !is_valid(lowering, logic_or(logic, lit_not(from_0), from_1)))
        return cell;
    return (Cell){logic_select(logic, logic_or(logic, from_0, lit_not(from_1))), from_0,
                  cell.floats};
}

Cell settled_cell(Lowering *lowering, const Drive *drive, uint32_t place, Descent *reached) {
    const Lit net = holder_net(drive->holder, drive->first + place);
    Cell cell = drive->cells[place];
    if (descent_result(reached, net) != NO_LIT &&
        (with_net_at(&lowering->logic, cell.data, net, LIT_FALSE) != cell.data ||
         with_net_at(&lowering->logic, cell.when, net, LIT_FALSE) != cell.when))
        cell = without_feedback(lowering, drive, net, cell);
    if (is_valid(lowering, cell.when))
        cell.when = LIT_TRUE;
    return cell;
}

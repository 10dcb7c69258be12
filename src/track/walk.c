#include "track/walk.h"

Walk walk_start(History *history, Cycle cycle, Diags *diags) {
    const Circuit *circuit = history_run(history)->circuit;
    return (Walk){.history = history,
                  .diags = diags,
                  .circuit = circuit,
                  .cycle = cycle,
                  .frame = history_frame(history, cycle, diags),
                  .marked = NEW(Cycle, circuit_vars(circuit))};
}

bool walk_end(Walk *walk) {
    free(walk->marked);
    vec_free(&walk->waiting);
    vec_free(&walk->earlier);
    return walk->frame != NULL;
}

void walk_mark(Walk *walk, Lit lit) {
    if (walk_is_marked(walk, lit))
        return;
    walk->marked[lit_var(lit)] = walk->cycle + 1;
    vec_push(&walk->waiting, lit);
}

void walk_mark_if_x(Walk *walk, Lit lit) {
    if (walk->frame && !value_known(frame_value(walk->frame, lit)))
        walk_mark(walk, lit);
}

static bool is_latch(const Circuit *circuit, uint32_t var) {
    return var >= first_latch_var(circuit) && var < first_gate_var(circuit);
}

bool walk_next(Walk *walk, uint32_t *var) {
    if (!walk->frame || !walk->waiting.count)
        return false;
    *var = lit_var(walk->waiting.at[--walk->waiting.count]);
    if (walk->cycle > 0 && is_latch(walk->circuit, *var))
        vec_push(&walk->earlier, circuit_next(walk->circuit, *var));
    return true;
}

bool walk_source(const Walk *walk, uint32_t var, Origin *origin) {
    const bool from_latch = is_latch(walk->circuit, var);
    *origin = (Origin){var ? var - 1 : CONSTANT_SOURCE, from_latch ? POWER_UP : walk->cycle};
    return from_latch ? walk->cycle == 0 : var < first_latch_var(walk->circuit);
}

bool walk_back(Walk *walk) {
    if (!walk->frame || walk->cycle == 0)
        return false;
    walk->frame = history_frame(walk->history, --walk->cycle, walk->diags);
    for (size_t i = 0; i < walk->earlier.count; i++)
        walk_mark(walk, walk->earlier.at[i]);
    walk->earlier.count = 0;
    return walk->frame != NULL;
}

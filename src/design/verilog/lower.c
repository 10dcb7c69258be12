#include "design/verilog/lower.h"

#include "design/verilog/lowering.h"

static void lowering_free(Lowering *lowering) {
    for (size_t i = 0; i < lowering->scopes.count; i++) {
        intmap_free(&lowering->scopes.at[i]->holders);
        intmap_free(&lowering->scopes.at[i]->checks);
    }
    logic_free(&lowering->logic);
    arena_free(&lowering->arena);
    arena_free(&lowering->scratch);
    names_free(&lowering->unknown_names);
    names_free(&lowering->paths);
    void *const lists[] = {lowering->marks.at,      lowering->unknowns.at, lowering->scopes.at,
                           lowering->holders.at,    lowering->entities.at, lowering->items.at,
                           lowering->activities.at, lowering->drives.at,   lowering->stored.at,
                           lowering->inputs.at,     lowering->checks.at,   lowering->branches.at,
                           lowering->exits.at,      lowering->jumps.at,    lowering->conditions.at,
                           lowering->reads.at,      lowering->writes.at};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        free(lists[i]);
}

static bool lower(Lowering *lowering, Clocking clocking) {
    declare_design(lowering);
    run_items(lowering);
    apply_loads(lowering);
    if (!has_failed(lowering))
        join_wires(lowering);
    if (has_failed(lowering))
        return false;
    find_clock(lowering, clocking);
    join_registers(lowering);
    finish_checks(lowering);
    if (lowering->logic.is_full)
        return FAIL(lowering->diags, lowering->tree->top->place,
                    "the design has more than %d gates", MAX_NETS / 2);
    find_labels(lowering->source);
    emit_design(lowering);
    return !has_failed(lowering);
}

bool verilog_lower(Tree *tree, const Reading *reading) {
    Lowering lowering = {tree,
                         reading->diags,
                         reading->builder,
                         &reading->options->loads,
                         reading->options->searched,
                         NEW(Source, 1),
                         .clock = NO_LIT};
    lowering.source->strings = tree->lasting;
    tree->lasting = (Arena){0};
    builder_set_source(reading->builder, lowering.source, source_free);
    const bool ok = lower(&lowering, reading->options->clocking);
    lowering_free(&lowering);
    return ok;
}

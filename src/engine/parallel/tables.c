#include "engine/parallel/tables.h"

#include <math.h>

/* Costs are area flows: the tables below a variable, shared out among its readers. */
typedef struct {
    const Circuit *circuit;
    Table *best;
    float *costs;
    uint32_t *readers;
} Chooser;

uint8_t table_rows_over(const Table *table, const uint8_t *operands) {
    unsigned rows = 0;
    for (unsigned row = 0; row < 1U << table->count; row++) {
        unsigned where = table->rows >> row & 1 ? 0xff : 0;
        for (unsigned k = 0; k < table->count; k++)
            where &= row >> k & 1 ? operands[k] : ~(unsigned)operands[k];
        rows |= where;
    }
    return (uint8_t)rows;
}

/* Adds the operands of `part` to `whole`, and notes where they went. */
static bool take_operands(Table *whole, const Table *part, uint8_t *places) {
    for (unsigned k = 0; k < part->count; k++) {
        unsigned place = 0;
        while (place < whole->count && whole->operands[place] != part->operands[k])
            place++;
        if (place == TABLE_OPERANDS)
            return false;
        if (place == whole->count)
            whole->operands[whole->count++] = part->operands[k];
        places[k] = operand_rows(place);
    }
    return true;
}

static uint8_t negate_if(uint8_t rows, Lit lit) {
    return lit_negated(lit) ? (uint8_t)~rows : rows;
}

/* A literal as an operand, or opened up: into its gate, or into its best table. */
static unsigned list_views(const Chooser *chooser, Lit lit, Table *views) {
    const uint32_t var = lit_var(lit);
    views[0] = (Table){{var}, 1, negate_if(operand_rows(0), lit)};
    if (var < first_gate_var(chooser->circuit))
        return 1;
    views[1] = chooser->best[var];
    views[1].rows = negate_if(views[1].rows, lit);
    const Gate gate = circuit_gate(chooser->circuit, var);
    if (lit_var(gate.left) == lit_var(gate.right))
        return 2;
    const uint8_t rows =
        negate_if(operand_rows(0), gate.left) & negate_if(operand_rows(1), gate.right);
    views[2] = (Table){{lit_var(gate.left), lit_var(gate.right)}, 2, negate_if(rows, lit)};
    return 3;
}

static void try_pair(const Chooser *chooser, uint32_t var, const Table *left, const Table *right) {
    Table table = {0};
    uint8_t places[2][TABLE_OPERANDS] = {0};
    if (!take_operands(&table, left, places[0]) || !take_operands(&table, right, places[1]))
        return;
    float cost = 1;
    for (unsigned k = 0; k < table.count; k++)
        cost += chooser->costs[table.operands[k]] + 0.01F; /* fewer operands break a tie */
    if (cost >= chooser->costs[var])
        return;
    table.rows = table_rows_over(left, places[0]) & table_rows_over(right, places[1]);
    chooser->best[var] = table;
    chooser->costs[var] = cost;
}

static void choose(const Chooser *chooser, uint32_t var) {
    const Gate gate = circuit_gate(chooser->circuit, var);
    Table lefts[3];
    Table rights[3];
    const unsigned left_count = list_views(chooser, gate.left, lefts);
    const unsigned right_count = list_views(chooser, gate.right, rights);
    chooser->costs[var] = INFINITY;
    for (unsigned l = 0; l < left_count; l++)
        for (unsigned r = 0; r < right_count; r++)
            try_pair(chooser, var, &lefts[l], &rights[r]);
    chooser->costs[var] /= (float)chooser->readers[var];
}

Table *tables_choose(const Circuit *circuit, const VarList *gates, const LitList *roots) {
    const uint32_t vars = circuit_vars(circuit);
    const Chooser chooser = {circuit, NEW(Table, vars), NEW(float, vars), NEW(uint32_t, vars)};
    for (size_t i = 0; i < roots->count; i++)
        chooser.readers[lit_var(roots->at[i])]++;
    for (size_t i = 0; i < gates->count; i++) {
        chooser.readers[lit_var(circuit_gate(circuit, gates->at[i]).left)]++;
        chooser.readers[lit_var(circuit_gate(circuit, gates->at[i]).right)]++;
    }
    for (size_t i = 0; i < gates->count; i++)
        choose(&chooser, gates->at[i]);
    free(chooser.costs);
    free(chooser.readers);
    return chooser.best;
}

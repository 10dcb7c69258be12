/* Covers the gates of a two-valued circuit with truth tables of up to three operands.
 *
 * A multiplexer, an XOR or a wider AND then takes one step, where it took two or three. This uses
 * the laws of Boolean algebra, so it is not for runs with x. */
#ifndef ENGINE_PARALLEL_TABLES_H
#define ENGINE_PARALLEL_TABLES_H

#include "circuit/circuit.h"

enum {
    TABLE_OPERANDS = 3
};

typedef struct {
    uint32_t operands[TABLE_OPERANDS]; /* variables, all different */
    uint8_t count;
    uint8_t rows; /* bit r is the value when operand k is bit k of r */
} Table;

/* For each of these gates, which are in order, the table that looks cheapest. A gate has to be
 * computed only if it is a root, or an operand of a gate that has to be. The result is indexed by
 * variable, and the caller frees it. */
Table *tables_choose(const Circuit *circuit, const VarList *gates, const LitList *roots);

/* The rows of the same function, when operand k is given by the rows `operands[k]`. */
uint8_t table_rows_over(const Table *table, const uint8_t *operands);

/* The rows of the function that is just operand k. */
static inline uint8_t operand_rows(unsigned k) {
    return k == 0 ? 0xaa : k == 1 ? 0xcc : 0xf0;
}

#endif

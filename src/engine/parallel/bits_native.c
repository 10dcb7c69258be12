#include "engine/parallel/bits_native.h"

#include "engine/parallel/tables.h"

#include <string.h>

enum {
    REGISTERS = 32,
    SLOT_BYTES = 64,
    MOST_SLOTS = INT32_MAX / SLOT_BYTES,
};

#define NO_STEP UINT32_MAX

/* The numbers of rdi, rsi and rdx, in which the arguments arrive. */
typedef enum {
    IN_REGISTER = 0,
    IN_NOW = 7,
    IN_NEXT = 6,
    IN_SCRATCH = 2,
} Base;

typedef struct {
    Base base;
    uint32_t index; /* of the register or slot */
} Location;

/* Computes a gate's table, or stores a result. */
typedef struct {
    const BitResult *result;
    uint32_t var;
    uint32_t next_reads[TABLE_OPERANDS]; /* the step that reads each operand after this one */
} Step;

typedef struct {
    uint32_t next_read;
    uint32_t spill; /* 1 + its scratch slot, or 0 */
    uint8_t reg;    /* 1 + its register, or 0 */
    bool is_planned;
    bool is_negated; /* it is held so, as the result that it was computed for wants it */
} Held;

typedef struct {
    const Circuit *circuit;
    Table *tables;
    Held *held; /* by variable */
    VEC(Step) steps;
    uint32_t owners[REGISTERS]; /* 1 + a variable, or 0 */
    VarList spare_slots;
    uint32_t scratch;
    Text bytes;
} Compiler;

typedef enum {
    LOAD = 0x28,    /* vmovaps */
    STORE = 0x29,   /* vmovaps */
    TERNARY = 0x25, /* vpternlogd, which takes a byte of rows after it */
} Opcode;

static void emit(Compiler *compiler, Opcode opcode, unsigned reg, unsigned second, Location last) {
    const bool is_ternary = opcode == TERNARY;
    const unsigned rm = last.base == IN_REGISTER ? last.index : last.base;
    const unsigned mode = last.base == IN_REGISTER ? 3 : last.index <= INT8_MAX ? 1 : 2;
    const uint32_t offset = mode == 1 ? last.index : last.index * SLOT_BYTES;
    const unsigned high_bits = (reg & 8) << 4 | (rm & 24) << 2 | (reg & 16);
    uint8_t bytes[10] = {0x62,
                         (uint8_t)((high_bits ^ 0xf0) | (is_ternary ? 3 : 1)),
                         (uint8_t)((~second & 15) << 3 | 4 | is_ternary),
                         (uint8_t)(0x40 | (~second & 16) >> 1),
                         (uint8_t)opcode,
                         (uint8_t)(mode << 6 | (reg & 7) << 3 | (rm & 7))};
    memcpy(bytes + 6, &offset, sizeof offset);
    code_add(&compiler->bytes, bytes, mode == 3 ? 6 : mode == 1 ? 7 : 10);
}

static bool is_gate(const Compiler *compiler, uint32_t var) {
    return var >= first_gate_var(compiler->circuit);
}

/* Depth first, so that a value is read soon after it is made. */
static void plan_result(Compiler *compiler, const BitResult *result, VarList *stack) {
    const uint32_t root = lit_var(result->lit);
    if (is_gate(compiler, root) && !compiler->held[root].is_planned) {
        compiler->held[root].is_negated = lit_negated(result->lit);
        vec_push(stack, root);
    }
    while (stack->count) {
        const Table *table = &compiler->tables[vec_last(stack)];
        uint32_t waiting = 0;
        for (unsigned k = 0; k < table->count; k++)
            if (!compiler->held[table->operands[k]].is_planned && table->operands[k] > waiting)
                waiting = table->operands[k];
        if (is_gate(compiler, waiting)) {
            vec_push(stack, waiting);
        } else {
            const uint32_t var = stack->at[--stack->count];
            compiler->held[var].is_planned = true;
            vec_push(&compiler->steps, (Step){.var = var});
        }
    }
    vec_push(&compiler->steps, (Step){.result = result, .var = root});
}

static Table table_of(const Compiler *compiler, const Step *step) {
    return step->result ? (Table){{step->var}, 1, operand_rows(0)} : compiler->tables[step->var];
}

static void plan(Compiler *compiler, const BitResults *results) {
    VarList stack = {0};
    for (size_t i = 0; i < results->count; i++)
        plan_result(compiler, &results->at[i], &stack);
    vec_free(&stack);
    for (uint32_t var = 0; var < circuit_vars(compiler->circuit); var++)
        compiler->held[var].next_read = NO_STEP;
    for (uint32_t i = (uint32_t)compiler->steps.count; i-- > 0;) {
        const Table table = table_of(compiler, &compiler->steps.at[i]);
        for (unsigned k = 0; k < table.count; k++) {
            compiler->steps.at[i].next_reads[k] = compiler->held[table.operands[k]].next_read;
            compiler->held[table.operands[k]].next_read = i;
        }
    }
}

static Location locate(const Compiler *compiler, uint32_t var) {
    const Held *held = &compiler->held[var];
    return held->reg     ? (Location){IN_REGISTER, held->reg - 1U}
           : held->spill ? (Location){IN_SCRATCH, held->spill - 1}
                         : (Location){IN_NOW, var};
}

static void occupy(Compiler *compiler, unsigned reg, uint32_t var) {
    compiler->owners[reg] = var + 1;
    compiler->held[var].reg = (uint8_t)(reg + 1);
}

static void vacate(Compiler *compiler, uint32_t var) {
    if (compiler->held[var].reg)
        compiler->owners[compiler->held[var].reg - 1] = 0;
    compiler->held[var].reg = 0;
}

/* Gives up the value that is wanted last, which is never an operand of the present step. */
static unsigned free_register(Compiler *compiler) {
    unsigned chosen = 0;
    uint32_t latest = 0;
    for (unsigned reg = 0; reg < REGISTERS; reg++) {
        if (!compiler->owners[reg])
            return reg;
        const uint32_t read = compiler->held[compiler->owners[reg] - 1].next_read;
        chosen = read > latest ? reg : chosen;
        latest = read > latest ? read : latest;
    }
    const uint32_t var = compiler->owners[chosen] - 1;
    Held *held = &compiler->held[var];
    vacate(compiler, var);
    if (is_gate(compiler, var) && !held->spill) {
        VarList *spare = &compiler->spare_slots;
        held->spill = spare->count ? spare->at[--spare->count] : ++compiler->scratch;
        emit(compiler, STORE, chosen, 0, locate(compiler, var));
    }
    return chosen;
}

static unsigned fetch(Compiler *compiler, uint32_t var) {
    if (!compiler->held[var].reg) {
        const unsigned reg = free_register(compiler);
        emit(compiler, LOAD, reg, 0, locate(compiler, var));
        occupy(compiler, reg, var);
    }
    return compiler->held[var].reg - 1U;
}

static void finish_reading(Compiler *compiler, const Step *step, const Table *table) {
    for (unsigned k = 0; k < table->count; k++) {
        Held *held = &compiler->held[table->operands[k]];
        held->next_read = step->next_reads[k];
        if (held->next_read != NO_STEP)
            continue;
        vacate(compiler, table->operands[k]);
        if (held->spill)
            vec_push(&compiler->spare_slots, held->spill);
    }
}

/* The instruction's last operand may be in memory, and its first is overwritten. So the order is:
 * in memory, in a register that is needed again, and in one that is not. */
static void order_operands(const Compiler *compiler, const Step *step, const Table *table,
                           unsigned *order) {
    unsigned count = 0;
    for (unsigned wanted = 0; wanted < 3; wanted++)
        for (unsigned k = 0; k < table->count; k++)
            if (wanted == (!compiler->held[table->operands[k]].reg ? 0U
                           : step->next_reads[k] != NO_STEP        ? 1U
                                                                   : 2U))
                order[count++] = k;
}

static unsigned place_first_operand(Compiler *compiler, uint32_t var, uint32_t next_read) {
    if (next_read == NO_STEP && compiler->held[var].reg)
        return compiler->held[var].reg - 1U;
    const unsigned reg = free_register(compiler);
    emit(compiler, LOAD, reg, 0, locate(compiler, var));
    return reg;
}

/* Returns the register that then holds the table's value, or its negation. */
static unsigned compute(Compiler *compiler, const Step *step, bool negates) {
    const Table table = table_of(compiler, step);
    unsigned order[TABLE_OPERANDS] = {0};
    uint8_t operands[TABLE_OPERANDS] = {0};
    order_operands(compiler, step, &table, order);
    for (unsigned place = 0; place < table.count; place++)
        operands[order[place]] =
            operand_rows(place) ^
            (compiler->held[table.operands[order[place]]].is_negated ? 0xff : 0);
    const uint32_t last = table.operands[order[0]];
    const unsigned second = fetch(compiler, table.operands[order[table.count > 1]]);
    const unsigned first =
        table.count == TABLE_OPERANDS
            ? place_first_operand(compiler, table.operands[order[2]], step->next_reads[order[2]])
        : step->next_reads[order[table.count > 1]] == NO_STEP ? second
                                                              : free_register(compiler);
    emit(compiler, TERNARY, first, second, locate(compiler, last));
    const uint8_t rows = table_rows_over(&table, operands) ^ (negates ? 0xff : 0);
    code_add(&compiler->bytes, &rows, 1);
    finish_reading(compiler, step, &table);
    return first;
}

static void store_result(Compiler *compiler, const Step *step) {
    const BitResult *result = step->result;
    const Location to = {result->is_next ? IN_NEXT : IN_NOW, result->slot};
    if (compiler->held[step->var].is_negated != lit_negated(result->lit)) {
        emit(compiler, STORE, compute(compiler, step, lit_negated(result->lit)), 0, to);
        return;
    }
    const Table table = table_of(compiler, step);
    emit(compiler, STORE, fetch(compiler, step->var), 0, to);
    finish_reading(compiler, step, &table);
}

static bool has_avx512(void) {
#ifdef __x86_64__
    return HAS_SYSTEM_V_X86_64 && __builtin_cpu_supports("avx512f");
#else
    return false;
#endif
}

static Table *choose_tables(const Circuit *circuit, const VarList *gates,
                            const BitResults *results) {
    LitList roots = {0};
    for (size_t i = 0; i < results->count; i++)
        vec_push(&roots, results->at[i].lit);
    Table *tables = tables_choose(circuit, gates, &roots);
    vec_free(&roots);
    return tables;
}

Code bits_compile(const Circuit *circuit, const VarList *gates, const BitResults *results,
                  uint32_t *scratch) {
    if (!has_avx512() || circuit_vars(circuit) > MOST_SLOTS)
        return (Code){0};
    Compiler compiler = {.circuit = circuit,
                         .tables = choose_tables(circuit, gates, results),
                         .held = NEW(Held, circuit_vars(circuit))};
    plan(&compiler, results);
    code_start(&compiler.bytes);
    for (size_t i = 0; i < compiler.steps.count; i++) {
        const Step *step = &compiler.steps.at[i];
        if (step->result)
            store_result(&compiler, step);
        else
            occupy(&compiler, compute(&compiler, step, compiler.held[step->var].is_negated),
                   step->var);
    }
    code_add(&compiler.bytes, (uint8_t[]){0xc5, 0xf8, 0x77}, 3); /* vzeroupper */
    *scratch = compiler.scratch;
    free(compiler.tables);
    free(compiler.held);
    vec_free(&compiler.steps);
    vec_free(&compiler.spare_slots);
    return code_install(&compiler.bytes);
}

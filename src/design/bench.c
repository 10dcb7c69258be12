/* The ISCAS .bench format, with the additions that ABC reads and writes. */
#include "design/reader.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef enum {
    FUNCTION_AND,
    FUNCTION_OR,
    FUNCTION_XOR,
    FUNCTION_MUX,
    FUNCTION_TABLE,
    FUNCTION_LATCH,
    FUNCTION_LATCH_WITH_PINS,
} Function;

enum {
    MAX_TABLE_INPUTS = 16
};

typedef struct {
    const char *name;
    size_t least, most; /* operands */
    Function function;
    bool inverts;
    Level reset;
} GateType;

static const GateType gate_types[] = {
    {"AND", 1, SIZE_MAX, FUNCTION_AND, false, LEVEL_X},
    {"NAND", 1, SIZE_MAX, FUNCTION_AND, true, LEVEL_X},
    {"OR", 1, SIZE_MAX, FUNCTION_OR, false, LEVEL_X},
    {"NOR", 1, SIZE_MAX, FUNCTION_OR, true, LEVEL_X},
    {"XOR", 1, SIZE_MAX, FUNCTION_XOR, false, LEVEL_X},
    {"XNOR", 1, SIZE_MAX, FUNCTION_XOR, true, LEVEL_X},
    {"NXOR", 1, SIZE_MAX, FUNCTION_XOR, true, LEVEL_X},
    {"BUF", 1, 1, FUNCTION_AND, false, LEVEL_X},
    {"BUFF", 1, 1, FUNCTION_AND, false, LEVEL_X},
    {"NOT", 1, 1, FUNCTION_AND, true, LEVEL_X},
    {"VDD", 0, 0, FUNCTION_AND, false, LEVEL_X},
    {"GND", 0, 0, FUNCTION_AND, true, LEVEL_X},
    {"MUX", 3, 3, FUNCTION_MUX, false, LEVEL_X},
    {"LUT", 0, MAX_TABLE_INPUTS, FUNCTION_TABLE, false, LEVEL_X},
    {"DFF", 1, 1, FUNCTION_LATCH, false, LEVEL_X},
    {"DFF0", 1, 1, FUNCTION_LATCH, false, LEVEL_0},
    {"DFF1", 1, 1, FUNCTION_LATCH, false, LEVEL_1},
    {"DFFRSE", 5, 5, FUNCTION_LATCH_WITH_PINS, false, LEVEL_X},
};

typedef struct {
    const Reading *reading;
    Builder *builder;
    Names names;
    LitList nets; /* by name */
    VEC(const char *) arguments;
    LitList operands;
} Bench;

static Lit net_named(Bench *bench, const char *name) {
    const NameId id = names_add(&bench->names, name);
    if (id >= bench->nets.count)
        vec_push(&bench->nets, builder_named_net(bench->builder, name));
    return bench->nets.at[id];
}

static bool check_name(const Bench *bench, const char *name) {
    if (!*name)
        return REJECT(bench->reading, "a name is missing");
    if (strpbrk(name, " \t,="))
        return REJECT(bench->reading, "'%.40s' is not one name", name);
    return true;
}

/* Cuts `HEAD(a, b)` down to its head, and fills the arguments. */
static bool split_call(Bench *bench, char *call) {
    bench->arguments.count = 0;
    char *open = strchr(call, '(');
    if (!open)
        return true;
    char *close = strrchr(open, ')');
    if (!close)
        return REJECT(bench->reading, "the ')' is missing");
    if (close[1])
        return REJECT(bench->reading, "unexpected '%.40s' after the ')'", trim(close + 1));
    *open = *close = '\0';
    char *rest = trim(open + 1);
    for (rest = *rest ? rest : NULL; rest;) {
        vec_push(&bench->arguments, trim(strsep(&rest, ",")));
        if (!check_name(bench, vec_last(&bench->arguments)))
            return false;
    }
    return true;
}

/* Bit `row` of a hexadecimal number. */
static bool table_bit(const char *digits, size_t length, size_t row) {
    if (row / 4 >= length)
        return false;
    const int digit = tolower((unsigned char)digits[length - 1 - row / 4]);
    return (digit <= '9' ? digit - '0' : digit - 'a' + 10) >> row % 4 & 1;
}

/* A table says nothing of gates. We decide on each input in turn, the first one innermost, in a
 * way that gives ANDs, ORs and their inversions their usual behaviour on x. */
static bool build_table(Bench *bench, const char *table, Lit *result) {
    const bool has_prefix = table && strncasecmp(table, "0x", 2) == 0;
    const char *digits = has_prefix ? table + 2 : "";
    const size_t length = strlen(digits);
    if (!length || strspn(digits, "0123456789abcdefABCDEF") != length)
        return REJECT(bench->reading, "LUT needs a table such as 0x8 before its '('");
    size_t rows = (size_t)1 << bench->operands.count;
    for (size_t row = rows; row < 4 * length; row++)
        if (table_bit(digits, length, row))
            return REJECT(bench->reading, "the table %.40s has more than %zu rows", table, rows);
    Lit *lits = NEW(Lit, rows);
    for (size_t row = 0; row < rows; row++)
        lits[row] = table_bit(digits, length, row) ? LIT_TRUE : LIT_FALSE;
    for (size_t input = 0; (rows /= 2) > 0; input++)
        for (size_t row = 0; row < rows; row++)
            lits[row] = builder_choose(bench->builder, bench->operands.at[input], lits[2 * row + 1],
                                       lits[2 * row]);
    *result = lits[0];
    free(lits);
    return true;
}

static bool build_logic(Bench *bench, Function function, const char *table, Lit *result) {
    LitList *operands = &bench->operands;
    switch (function) {
    case FUNCTION_TABLE:
        return build_table(bench, table, result);
    case FUNCTION_MUX:
        *result = builder_mux(bench->builder, operands->at[0], operands->at[1], operands->at[2]);
        return true;
    case FUNCTION_XOR:
        *result = operands->at[0];
        for (size_t i = 1; i < operands->count; i++)
            *result = builder_xor(bench->builder, *result, operands->at[i]);
        return true;
    case FUNCTION_OR:
        *result = builder_or_all(bench->builder, operands);
        return true;
    default:
        *result = builder_and_all(bench->builder, operands);
        return true;
    }
}

/* ABC writes every latch as DFFRSE(d, gnd, gnd, gnd, gnd), and gives the pins no meaning. */
static bool check_unused_pins(const Bench *bench) {
    for (size_t i = 1; i < bench->arguments.count; i++)
        if (strcasecmp(bench->arguments.at[i], "gnd") != 0)
            return REJECT(bench->reading,
                          "DFFRSE is supported only with its last four pins at gnd");
    return true;
}

static const GateType *find_type(const Bench *bench, const char *name) {
    const size_t count = bench->arguments.count;
    for (const GateType *type = gate_types; type < gate_types + COUNT_OF(gate_types); type++) {
        if (strcasecmp(type->name, name) != 0)
            continue;
        if (count >= type->least && count <= type->most)
            return type;
        const size_t bound = count < type->least ? type->least : type->most;
        const char *side = count < type->least ? "at least " : "at most ";
        (void)REJECT(bench->reading, "%s takes %s%zu operand%s, found %zu", type->name,
                     type->least == type->most ? "" : side, bound, plural(bound), count);
        return NULL;
    }
    (void)REJECT(bench->reading, "unknown gate type '%.40s'", name);
    return NULL;
}

static bool read_gate(Bench *bench, const char *name, char *call) {
    if (!check_name(bench, name) || !split_call(bench, call))
        return false;
    const char *type_name = next_word(&call);
    const GateType *type = find_type(bench, type_name ? type_name : "");
    if (!type)
        return false;
    const char *table = type->function == FUNCTION_TABLE ? next_word(&call) : NULL;
    if (*trim(call))
        return REJECT(bench->reading, "unexpected '%.40s' after %s", trim(call), type->name);
    const Lit net = net_named(bench, name);
    if (type->function >= FUNCTION_LATCH)
        return check_unused_pins(bench) &&
               builder_latch(bench->builder, net, net_named(bench, bench->arguments.at[0]),
                             type->reset);
    bench->operands.count = 0;
    for (size_t i = 0; i < bench->arguments.count; i++)
        vec_push(&bench->operands, net_named(bench, bench->arguments.at[i]));
    Lit result = 0;
    return build_logic(bench, type->function, table, &result) &&
           builder_drive(bench->builder, net, lit_not_if(result, type->inverts));
}

static bool read_port(Bench *bench, char *line) {
    if (!split_call(bench, line))
        return false;
    const bool is_input = strcasecmp(trim(line), "INPUT") == 0;
    if (!is_input && strcasecmp(line, "OUTPUT") != 0)
        return REJECT(bench->reading,
                      "expected INPUT(name), OUTPUT(name) or name = GATE(...), found '%.40s'",
                      line);
    if (bench->arguments.count != 1)
        return REJECT(bench->reading, "%s takes one name, found %zu", line, bench->arguments.count);
    const Lit net = net_named(bench, bench->arguments.at[0]);
    if (is_input)
        return builder_input(bench->builder, net);
    builder_port(bench->builder, SIGNAL_OUTPUT, net);
    return true;
}

static bool read_bench(const Reading *reading) {
    Bench bench = {.reading = reading, .builder = reading->builder};
    bool ok = true;
    for (char *line; ok && (line = input_line(reading->input));) {
        builder_at_line(bench.builder, input_place(reading->input).line);
        char *call = trim(strsep(&line, "#"));
        char *head = strsep(&call, "=");
        if (call)
            ok = read_gate(&bench, trim(head), call);
        else if (*head)
            ok = read_port(&bench, head);
    }
    names_free(&bench.names);
    vec_free(&bench.nets);
    vec_free(&bench.arguments);
    vec_free(&bench.operands);
    return ok;
}

static bool is_bench_statement(const char *line) {
    const size_t length = strcspn(line, " \t(=");
    const char after = line[length + strspn(line + length, " \t")];
    const bool is_port = (length == 5 && strncasecmp(line, "INPUT", length) == 0) ||
                         (length == 6 && strncasecmp(line, "OUTPUT", length) == 0);
    return length && after == (is_port ? '(' : '=');
}

const DesignFormat bench_format = {"ISCAS .bench", TAKES_NEITHER, is_bench_statement, read_bench};

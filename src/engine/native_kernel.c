/* Writes a schedule out as one x86-64 function without a branch.
 *
 * Four gates in five have a single reader. Each tree of those is computed in registers and only
 * its root is stored, so a gate costs little more than one `minsd` with its operand's address built
 * in, where a loop must also load the addresses and store every result. It needs only SSE2, which
 * every x86-64 has. The memory is never writable and executable at once. */
#include "engine/kernel.h"

#include <sys/mman.h>

#if defined(__x86_64__) && defined(__LP64__) && !defined(__CYGWIN__)
#define HAS_SYSTEM_V_X86_64 true
#else
#define HAS_SYSTEM_V_X86_64 false
#endif

/* The slots arrive in rdi and the sign mask in xmm0. Trees use xmm1 to xmm7, which need no prefix
 * byte. */
typedef void Function(Slot *slots, double sign_mask);

enum {
    SIGN_REGISTER = 0,
    FIRST_REGISTER = 1,
    REGISTERS = 7,
    /* A taller tree is cut: its gates wait on each other, and emit_tree recurses on them. */
    MAX_TREE_HEIGHT = 12,
};

typedef enum {
    LOAD = 0x10,
    STORE = 0x11,
    MINIMUM = 0x5d,
    MAXIMUM = 0x5f,
} Opcode;

typedef struct {
    uint8_t registers; /* that its tree needs; 0 for a variable that is read from a slot */
    uint8_t height;
} Tree;

typedef struct {
    Schedule *schedule;
    Tree *trees; /* by variable */
    Text code;
} Writer;

typedef struct {
    void *memory;
    size_t size;
    Function *function;
} Program;

static void emit(Writer *writer, const uint8_t *bytes, size_t length) {
    text_add_bytes(&writer->code, (const char *)bytes, length);
}

/* op xmmR, [rdi + offset] */
static void emit_on_slot(Writer *writer, Opcode opcode, unsigned reg, uint32_t slot) {
    const uint32_t offset = slot * (uint32_t)sizeof(Slot);
    uint8_t bytes[8] = {0xf2, 0x0f, (uint8_t)opcode, (uint8_t)(0x87 | reg << 3)};
    memcpy(bytes + 4, &offset, sizeof offset);
    emit(writer, bytes, sizeof bytes);
}

/* op xmmR, xmmR+1 */
static void emit_on_next_register(Writer *writer, Opcode opcode, unsigned reg) {
    emit(writer, (uint8_t[]){0xf2, 0x0f, (uint8_t)opcode, (uint8_t)(0xc0 | reg << 3 | (reg + 1))},
         4);
}

/* xorps xmmR, xmm0 */
static void emit_negation(Writer *writer, unsigned reg) {
    emit(writer, (uint8_t[]){0x0f, 0x57, (uint8_t)(0xc0 | reg << 3 | SIGN_REGISTER)}, 3);
}

static Tree tree_of(const Writer *writer, Lit lit) {
    return writer->trees[lit_var(lit)];
}

/* Leaves the literal's value in the register, or its negation; returns whether it is negated.
 * Either will do, as -min(a, b) is max(-a, -b). */
static bool emit_tree(Writer *writer, Lit lit, unsigned reg) { /* NOLINT(misc-no-recursion) */
    if (!tree_of(writer, lit).registers) {
        const Probe probe = schedule_probe(writer->schedule, lit);
        emit_on_slot(writer, LOAD, reg, probe >> 1);
        return probe & 1;
    }
    Gate gate = circuit_gate(writer->schedule->circuit, lit_var(lit));
    if (tree_of(writer, gate.left).registers < tree_of(writer, gate.right).registers)
        gate = (Gate){gate.right, gate.left};
    const bool left_negated = emit_tree(writer, gate.left, reg);
    const bool in_slot = !tree_of(writer, gate.right).registers;
    const Probe probe = schedule_probe(writer->schedule, gate.right);
    const bool negated = in_slot ? probe & 1 : emit_tree(writer, gate.right, reg + 1);
    if (left_negated != negated)
        emit_negation(writer, reg);
    if (in_slot)
        emit_on_slot(writer, negated ? MAXIMUM : MINIMUM, reg, probe >> 1);
    else
        emit_on_next_register(writer, negated ? MAXIMUM : MINIMUM, reg);
    return negated != lit_negated(lit);
}

/* The gate joins the tree of its reader if it can, and is computed and stored otherwise. */
static void place_gate(Writer *writer, uint32_t var) {
    const Tree a = tree_of(writer, circuit_gate(writer->schedule->circuit, var).left);
    const Tree b = tree_of(writer, circuit_gate(writer->schedule->circuit, var).right);
    Tree *tree = &writer->trees[var];
    tree->registers = a.registers > b.registers ? a.registers : b.registers;
    if (a.registers == b.registers)
        tree->registers++;
    tree->height = (a.height > b.height ? a.height : b.height) + 1;
    if (writer->schedule->readers[var] < SHARED && tree->registers < REGISTERS &&
        tree->height < MAX_TREE_HEIGHT)
        return;
    const bool negated = emit_tree(writer, var_lit(var), FIRST_REGISTER);
    emit_on_slot(writer, STORE, FIRST_REGISTER, schedule_store(writer->schedule, var, negated));
    *tree = (Tree){0};
}

static Text write_function(Schedule *schedule) {
    const Circuit *circuit = schedule->circuit;
    Writer writer = {.schedule = schedule, .trees = NEW(Tree, circuit_vars(circuit))};
    emit(&writer, (uint8_t[]){0xf3, 0x0f, 0x1e, 0xfa}, 4); /* endbr64 */
    for (size_t i = 0; i < schedule->order.count; i++)
        place_gate(&writer, schedule->order.at[i]);
    for (uint32_t i = 0; i < circuit->latches.count; i++) {
        if (emit_tree(&writer, circuit->latches.at[i].next, FIRST_REGISTER))
            emit_negation(&writer, FIRST_REGISTER);
        emit_on_slot(&writer, STORE, FIRST_REGISTER, first_next_slot(circuit) + i);
    }
    emit(&writer, (uint8_t[]){0xc3}, 1); /* ret */
    free(writer.trees);
    return writer.code;
}

/* NULL where a security policy forbids making memory executable. */
static Program *install(const Text *code) {
    void *memory =
        mmap(NULL, code->count, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        return NULL;
    memcpy(memory, text_string(code), code->count);
    if (mprotect(memory, code->count, PROT_READ | PROT_EXEC) != 0) {
        munmap(memory, code->count);
        return NULL;
    }
    Program *program = NEW(Program, 1);
    *program = (Program){.memory = memory, .size = code->count};
    memcpy(&program->function, &memory, sizeof memory); /* ISO C has no cast for this */
    return program;
}

static void *prepare(Schedule *schedule) {
    _Static_assert((MAX_NETS + 1LL + MAX_SOURCES) * sizeof(Slot) <= INT32_MAX, "offsets must fit");
    if (!HAS_SYSTEM_V_X86_64)
        return NULL;
    Text code = write_function(schedule);
    Program *program = install(&code);
    vec_free(&code);
    return program;
}

/* The function has none of the type information that this sanitizer looks for before it. */
#ifdef __clang__
__attribute__((no_sanitize("function")))
#endif
static void
settle(const void *self, Slot *slots) {
    ((const Program *)self)->function(slots, -0.0);
}

static void release(void *self) {
    Program *program = self;
    munmap(program->memory, program->size);
    free(program);
}

const Kernel native_kernel = {"native", prepare, settle, release};

/* Writes a schedule out as one x86-64 function without a branch.
 *
 * Four gates in five have a single reader. Each tree of those is computed in registers and only
 * its root is stored, so a gate costs little more than one `minsd` with its operand's address built
 * in, where a loop must also load the addresses and store every result. It needs only SSE2, which
 * every x86-64 has. */
#include "engine/code.h"
#include "engine/kernel.h"

/* The slots arrive in rdi, a Raising in rsi, rdx and rcx, and the sign mask in xmm0. Trees use xmm1
 * to xmm7, which need no prefix byte. */
typedef void Function(Slot *slots, uint64_t shift, uint64_t span, uint64_t step, double sign_mask);

enum {
    SIGN_REGISTER = 0,
    FIRST_REGISTER = 1,
    REGISTERS = 7,
    /* A taller tree is cut: its gates wait on each other, and emit_tree recurses on them. */
    MAX_TREE_HEIGHT = 12,
    MOST_CACHED_GATES = 40000, /* whose code and values fit a second-level cache of 1 MiB */
    CACHE_LINE = 64,
    PREFETCH_DISTANCE = 8192,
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
    size_t next_prefetch; /* in the code; SIZE_MAX for none */
} Writer;

/* A processor fetches instructions from beyond its second-level cache one line at a time, and
 * that cache holds data and code alike. So large code asks for itself ahead, as data. */
static void emit(Writer *writer, const uint8_t *bytes, size_t length) {
    if (writer->code.count >= writer->next_prefetch) {
        uint8_t prefetch[7] = {0x0f, 0x18, 0x15}; /* prefetcht1 [rip + offset] */
        const uint32_t offset =
            (uint32_t)(writer->next_prefetch + PREFETCH_DISTANCE - writer->code.count);
        memcpy(prefetch + 3, &offset, sizeof offset);
        code_add(&writer->code, prefetch, sizeof prefetch);
        writer->next_prefetch += CACHE_LINE;
    }
    code_add(&writer->code, bytes, length);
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

/* A select is always stored, as many gates read it. Raising does not depend on the sign. */
static void place_select(Writer *writer, uint32_t var) {
    static const uint8_t raise[] = {
        0x66, 0x48, 0x0f, 0x7e, 0xc0 | FIRST_REGISTER << 3, /* movq rax, xmm1 */
        0x4c, 0x8d, 0x04, 0x46,                             /* lea r8, [rsi + 2 * rax] */
        0x49, 0x39, 0xd0,                                   /* cmp r8, rdx */
        0x4c, 0x8d, 0x04, 0x08,                             /* lea r8, [rax + rcx] */
        0x49, 0x0f, 0x42, 0xc0,                             /* cmovb rax, r8 */
    };
    const bool negated =
        emit_tree(writer, circuit_gate(writer->schedule->circuit, var).left, FIRST_REGISTER);
    const uint32_t offset = schedule_store(writer->schedule, var, negated) * (uint32_t)sizeof(Slot);
    uint8_t store[7] = {0x48, 0x89, 0x87}; /* mov [rdi + offset], rax */
    memcpy(store + 3, &offset, sizeof offset);
    emit(writer, raise, sizeof raise);
    emit(writer, store, sizeof store);
}

static Text write_function(Schedule *schedule) {
    const Circuit *circuit = schedule->circuit;
    Writer writer = {.schedule = schedule, .trees = NEW(Tree, circuit_vars(circuit))};
    code_start(&writer.code);
    writer.next_prefetch = schedule->order.count > MOST_CACHED_GATES ? 0 : SIZE_MAX;
    for (size_t i = 0; i < schedule->order.count; i++) {
        const uint32_t var = schedule->order.at[i];
        (gate_is_select(circuit_gate(circuit, var)) ? place_select : place_gate)(&writer, var);
    }
    for (uint32_t i = 0; i < circuit->latches.count; i++) {
        if (emit_tree(&writer, circuit->latches.at[i].next, FIRST_REGISTER))
            emit_negation(&writer, FIRST_REGISTER);
        emit_on_slot(&writer, STORE, FIRST_REGISTER, first_next_slot(circuit) + i);
    }
    free(writer.trees);
    return writer.code;
}

static void *prepare(Schedule *schedule) {
    _Static_assert((MAX_NETS + 1LL + MAX_SOURCES) * sizeof(Slot) <= INT32_MAX, "offsets must fit");
    if (!HAS_SYSTEM_V_X86_64)
        return NULL;
    Text bytes = write_function(schedule);
    const Code code = code_install(&bytes);
    return code.entry ? memcpy(NEW(Code, 1), &code, sizeof code) : NULL;
}

CALLS_CODE static void settle(const void *self, Slot *slots, bool raises_selects) {
    const Raising raising = slot_raising(raises_selects);
    ((Function *)((const Code *)self)->entry)(slots, raising.shift, raising.span, raising.step,
                                              -0.0);
}

static void release(void *self) {
    code_free(self);
    free(self);
}

const Kernel native_kernel = {"native", prepare, settle, release};

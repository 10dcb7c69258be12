#include "engine/bits.h"

/* One loop for each width. An operand is negated by a mask, so that there is no branch to miss. */
#define DEFINE_LOOP(name, bytes)                                                                   \
    static void name(Bits *slots, const BitOps *ops) {                                             \
        typedef uint64_t Part __attribute__((vector_size(bytes), may_alias));                      \
        static const Bits masks[2] __attribute__((aligned(64))) = {                                \
            {0}, {~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL}};                        \
        for (const BitOp *op = ops->at, *end = op + ops->count; op != end; op++) {                 \
            const Part *left = (const Part *)(slots + op->left / 2);                               \
            const Part *right = (const Part *)(slots + op->right / 2);                             \
            const Part left_mask = *(const Part *)(masks + op->left % 2);                          \
            const Part right_mask = *(const Part *)(masks + op->right % 2);                        \
            Part *to = (Part *)(slots + op->to / 2);                                               \
            _Pragma("GCC unroll 4") for (size_t i = 0; i < sizeof(Bits) / (bytes); i++) to[i] =    \
                (left[i] ^ left_mask) & (right[i] ^ right_mask);                                   \
        }                                                                                          \
    }

DEFINE_LOOP(execute_portable, 16)

#ifdef __x86_64__
static void execute_256(Bits *slots, const BitOps *ops) __attribute__((target("avx2")));
static void execute_512(Bits *slots, const BitOps *ops) __attribute__((target("avx512f")));
DEFINE_LOOP(execute_256, 32)

DEFINE_LOOP(execute_512, 64)
#endif

static void choose_loop(BitEngine *engine, VectorWidth width) {
    engine->execute = execute_portable;
#ifdef __x86_64__
    if (width <= WIDTH_256 && __builtin_cpu_supports("avx2"))
        engine->execute = execute_256;
    if (width == WIDTH_512 && __builtin_cpu_supports("avx512f"))
        engine->execute = execute_512;
#else
    (void)width;
#endif
}

static uint32_t operand(const BitEngine *engine, Lit lit) {
    return lit_not_if(var_lit(engine->slot_of[lit_var(lit)]), lit_negated(lit));
}

/* For each variable, the last gate that reads it; 0 if it must stay. The caller frees them. */
static uint32_t *find_last_readers(const Circuit *circuit, const Cone *cone, const LitList *roots) {
    uint32_t *last = NEW(uint32_t, circuit_vars(circuit));
    for (size_t i = 0; i < cone->gates.count; i++) {
        const Gate gate = circuit_gate(circuit, cone->gates.at[i]);
        last[lit_var(gate.left)] = last[lit_var(gate.right)] = cone->gates.at[i];
    }
    for (uint32_t var = 0; var < first_gate_var(circuit); var++)
        last[var] = 0;
    for (size_t i = 0; i < cone->latches.count; i++)
        last[lit_var(circuit_next(circuit, cone->latches.at[i]))] = 0;
    for (size_t i = 0; i < roots->count; i++)
        last[lit_var(roots->at[i])] = 0;
    return last;
}

/* Returns the number of slots. */
static uint32_t plan_gates(BitEngine *engine, const Circuit *circuit, const LitList *roots,
                           bool keeps_all) {
    uint32_t *last = find_last_readers(circuit, &engine->cone, roots);
    uint32_t slots = first_gate_var(circuit);
    VarList spare = {0};
    for (size_t i = 0; i < engine->cone.gates.count; i++) {
        const uint32_t var = engine->cone.gates.at[i];
        const Gate gate = circuit_gate(circuit, var);
        const uint32_t read[] = {lit_var(gate.left), lit_var(gate.right)};
        for (size_t k = 0; k < 2 && !keeps_all; k++)
            if (last[read[k]] == var && (k == 0 || read[0] != read[1]))
                vec_push(&spare, engine->slot_of[read[k]]);
        engine->slot_of[var] = spare.count ? spare.at[--spare.count] : slots++;
        vec_push(&engine->gates, (BitOp){operand(engine, var_lit(var)), operand(engine, gate.left),
                                         operand(engine, gate.right)});
    }
    vec_free(&spare);
    free(last);
    return slots;
}

/* A latch that reads another gets its value through a slot of its own, so that all step at once. */
static uint32_t plan_steps(BitEngine *engine, const Circuit *circuit, uint32_t slots) {
    const VarList *latches = &engine->cone.latches;
    uint32_t *from = NEW(uint32_t, latches->count);
    for (size_t i = 0; i < latches->count; i++) {
        const Lit next = circuit_next(circuit, latches->at[i]);
        from[i] = operand(engine, next);
        if (lit_var(next) < first_latch_var(circuit) || lit_var(next) >= first_gate_var(circuit))
            continue;
        vec_push(&engine->steps, (BitOp){var_lit(slots), from[i], from[i]});
        from[i] = var_lit(slots++);
    }
    for (size_t i = 0; i < latches->count; i++)
        vec_push(&engine->steps, (BitOp){var_lit(latches->at[i]), from[i], from[i]});
    free(from);
    return slots;
}

BitEngine bits_make(const Circuit *circuit, const LitList *roots, bool keeps_all,
                    VectorWidth width) {
    BitEngine engine = {cone_make(circuit, roots), .slot_of = NEW(uint32_t, circuit_vars(circuit))};
    vec_reserve(&engine.gates, engine.cone.gates.count);
    vec_reserve(&engine.steps, engine.cone.latches.count);
    for (uint32_t var = 0; var < first_gate_var(circuit); var++)
        engine.slot_of[var] = var;
    const uint32_t slots =
        plan_steps(&engine, circuit, plan_gates(&engine, circuit, roots, keeps_all));
    char *memory = mem_alloc((size_t)slots + 1, sizeof(Bits));
    engine.memory = memory;
    engine.slots = (Bits *)(memory + -(uintptr_t)memory % sizeof(Bits));
    choose_loop(&engine, width);
    return engine;
}

void bits_free(BitEngine *engine) {
    cone_free(&engine->cone);
    vec_free(&engine->gates);
    vec_free(&engine->steps);
    free(engine->slot_of);
    free(engine->memory);
}

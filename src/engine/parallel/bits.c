#include "engine/parallel/bits.h"

#include <string.h>

enum {
    WINDOW = 4096 /* gates */
};

#define STRETCH(result)                                                                            \
    for (; op != end; op++) {                                                                      \
        const Part *a = (const Part *)(words + op->left);                                          \
        const Part *b = (const Part *)(words + op->right);                                         \
        Part *to = (Part *)(words + op->to);                                                       \
        _Pragma("GCC unroll 4") for (size_t i = 0; i < sizeof(Bits) / sizeof(Part); i++) to[i] =   \
            (result);                                                                              \
    }

/* The same loops for each width. */
#define DEFINE_LOOP(name, bytes)                                                                   \
    static void name(Bits *slots, const BitOps *ops) {                                             \
        typedef uint64_t Part __attribute__((vector_size(bytes), may_alias));                      \
        uint64_t *words = (uint64_t *)slots;                                                       \
        const BitOp *op = ops->list.at;                                                            \
        for (size_t k = 0; k < ops->stretches.count; k++) {                                        \
            const BitStretch stretch = ops->stretches.at[k];                                       \
            const BitOp *end = op + stretch.count;                                                 \
            if (stretch.negations == 0) {                                                          \
                STRETCH(a[i] & b[i])                                                               \
            } else if (stretch.negations == 1) {                                                   \
                STRETCH(a[i] & ~b[i])                                                              \
            } else {                                                                               \
                STRETCH(~(a[i] | b[i]))                                                            \
            }                                                                                      \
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

/* Twice a slot, plus 1 when it is to be negated. */
static Lit operand(const BitEngine *engine, Lit lit) {
    return lit_not_if(var_lit(engine->slot_of[lit_var(lit)]), lit_negated(lit));
}

static uint32_t negations(Lit a, Lit b) {
    return (uint32_t)lit_negated(a) + lit_negated(b);
}

static void add_op(BitOps *ops, uint32_t to, Lit a, Lit b) {
    const Lit left = lit_negated(a) ? b : a;
    const Lit right = lit_negated(a) ? a : b;
    vec_push(&ops->list,
             (BitOp){to * BIT_WORDS, lit_var(left) * BIT_WORDS, lit_var(right) * BIT_WORDS});
    if (!ops->stretches.count || vec_last(&ops->stretches).negations != negations(a, b))
        vec_push(&ops->stretches, (BitStretch){0, negations(a, b)});
    vec_last(&ops->stretches).count++;
}

/* Gates of one level do not wait for each other, and those of one kind share a loop. Doing that
 * only within windows of the circuit's own order keeps operands in the cache. */
static VarList order_gates(const Circuit *circuit, const VarList *gates) {
    uint32_t *levels = NEW(uint32_t, circuit_vars(circuit));
    VEC(uint64_t) keys = {0};
    uint32_t floor = 0;
    uint32_t top = 0;
    for (size_t i = 0; i < gates->count; i++) {
        const Gate gate = circuit_gate(circuit, gates->at[i]);
        const uint32_t left = levels[lit_var(gate.left)];
        const uint32_t right = levels[lit_var(gate.right)];
        const uint32_t below = left > right ? left : right;
        floor = i % WINDOW ? floor : top;
        const uint32_t level = levels[gates->at[i]] = 1 + (below > floor ? below : floor);
        const uint32_t kind = negations(gate.left, gate.right);
        top = level > top ? level : top;
        /* Every other level runs backwards, so that two stretches join. */
        vec_push(&keys,
                 ((uint64_t)level << 2 | (level % 2 ? kind : 2 - kind)) << 32 | gates->at[i]);
    }
    vec_sort(&keys, compare_uint64);
    VarList order = {0};
    for (size_t i = 0; i < keys.count; i++)
        vec_push(&order, (uint32_t)keys.at[i]);
    vec_free(&keys);
    free(levels);
    return order;
}

/* For each variable, the last gate that reads it; 0 if it must stay. The caller frees them. */
static uint32_t *find_last_readers(const Circuit *circuit, const Cone *cone, const VarList *order,
                                   const LitList *roots) {
    uint32_t *last = NEW(uint32_t, circuit_vars(circuit));
    for (size_t i = 0; i < order->count; i++) {
        const Gate gate = circuit_gate(circuit, order->at[i]);
        last[lit_var(gate.left)] = last[lit_var(gate.right)] = order->at[i];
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
    VarList order = order_gates(circuit, &engine->cone.gates);
    uint32_t *last = find_last_readers(circuit, &engine->cone, &order, roots);
    uint32_t slots = first_gate_var(circuit);
    VarList spare = {0};
    for (size_t i = 0; i < order.count; i++) {
        const uint32_t var = order.at[i];
        const Gate gate = circuit_gate(circuit, var);
        const uint32_t read[] = {lit_var(gate.left), lit_var(gate.right)};
        for (size_t k = 0; k < 2 && !keeps_all; k++)
            if (last[read[k]] == var && (k == 0 || read[0] != read[1]))
                vec_push(&spare, engine->slot_of[read[k]]);
        engine->slot_of[var] = spare.count ? spare.at[--spare.count] : slots++;
        add_op(&engine->gates, engine->slot_of[var], operand(engine, gate.left),
               operand(engine, gate.right));
    }
    vec_free(&order);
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
        add_op(&engine->steps, slots, from[i], from[i]);
        from[i] = var_lit(slots++);
    }
    for (unsigned negated = 0; negated < 2; negated++)
        for (size_t i = 0; i < latches->count; i++)
            if (lit_negated(from[i]) == negated)
                add_op(&engine->steps, latches->at[i], from[i], from[i]);
    free(from);
    return slots;
}

static void allocate_slots(BitEngine *engine, size_t count) {
    char *memory = mem_alloc(count + 1, sizeof(Bits));
    engine->memory = memory;
    engine->slots = (Bits *)(memory + -(uintptr_t)memory % sizeof(Bits));
}

static bool make_native(BitEngine *engine, const Circuit *circuit, const LitList *roots) {
    BitResults results = {0};
    uint32_t slots = first_gate_var(circuit);
    for (size_t i = 0; i < engine->cone.latches.count; i++) {
        const uint32_t latch = engine->cone.latches.at[i];
        vec_push(&results, (BitResult){circuit_next(circuit, latch), true, latch});
    }
    for (size_t i = 0; i < roots->count; i++) {
        const uint32_t var = lit_var(roots->at[i]);
        if (var && !engine->slot_of[var]) {
            engine->slot_of[var] = slots;
            vec_push(&results, (BitResult){var_lit(var), false, slots++});
        }
    }
    uint32_t scratch = 0;
    engine->code = bits_compile(circuit, &engine->cone.gates, &results, &scratch);
    vec_free(&results);
    if (!engine->code.entry)
        return false;
    allocate_slots(engine, 2 * (size_t)slots + scratch);
    engine->next = engine->slots + slots;
    engine->scratch = engine->next + slots;
    engine->first_latch = first_latch_var(circuit);
    return true;
}

BitEngine bits_make(const Circuit *circuit, const LitList *roots, bool keeps_all,
                    VectorWidth width) {
    BitEngine engine = {cone_make(circuit, roots), .slot_of = NEW(uint32_t, circuit_vars(circuit))};
    for (uint32_t var = 0; var < first_gate_var(circuit); var++)
        engine.slot_of[var] = var;
    if (width == WIDTH_512 && !keeps_all && make_native(&engine, circuit, roots))
        return engine;
    allocate_slots(&engine,
                   plan_steps(&engine, circuit, plan_gates(&engine, circuit, roots, keeps_all)));
    choose_loop(&engine, width);
    return engine;
}

CALLS_CODE void bits_settle(const BitEngine *engine) {
    if (engine->code.entry)
        ((BitFunction *)engine->code.entry)(engine->slots, engine->next, engine->scratch);
    else
        engine->execute(engine->slots, &engine->gates);
}

void bits_step(BitEngine *engine) {
    if (!engine->code.entry) {
        engine->execute(engine->slots, &engine->steps);
        return;
    }
    Bits *next = memcpy(engine->next, engine->slots, engine->first_latch * sizeof(Bits));
    engine->next = engine->slots;
    engine->slots = next;
}

void bits_free(BitEngine *engine) {
    cone_free(&engine->cone);
    code_free(&engine->code);
    vec_free(&engine->gates.list);
    vec_free(&engine->gates.stretches);
    vec_free(&engine->steps.list);
    vec_free(&engine->steps.stretches);
    free(engine->slot_of);
    free(engine->memory);
}

#include "search/equiv/classes.h"

#include "base/random.h"

enum {
    FIRST_BATCHES = 4
};

static void absorb_cycle(const Classes *classes) {
    for (size_t i = 0; i < classes->members.count; i++) {
        const uint32_t var = classes->members.at[i];
        const Lit lit = lit_not_if(var_lit(var), classes->phases[var]);
        uint64_t hash = classes->signatures[var];
        for (unsigned word = 0; word < BIT_WORDS; word++)
            hash = random_mix(hash ^ bits_word(&classes->scatter.engine, lit, word));
        classes->signatures[var] = hash;
    }
}

static bool stay_together(const Classes *classes, const Lit *before, uint32_t a, uint32_t b) {
    return classes->signatures[a] == classes->signatures[b] &&
           lit_var(before[a]) == lit_var(before[b]);
}

static void elect_leaders(Classes *classes) {
    size_t size = 2;
    while (size < 2 * classes->members.count)
        size *= 2;
    Lit *before = classes->leaders;
    classes->leaders = NEW(Lit, circuit_vars(classes->scatter.binary->circuit));
    uint32_t *table = NEW(uint32_t, size); /* 1 + a leader */
    for (size_t i = 0; i < classes->members.count; i++) {
        const uint32_t var = classes->members.at[i];
        size_t at = classes->signatures[var] & (size - 1);
        while (table[at] && !stay_together(classes, before, table[at] - 1, var))
            at = (at + 1) & (size - 1);
        if (!table[at])
            table[at] = 1 + var;
        const uint32_t leader = table[at] - 1;
        classes->leaders[var] =
            lit_not_if(var_lit(leader), classes->phases[var] != classes->phases[leader]);
    }
    free(table);
    free(before);
    classes->splits++;
}

Classes classes_make(const Binary *binary, const Stimulus *stimulus, Cycle cycles) {
    const uint32_t vars = circuit_vars(binary->circuit);
    Classes classes = {scatter_make(binary, stimulus, true, WIDTH_512),
                       .signatures = NEW(uint64_t, vars), NEW(bool, vars), NEW(Lit, vars)};
    const Cone *cone = &classes.scatter.engine.cone;
    for (uint32_t var = 0; var <= circuit_count(binary->circuit, SIGNAL_INPUT); var++)
        vec_push(&classes.members, var);
    for (size_t i = 0; i < cone->latches.count + cone->gates.count; i++)
        vec_push(&classes.members, i < cone->latches.count
                                       ? cone->latches.at[i]
                                       : cone->gates.at[i - cone->latches.count]);
    for (uint64_t batch = 0; batch < FIRST_BATCHES; batch++) {
        scatter_start(&classes.scatter, batch);
        for (Cycle cycle = 0; cycle < cycles; cycle++) {
            scatter_advance(&classes.scatter);
            for (size_t i = 0; !batch && !cycle && i < classes.members.count; i++)
                classes.phases[classes.members.at[i]] =
                    bits_lane(&classes.scatter.engine, var_lit(classes.members.at[i]), 0);
            absorb_cycle(&classes);
        }
    }
    elect_leaders(&classes);
    return classes;
}

void classes_free(Classes *classes) {
    scatter_free(&classes->scatter);
    vec_free(&classes->members);
    free(classes->signatures);
    free(classes->phases);
    free(classes->leaders);
}

/* Each lane but the first flips an input of the last cycle. That leaves true whatever the formula
 * assumed of the earlier ones. */
void classes_refine(Classes *classes, const Bounded *bounded) {
    const Circuit *circuit = bounded->binary->circuit;
    BitEngine *engine = &classes->scatter.engine;
    const uint32_t inputs = circuit_count(circuit, SIGNAL_INPUT);
    for (uint32_t i = 0; i < bounded->state.count; i++)
        bits_fill(engine, first_latch_var(circuit) + i,
                  sat_value(bounded->sat, bounded->state.at[i]));
    for (size_t cycle = 0; cycle < (size_t)bounded->cycles; cycle++) {
        const bool is_last = cycle + 1 == (size_t)bounded->cycles;
        for (SignalId s = 0; s < inputs; s++)
            bits_fill(engine, 1 + s,
                      sat_value(bounded->sat, bounded->inputs.at[cycle * inputs + s]));
        for (unsigned lane = 1; is_last && inputs && lane < BIT_LANES; lane++)
            engine->slots[1 + random_at(classes->splits, lane) % inputs][lane / 64] ^= (uint64_t)1
                                                                                       << lane % 64;
        bits_settle(engine);
        if (!is_last)
            bits_step(engine);
    }
    absorb_cycle(classes);
    elect_leaders(classes);
}

void classes_isolate(Classes *classes, uint32_t var) {
    classes->signatures[var] = random_at(classes->signatures[var], var);
    classes->leaders[var] = var_lit(var);
    classes->splits++;
}

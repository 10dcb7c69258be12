#include "engine/sensors.h"

void sensors_list_kept(const Circuit *circuit, LitList *kept) {
    for (size_t i = 0; i < circuit->sensors.count; i++) {
        const Sensor *sensor = &circuit->sensors.at[i];
        for (size_t t = 0; t < sensor->terms.count; t++)
            for (size_t bit = 0; bit < sensor->terms.at[t].bits.count; bit++)
                vec_push(kept, sensor->terms.at[t].bits.at[bit]);
    }
    for (size_t i = 0; i < circuit->sensed_gates.count; i++) {
        const uint32_t var = circuit->sensed_gates.at[i];
        vec_push(kept, var_lit(var));
        vec_push(kept, circuit_gate(circuit, var).left);
        vec_push(kept, circuit_gate(circuit, var).right);
    }
    for (size_t i = 0; i < circuit->sensed_latches.count; i++)
        vec_push(kept, circuit->latches.at[circuit->sensed_latches.at[i]].next);
}

static Strength weakest_of(const Engine *engine, const LitList *bits) {
    Strength weakest = STRONGEST;
    for (size_t i = 0; i < bits->count; i++)
        weakest = value_and(weakest, value_strength(engine_value(engine, bits->at[i])));
    return weakest;
}

static Level compare_sum(const Engine *engine, const Policy *policy, Cycle cycle,
                         const Sensor *sensor) {
    int64_t sum = 0;
    for (size_t t = 0; t < sensor->terms.count; t++) {
        const Term *term = &sensor->terms.at[t];
        int64_t number = term->kind == TERM_CYCLE ? cycle : 0;
        if (term->kind == TERM_BIRTH)
            number = policy_origin(policy, weakest_of(engine, &term->bits)).birth;
        for (size_t bit = 0; term->kind == TERM_NUMBER && bit < term->bits.count; bit++) {
            const Lit lit = term->bits.at[bit];
            const Level level =
                lit <= LIT_TRUE ? (Level)lit : value_level(engine_value(engine, lit));
            if (level == LEVEL_X)
                return LEVEL_X;
            number |= (int64_t)level << bit;
        }
        sum += term->subtracts ? -number : number;
    }
    return sensor->when[1 + ORDER(sum, 0)];
}

static bool all_come_from(const Engine *engine, const Policy *policy, const LitList *bits,
                          const LitList *sources) {
    for (size_t i = 0; i < bits->count; i++) {
        const uint32_t var = 1 + policy_origin(policy, engine_value(engine, bits->at[i])).source;
        size_t k = 0;
        while (k < sources->count && lit_var(sources->at[k]) != var)
            k++;
        if (k == sources->count)
            return false;
    }
    return true;
}

/* An x may hide a dependence, or not. */
static Level depends_on_data(const Engine *engine, const LitList *bits) {
    Level level = LEVEL_0;
    for (size_t i = 0; i < bits->count && level != LEVEL_1; i++) {
        const Band band = value_band(engine_value(engine, bits->at[i]));
        level = band == BAND_DATED ? LEVEL_1 : band == BAND_UNKNOWN ? LEVEL_X : level;
    }
    return level;
}

static Level read_sensor(const Engine *engine, const Policy *policy, Cycle cycle,
                         const Sensor *sensor) {
    const LitList *bits = &sensor->terms.at[0].bits;
    switch (sensor->kind) {
    case SENSOR_UNKNOWN:
        return !value_known(weakest_of(engine, bits));
    case SENSOR_DEPENDS:
        return depends_on_data(engine, bits);
    case SENSOR_ORIGIN:
        return sensor->when[all_come_from(engine, policy, bits, &sensor->sources)];
    default:
        return compare_sum(engine, policy, cycle, sensor);
    }
}

void sensors_settle(Engine *engine, const Policy *policy, Cycle cycle) {
    const Circuit *circuit = engine->circuit;
    for (size_t i = 0; i < circuit->sensors.count; i++) {
        const uint32_t var = lit_var(circuit->sensors.at[i].lit);
        const Level level = read_sensor(engine, policy, cycle, &circuit->sensors.at[i]);
        const Strength strength =
            policy_strength(policy, (Origin){var - 1, cycle}, level != LEVEL_X);
        engine_set(engine, var, value_not_if(strength, level != LEVEL_1));
    }
    for (size_t i = 0; i < circuit->sensed_gates.count; i++) {
        const uint32_t var = circuit->sensed_gates.at[i];
        const Gate gate = circuit_gate(circuit, var);
        const Value value =
            value_and(engine_value(engine, gate.left), engine_value(engine, gate.right));
        engine->slots[engine->probes[var] >> 1] =
            slot_from_value(value_not_if(value, engine->probes[var] & 1));
    }
    for (size_t i = 0; i < circuit->sensed_latches.count; i++) {
        const uint32_t latch = circuit->sensed_latches.at[i];
        engine->slots[first_next_slot(circuit) + latch] =
            slot_from_value(engine_value(engine, circuit->latches.at[latch].next));
    }
}

#include "search/equiv/quality.h"

#include "base/clock.h"
#include "engine/reference.h"

#include <string.h>

/* Every variable in each cycle up to `last`. The caller frees them. */
static Value *record(Episode *episode, const Value *arguments, Cycle last) {
    const Circuit *circuit = episode->stimulus->circuit;
    const size_t vars = circuit_vars(circuit);
    Value *values = NEW(Value, vars * (size_t)(last + 1));
    for (Cycle cycle = 0; cycle <= last; cycle++) {
        Value *frame = values + vars * (size_t)cycle;
        episode_settle(episode, arguments, cycle);
        for (uint32_t var = 0; var < first_gate_var(circuit); var++)
            frame[var] = episode_value(episode, var_lit(var));
        reference_settle(circuit, frame);
    }
    return values;
}

/* Walks from the weak port to its origin, in one run and in the same with that origin flipped. */
static void walk_path(const Circuit *circuit, const Value *values, const Value *flipped,
                      SignalId port, Advantage *advantage) {
    SignalId *names = circuit_gate_names(circuit);
    SignalId named = port;
    size_t frame = circuit_vars(circuit) * (size_t)advantage->cycle;
    uint32_t var = lit_var(signal_lit(circuit, port));
    while (var >= first_latch_var(circuit)) {
        if (var < first_gate_var(circuit)) {
            named = var - 1;
            frame -= circuit_vars(circuit);
            var = lit_var(circuit_next(circuit, var));
            continue;
        }
        named = names[var] == NO_SIGNAL ? named : names[var];
        if (values[frame + var] == flipped[frame + var]) {
            advantage->gate = var;
            advantage->named = named;
        }
        var = reference_parent(circuit, values + frame, var);
    }
    advantage->origin = var - 1;
    free(names);
}

static void explain(Episode *episode, uint32_t pair, unsigned weak, Advantage *advantage) {
    const Circuit *circuit = episode->stimulus->circuit;
    const Value *arguments = episode->arguments.at;
    const size_t latches = circuit->latches.count;
    const size_t count = episode->arguments.count - latches;
    advantage->inputs = memcpy(NEW(Value, count), arguments + latches, count * sizeof(Value));
    Value *origin = episode_origin(episode, advantage->values[weak]);
    Value *values = record(episode, arguments, advantage->cycle);
    *origin *= -1;
    Value *flipped = record(episode, arguments, advantage->cycle);
    *origin *= -1;
    walk_path(circuit, values, flipped, product_port(circuit, pair, weak), advantage);
    free(values);
    free(flipped);
}

static void count_cycle(const Episode *episode, Cycle cycle, Quality *quality) {
    const Circuit *circuit = episode->stimulus->circuit;
    for (uint32_t pair = 0; pair < product_pairs(circuit); pair++) {
        const Value a = episode_value(episode, product_lit(circuit, pair, 0));
        const Value b = episode_value(episode, product_lit(circuit, pair, 1));
        Advantage *advantage =
            &quality->advantages.at[SIDES * pair + (value_strength(b) > value_strength(a))];
        if (a != b && ORDER(a, 0) == ORDER(b, 0) && !advantage->count++)
            *advantage = (Advantage){1, .cycle = cycle, {a, b}};
    }
    quality->samples++;
}

Quality quality_compare(Episode *episode, uint64_t runs, Cycle cycles, double deadline) {
    Quality quality = {0};
    vec_reserve(&quality.advantages, SIDES);
    for (uint32_t i = 0; i < SIDES * product_pairs(episode->stimulus->circuit); i++)
        vec_push(&quality.advantages, (Advantage){0});
    for (uint64_t run = 0; run < runs && (!run || clock_seconds() < deadline); run++) {
        episode_draw(episode, cycles);
        for (Cycle cycle = 0; cycle < cycles; cycle++) {
            episode_settle(episode, episode->arguments.at, cycle);
            count_cycle(episode, cycle, &quality);
        }
        for (uint32_t i = 0; i < quality.advantages.count; i++)
            if (quality.advantages.at[i].count && !quality.advantages.at[i].inputs)
                explain(episode, i / SIDES, !(i % SIDES), &quality.advantages.at[i]);
    }
    return quality;
}

void quality_free(Quality *quality) {
    for (size_t i = 0; i < quality->advantages.count; i++)
        free(quality->advantages.at[i].inputs);
    vec_free(&quality->advantages);
}

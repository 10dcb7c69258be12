/* Times the textbook loop and the engine's kernels on one design, for bench.py.
 *
 *     engines time DESIGN CYCLES     prints NAME SECONDS CHECKSUM for each
 *     engines verilog DESIGN         prints the same gates as a Verilog module
 *
 * All get the same random inputs, keep every latch and output live, and track initialisation. The
 * checksum is of the final state's signs, which Verilator must reach too. */
#include "base/clock.h"
#include "base/random.h"
#include "design/design.h"
#include "engine/reference.h"
#include "track/init.h"

#include <inttypes.h>
#include <stdio.h>

_Noreturn void mem_exhausted(void) {
    abort();
}

typedef struct {
    double seconds;
    uint64_t checksum;
    Cycle window;
} Result;

static uint64_t add_to_checksum(uint64_t checksum, Value value) {
    return random_at(checksum, value > 0);
}

static Value source(const Policy *policy, Origin origin, Level level) {
    return policy_strength(policy, origin, level != LEVEL_X) * (2 * (level == LEVEL_1) - 1);
}

static Cycle textbook_window(const Policy *policy, const Value *state, Cycle cycle) {
    Strength weakest = STRONGEST;
    for (size_t i = 0; i < policy->circuit->latches.count; i++)
        weakest = value_and(weakest, value_strength(state[i]));
    const Cycle birth = policy_origin(policy, weakest).birth;
    return value_known(weakest) && birth != POWER_UP ? cycle - birth : NEVER;
}

static Result time_textbook(Stimulus *stimulus, const Policy *policy, Cycle cycles) {
    const Circuit *circuit = stimulus->circuit;
    Value *values = NEW(Value, circuit_vars(circuit));
    Value *next = NEW(Value, circuit->latches.count);
    uint8_t *levels = NEW(uint8_t, circuit->first[SIGNAL_LATCH]);
    memset(levels, LEVEL_X, circuit->first[SIGNAL_LATCH]);
    for (uint32_t i = 0; i < circuit->latches.count; i++) {
        const Origin origin = {circuit_signal(circuit, SIGNAL_LATCH, i), POWER_UP};
        values[1 + origin.source] = source(policy, origin, circuit->latches.at[i].reset);
    }
    Diags diags = {0};
    Result result = {.seconds = -clock_seconds(), .window = NEVER};
    for (Cycle cycle = 0; cycle < cycles; cycle++) {
        stimulus_inputs(stimulus, cycle, levels, &diags);
        values[0] = source(policy, (Origin){CONSTANT_SOURCE, cycle}, LEVEL_0);
        for (SignalId s = 0; s < circuit->first[SIGNAL_LATCH]; s++)
            values[1 + s] = source(policy, (Origin){s, cycle}, levels[s]);
        reference_settle(circuit, values);
        reference_step(circuit, values, next);
        const Cycle window = textbook_window(policy, next, cycle + 1);
        result.window = window < result.window ? window : result.window;
    }
    result.seconds += clock_seconds();
    for (size_t i = 0; i < circuit->latches.count; i++)
        result.checksum = add_to_checksum(result.checksum, next[i]);
    free(values);
    free(next);
    free(levels);
    return result;
}

static Result time_engine(Stimulus *stimulus, const Policy *policy, const Kernel *kernel,
                          Cycle cycles) {
    Run *run = run_new(stimulus, policy, NULL, kernel);
    InitTracker init;
    Tracker tracker = init_tracker_start(&init, run);
    Diags diags = {0};
    Result result = {.seconds = -clock_seconds()};
    while (run->cycle < cycles)
        track_cycle(run, &(Trackers){&tracker, 1, 1}, &diags);
    result.seconds += clock_seconds();
    result.window = init.shortest.length;
    for (uint32_t i = 0; i < run->circuit->latches.count; i++)
        result.checksum = add_to_checksum(result.checksum, engine_state(run->engine, i));
    run_free(run);
    return result;
}

static bool time_all(const Circuit *circuit, Cycle cycles) {
    static const char *const names[] = {"textbook", "loop", "mvlseq"};
    Stimulus stimulus = {.circuit = circuit, .seed = 1};
    const Policy policy = {.circuit = circuit};
    Result results[COUNT_OF(names)];
    results[0] = time_textbook(&stimulus, &policy, cycles);
    results[1] = time_engine(&stimulus, &policy, &loop_kernel, cycles);
    results[2] = time_engine(&stimulus, &policy, NULL, cycles);
    bool agree = true;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        printf("%s %.9f %" PRIu64 "\n", names[i], results[i].seconds, results[i].checksum);
        agree = agree && results[i].window == results[0].window;
    }
    return agree;
}

static void print_lit(const char *before, Lit lit) {
    printf("%s%sv%" PRIu32, before, lit_negated(lit) ? "~" : "", lit_var(lit));
}

/* The latches are public, so Verilator must keep each, but it is spared packing them in a port. */
static void print_verilog(const Circuit *circuit) {
    const uint32_t inputs = circuit_count(circuit, SIGNAL_INPUT);
    const uint32_t outputs = circuit->first[SIGNAL_WIRE] - circuit->first[SIGNAL_OUTPUT];
    printf("module top(input clk, input [%" PRIu32 ":0] in, output [%" PRIu32 ":0] out);\n",
           inputs + 64, outputs);
    printf("wire v0 = 0;\n");
    for (uint32_t var = 1; var < first_latch_var(circuit); var++)
        printf("wire v%" PRIu32 " = in[%" PRIu32 "];\n", var,
               var <= inputs ? var - 1 : inputs + 64);
    for (uint32_t i = 0; i < circuit->latches.count; i++)
        printf("reg v%" PRIu32 " /*verilator public_flat_rd*/ = %d;\n",
               first_latch_var(circuit) + i, circuit->latches.at[i].reset == LEVEL_1);
    for (size_t i = 0; i < circuit->gates.count; i++) {
        printf("wire v%zu", first_gate_var(circuit) + i);
        print_lit(" = ", circuit->gates.at[i].left);
        print_lit(" & ", circuit->gates.at[i].right);
        printf(";\n");
    }
    for (uint32_t i = 0; i < outputs; i++) {
        printf("assign out[%" PRIu32 "]", i);
        print_lit(" = ", signal_lit(circuit, circuit->first[SIGNAL_OUTPUT] + i));
        printf(";\n");
    }
    printf("always @(posedge clk) begin\n");
    for (uint32_t i = 0; i < circuit->latches.count; i++) {
        printf("v%" PRIu32, first_latch_var(circuit) + i);
        print_lit(" <= ", circuit->latches.at[i].next);
        printf(";\n");
    }
    printf("end\nendmodule\n");
}

int main(int argc, char **argv) {
    uint64_t cycles = 0;
    const bool is_timing = argc == 4 && strcmp(argv[1], "time") == 0 &&
                           parse_number(argv[3], strlen(argv[3]), &cycles);
    if (!is_timing && (argc != 3 || strcmp(argv[1], "verilog") != 0)) {
        (void)fputs("usage: engines time DESIGN CYCLES | engines verilog DESIGN\n", stderr);
        return 2;
    }
    Diags diags = {0};
    Circuit *circuit = design_load(argv[2], &(LoadOptions){0}, &diags);
    if (!circuit) {
        (void)fprintf(stderr, "%s: %s\n", argv[2], vec_last(&diags.list).message);
        return 2;
    }
    bool ok = true;
    if (is_timing)
        ok = time_all(circuit, (Cycle)cycles);
    else
        print_verilog(circuit);
    circuit_free(circuit);
    diags_clear(&diags);
    return ok ? 0 : 1;
}

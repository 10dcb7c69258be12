/* Times libfst alone on the changes of a run, for bench.py: `changes DESIGN CYCLES FILE`.
 *
 * The run's changes are first kept in memory. The FST writer is then given them as fast as it takes
 * them, so that libfst's thread never waits. It prints the seconds. */
#include "base/clock.h"
#include "design/design.h"
#include "track/dump.h"

#include <string.h>

_Noreturn void mem_exhausted(void) {
    abort();
}

/* A new time has no variable. */
typedef struct {
    WaveVar var;
    uint32_t length;
} Change;

typedef struct {
    VEC(Change) changes;
    Text values;
} Tape;

/* The dump is handed the tape in place of the program's name. */
static void *open_tape(const WaveLayout *layout, Output *output, const char *tape) {
    (void)layout;
    (void)output;
    return (void *)tape;
}

static void keep_change(void *self, WaveVar var, const char *value, size_t length) {
    Tape *tape = self;
    vec_push(&tape->changes, (Change){var, (uint32_t)length});
    text_add_bytes(&tape->values, value, length);
}

static void keep_time(void *self, uint64_t time) {
    (void)time;
    keep_change(self, NO_VAR, "", 0);
}

static void close_tape(void *self) {
    (void)self;
}

static void record(const Circuit *circuit, const WavePlan *plan, Output *output, Tape *tape) {
    static const WaveFormat format = {OUTPUT_STREAM, open_tape, keep_time, keep_change, close_tape};
    Stimulus stimulus = {.circuit = circuit, .seed = 1};
    const Policy policy = {.circuit = circuit};
    Diags diags = {0};
    Run *run = run_new(&stimulus, &policy, NULL, NULL);
    Dump *dump = dump_new(plan);
    Tracker tracker = dump_tracker(dump);
    dump_add_file(dump, &format, output, (const char *)tape);
    while (run->cycle < plan->request->cycles)
        track_cycle(run, &(Trackers){&tracker, 1, 1}, &diags);
    dump_finish(dump);
    run_free(run);
}

static double play(const Tape *tape, const WaveLayout *layout, Output *output) {
    const double start = clock_seconds();
    void *writer = fst_format.open(layout, output, "changes");
    const char *value = tape->values.at;
    uint64_t time = 0;
    for (size_t i = 0; writer && i < tape->changes.count; value += tape->changes.at[i++].length) {
        if (tape->changes.at[i].var == NO_VAR)
            fst_format.time(writer, time++);
        else
            fst_format.change(writer, tape->changes.at[i].var, value, tape->changes.at[i].length);
    }
    if (writer)
        fst_format.close(writer);
    return clock_seconds() - start;
}

int main(int argc, char **argv) {
    uint64_t cycles = 0;
    Diags diags = {0};
    Circuit *circuit = argc == 4 && parse_number(argv[2], strlen(argv[2]), &cycles)
                           ? design_load(argv[1], &(LoadOptions){0}, &diags)
                           : NULL;
    Output *output = circuit ? output_open(argv[3], fst_format.output_mode, &diags) : NULL;
    if (!output) {
        (void)fputs("usage: changes DESIGN CYCLES FILE, with a design that loads\n", stderr);
        return 2;
    }
    const Kinds traced = KIND(SIGNAL_LATCH) | KIND(SIGNAL_OUTPUT) | KIND(SIGNAL_BAD);
    WaveRequest request = {.clock = NO_SIGNAL, .cycles = (Cycle)cycles};
    circuit_list(circuit, traced | KIND(SIGNAL_INPUT) | KIND(SIGNAL_CONSTRAINT), &request.signals);
    drop_twins(circuit, &request.signals);
    circuit_list(circuit, traced, &request.with_provenance);
    const WavePlan plan = wave_plan_make(circuit, &request);
    Tape tape = {0};
    record(circuit, &plan, output, &tape);
    printf("%.6f\n", play(&tape, plan.layout, output));
    const bool ok = output_seal(output) && output_publish(output);
    output_close(output);
    return ok ? 0 : 2;
}

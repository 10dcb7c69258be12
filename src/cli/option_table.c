#include "cli/options.h"
#include "engine/value.h"

/* clang-format off */
static const OptionSpec table[OPTION_COUNT] = {
    [OPTION_CYCLES] = {"--cycles", "N", "how many (default: the stimulus's length, or 100)",
        TAKES_NUMBER, .commands = FOR_RUN, "Stimulus", .least = 1, .most = MAX_CYCLES, .fallback = 100},
    [OPTION_SEED] = {"--seed", "S", "seed of the random inputs (default 1)",
        TAKES_NUMBER, .commands = FOR_RUN, .most = INT64_MAX, .fallback = 1},
    [OPTION_STIMULUS] = {"--stimulus", "FILE", "rows of 0, 1 and x, one a cycle; random after them",
        TAKES_INPUT, .commands = FOR_RUN},
    [OPTION_RESET] = {"--reset", "NAME[=0|1][:N]", "active (default 1) for N cycles (default 1)",
        TAKES_TEXT, .commands = FOR_RUN},
    [OPTION_HOLD] = {"--hold", "GLOB=VALUE", "tie inputs to 0, 1 or x, or a bus to a number",
        TAKES_TEXT, .commands = FOR_RUN},
    [OPTION_POWER_UP] = {"--power-up", "design|x", "keep the reset values, or start every latch at x",
        TAKES_CHOICE, .commands = FOR_RUN},
    [OPTION_GUESS] = {"--guess", "0|1|random", "the sign under an x (default 0)",
        TAKES_CHOICE, .commands = FOR_RUN},
    [OPTION_GROUND] = {"--ground", NULL, "replace each x with its guess: a two-valued run",
        TAKES_NOTHING, .commands = FOR_RUN},

    [OPTION_FST] = {"--fst", "FILE", "waveform for GTKWave",
        TAKES_OUTPUT, .commands = FOR_RUN, "Files to write ('-' is standard output)"},
    [OPTION_VCD] = {"--vcd", "FILE", "the same waveform as text",
        TAKES_OUTPUT, .commands = FOR_RUN},
    [OPTION_GTKW] = {"--gtkw", "FILE", "save file: each signal above its provenance",
        TAKES_OUTPUT, .commands = FOR_RUN},
    [OPTION_CSV] = {"--csv", "FILE", "cycle,signal,value,origin,birth",
        TAKES_OUTPUT, .commands = FOR_RUN},
    [OPTION_VECTORS] = {"--vectors", "FILE", "STATE INPUTS OUTPUTS NEXT-STATE, as in AIGER",
        TAKES_OUTPUT, .commands = FOR_RUN},
    [OPTION_JSON] = {"--json", "FILE", "the report, for scripts",
        TAKES_OUTPUT, .commands = FOR_ALL},
    [OPTION_SAVE_STIMULUS] = {"--save-stimulus", "FILE", "the inputs of this run, for --stimulus",
        TAKES_OUTPUT, .commands = FOR_RUN},

    [OPTION_WATCH] = {"--watch", "GLOB", "signals to write (default: all but the wires)",
        TAKES_TEXT, .commands = FOR_RUN, "What they show"},
    [OPTION_PROVENANCE] = {"--provenance", "GLOB", "give only these signals a provenance row",
        TAKES_TEXT, .commands = FOR_RUN},
    [OPTION_NO_PROVENANCE] = {"--no-provenance", NULL, "give none a row: plain, standard VCD",
        TAKES_NOTHING, .commands = FOR_RUN},
    [OPTION_AGE] = {"--age", NULL, "add an age row under each provenance row",
        TAKES_NOTHING, .commands = FOR_RUN},
    [OPTION_CLOCK] = {"--clock", "NAME", "draw this input as a clock, 10 time units a cycle",
        TAKES_TEXT, .commands = FOR_RUN},
    [OPTION_NAMES] = {"--names", NULL, "list every signal, with its position and aliases",
        TAKES_NOTHING, .commands = FOR_INFO},

    [OPTION_TOP] = {"--top", "MODEL", "the BLIF model to load (default: the first)",
        TAKES_TEXT, .commands = FOR_ALL, "General"},
    [OPTION_ENGINE] = {"--engine", "auto|loop|native", "how gates are evaluated; results are the same",
        TAKES_CHOICE, .commands = FOR_RUN},
    [OPTION_QUIET] = {"--quiet", NULL, "print no report and no progress",
        TAKES_NOTHING, .commands = FOR_ALL, .letter = 'q'},
    [OPTION_HELP] = {"--help", NULL, "show this help",
        TAKES_NOTHING, .commands = FOR_ALL, .letter = 'h'},
};
/* clang-format on */

const OptionSpec *option_spec(OptionId id) {
    return &table[id];
}

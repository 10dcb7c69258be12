#include "report/run/hints.h"

#include "circuit/bus.h"
#include "circuit/source/signals.h"
#include "report/command_line.h"
#include "report/story/phrases.h"
#include "report/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

void hint_at_owner(const Circuit *circuit, const Owner *owner, const Suggestion *suggestion,
                   Text *text) {
    if (!owner->latches)
        return;
    add_label(text, "origins");
    origin_describe(circuit, owner->origin, text);
    text_add(text, " owns ");
    add_count(text, owner->latches);
    text_add(text, " of the ");
    add_count(text, owner->known);
    text_add(text, " known latches\n");
    add_label(text, "");
    text_add(text, "to see past it, try");
    if (suggestion->blames_data) {
        text_add(text, " --blame data (");
        add_count(text, suggestion->origins);
        text_add(text, " origins in a trial)\n");
        return;
    }
    if (!suggestion->inputs.count) {
        text_add(text, " --blame newest, or name the data inputs with --data\n");
        return;
    }
    Text inputs = {0};
    describe_signals(circuit, &suggestion->inputs, SIZE_MAX, &inputs);
    add_option(text, suggestion->are_data ? "--data" : "--control", inputs.at);
    text_add(text, " (");
    add_count(text, suggestion->origins);
    text_add(text, " origins in a trial) or --blame newest\n");
    vec_free(&inputs);
}

void hint_at_old_properties(const Circuit *circuit, Text *text) {
    if (circuit_count(circuit, SIGNAL_OUTPUT) != 1 || circuit_count(circuit, SIGNAL_BAD) ||
        circuit->justice.count || !circuit_count(circuit, SIGNAL_LATCH) ||
        strcmp(signal_name(circuit, circuit->first[SIGNAL_OUTPUT]), "o0") != 0)
        return;
    add_label(text, "hint");
    text_add(text, "no assertion was checked; if o0 is one, as in AIGER 1.0, add --outputs-bad\n");
}

void hint_at_lost_resets(const Circuit *circuit, Text *text) {
    if (!circuit->lost_reset_values)
        return;
    add_label(text, "hint");
    text_add(text, "write_blif drops the initial values of flip-flop cells; if the design has any, "
                   "run 'dffunmap' before it\n");
}

void hint_at_load(const Circuit *circuit, SignalId bit, Text *text) {
    Slice word;
    if (bit == NO_SIGNAL || !signal_slice(circuit, bit, &word))
        return;
    const uint32_t width = variable_word(word.variable)->width;
    word.bits = (Stretch){word.bits.first - word.bits.first % width, width};
    Text name = {0};
    slice_describe(word, &name);
    char *value = string_printf("%s=FILE", word.variable->name);
    add_label(text, "hint");
    add_short_name(text, name.at, true);
    text_add(text, " is read before it is written; if a testbench fills it, add");
    add_option(text, "--load", value);
    text_add_char(text, '\n');
    free(value);
    vec_free(&name);
}

/* 1 or 0 for the level at which a name such as `rst` or `sys_resetn` is active; x for any other. */
static Level reset_level_by_name(const char *name) {
    static const struct {
        const char *word;
        Level active;
    } words[] = {{"rst", LEVEL_1},    {"reset", LEVEL_1},   {"rst_i", LEVEL_1},
                 {"arst", LEVEL_1},   {"rstn", LEVEL_0},    {"resetn", LEVEL_0},
                 {"rst_n", LEVEL_0},  {"reset_n", LEVEL_0}, {"aresetn", LEVEL_0},
                 {"rst_ni", LEVEL_0}, {"nrst", LEVEL_0},    {"nreset", LEVEL_0}};
    const size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const size_t start = length - strlen(words[i].word);
        if (start <= length && strcasecmp(name + start, words[i].word) == 0 &&
            (start == 0 || !isalnum((unsigned char)name[start - 1])))
            return words[i].active;
    }
    return LEVEL_X;
}

/* The one that counts, or NULL. */
static const Tie *tie_of(const Stimulus *stimulus, SignalId input) {
    for (size_t i = stimulus->ties.count; i-- > 0;)
        if (stimulus->ties.at[i].input == input)
            return &stimulus->ties.at[i];
    return NULL;
}

void hint_at_random_reset(const Stimulus *stimulus, Text *text) {
    const Circuit *circuit = stimulus->circuit;
    for (SignalId input = 0; !stimulus->rows.count && input < circuit->first[SIGNAL_UNDRIVEN];
         input++) {
        const Level active = reset_level_by_name(signal_name(circuit, input));
        const Tie *tie = active == LEVEL_X ? NULL : tie_of(stimulus, input);
        if (active == LEVEL_X ||
            (tie && !(active == LEVEL_0 && tie->early == LEVEL_1 && tie->late == LEVEL_0)))
            continue;
        add_label(text, "hint");
        text_printf(text, "%s %s", signal_name(circuit, input),
                    tie ? "stays 0 after its pulse; if it is active low, give"
                        : "is random, like every input; if it is a reset, add");
        add_option(text, "--reset", signal_name(circuit, input));
        text_add(text, active == LEVEL_0 ? "=0\n" : "\n");
        return;
    }
}

#include "job/ties.h"

#include "base/match.h"
#include "circuit/bus.h"
#include "circuit/number.h"
#include "circuit/source/signals.h"

#include <string.h>

/* Cuts `=0` or `=1` and `:N` off the end. A name may hold either character, so only well-formed
 * endings count. */
static bool split_reset(char *text, Tie *tie, Diags *diags) {
    char *colon = strrchr(text, ':');
    uint64_t length = 1;
    if (colon && !strpbrk(colon, "]=")) {
        if (!parse_count(colon + 1, &length) || length > MAX_CYCLES)
            return FAIL(diags, NOWHERE, "--reset: expected a number of cycles after ':', not '%s'",
                        colon + 1);
        *colon = '\0';
    }
    char *equals = strrchr(text, '=');
    if (equals && strcmp(equals, "=0") != 0 && strcmp(equals, "=1") != 0)
        return FAIL(diags, NOWHERE, "--reset takes NAME[=0|1][:N], and '%s' is not =0 or =1",
                    equals);
    const bool is_active_low = equals && equals[1] == '0';
    if (equals)
        *equals = '\0';
    *tie = (Tie){0, (Level)!is_active_low, (Level)is_active_low, (Cycle)length};
    return true;
}

bool add_reset(Stimulus *stimulus, const char *text, Diags *diags) {
    char *name = mem_string(text);
    SignalList inputs = {0};
    Tie tie = {0};
    const bool ok =
        split_reset(name, &tie, diags) &&
        select_signals(stimulus->circuit, name, KIND(SIGNAL_INPUT), "--reset", &inputs, diags);
    for (size_t i = 0; i < inputs.count; i++) {
        tie.input = inputs.at[i];
        vec_push(&stimulus->ties, tie);
    }
    vec_free(&inputs);
    free(name);
    return ok;
}

static BitName bit_of(const Circuit *circuit, Match match) {
    return split_bit_name(names_get(&circuit->names, match.name));
}

static int64_t weight_of(const Circuit *circuit, Match match) {
    return bit_name_weight(circuit, names_get(&circuit->names, match.name));
}

static bool is_one_bus(const Circuit *circuit, const Matches *matches) {
    const char *first = names_get(&circuit->names, matches->at[0].name);
    const size_t length = bit_of(circuit, matches->at[0]).bus_length;
    for (size_t i = 0; i < matches->count; i++) {
        const BitName bit = bit_of(circuit, matches->at[i]);
        if (!bit.is_bit || bit.bus_length != length ||
            strncmp(first, names_get(&circuit->names, matches->at[i].name), length) != 0)
            return false;
    }
    return true;
}

static void tie_to(Stimulus *stimulus, SignalId input, Level level) {
    vec_push(&stimulus->ties, (Tie){input, level, level, 0});
}

static bool hold_bus(Stimulus *stimulus, const Matches *bits, const Number *number,
                     const char *pattern, Diags *diags) {
    int64_t low = INT32_MAX;
    int64_t high = INT32_MIN;
    for (size_t i = 0; i < bits->count; i++) {
        const int64_t weight = weight_of(stimulus->circuit, bits->at[i]);
        low = weight < low ? weight : low;
        high = weight > high ? weight : high;
    }
    const size_t width = (size_t)(high - low) + 1;
    if (number_width(number) > width)
        return FAIL(diags, NOWHERE, "--hold: the value needs %zu bits, but '%s' has %zu",
                    number_width(number), pattern, width);
    for (size_t i = 0; i < bits->count; i++)
        tie_to(stimulus, bits->at[i].signal,
               number_bit(number, (size_t)(weight_of(stimulus->circuit, bits->at[i]) - low)));
    return true;
}

static bool hold_matches(Stimulus *stimulus, const Matches *matches, const Number *number,
                         const char *pattern, Diags *diags) {
    const bool is_wide = number_width(number) > (number->fill == LEVEL_X ? 0 : 1);
    if (is_one_bus(stimulus->circuit, matches) && (is_wide || !has_wildcard(pattern)))
        return hold_bus(stimulus, matches, number, pattern, diags);
    if (is_wide)
        return FAIL(diags, NOWHERE, "--hold: '%s' is not one bus, so it takes only 0, 1 or x",
                    pattern);
    for (size_t i = 0; i < matches->count; i++)
        tie_to(stimulus, matches->at[i].signal, number_bit(number, 0));
    return true;
}

/* The bits are those of a number, highest first. */
static bool hold_slice(Stimulus *stimulus, const Matches *bits, const Number *number,
                       const char *name, Diags *diags) {
    if (number_width(number) > bits->count)
        return FAIL(diags, NOWHERE, "--hold: the value needs %zu bits, but '%s' has %zu",
                    number_width(number), name, bits->count);
    for (size_t i = 0; i < bits->count; i++)
        tie_to(stimulus, bits->at[i].signal, number_bit(number, bits->count - 1 - i));
    return true;
}

static bool hold_each(Stimulus *stimulus, char *patterns, const Number *number, Diags *diags) {
    Matches matches = {0};
    bool ok = true;
    while (ok && patterns) {
        /* A name may hold a comma itself. */
        const bool is_name = names_find(&stimulus->circuit->names, patterns) != NO_NAME;
        const char *pattern = trim(strsep(&patterns, is_name ? "" : ","));
        matches.count = 0;
        if (name_signals(stimulus->circuit, pattern, KIND(SIGNAL_INPUT), &matches))
            ok = hold_slice(stimulus, &matches, number, pattern, diags);
        else
            ok = select_matches(stimulus->circuit, pattern, KIND(SIGNAL_INPUT), "--hold", &matches,
                                diags) &&
                 matches.count && hold_matches(stimulus, &matches, number, pattern, diags);
    }
    vec_free(&matches);
    return ok;
}

bool add_hold(Stimulus *stimulus, const char *text, Diags *diags) {
    const char *equals = strrchr(text, '=');
    if (!equals)
        return FAIL(diags, NOWHERE, "--hold takes GLOB=VALUE, and '%s' has no '='", text);
    Number number = {0};
    char *patterns = string_printf("%.*s", (int)(equals - text), text);
    bool ok = number_parse(equals + 1, &number);
    if (!ok)
        diag_error(diags, NOWHERE,
                   "--hold: '%s' is not a value such as 0, 1, x, 42, 0x2a, 0b10x1 or 8'h2a",
                   equals + 1);
    ok = ok && hold_each(stimulus, patterns, &number, diags);
    if (!ok && strchr(patterns, '='))
        diag_hint(diags, "give each value its own --hold");
    number_free(&number);
    free(patterns);
    return ok;
}

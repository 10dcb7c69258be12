#include "job/target.h"

#include "circuit/bus.h"
#include "circuit/source/signals.h"
#include "job/dump_time.h"

#include <inttypes.h>
#include <string.h>

/* A name may hold an @ itself, so only a well-formed ending is cut off. */
static bool split_cycle(const Scenario *scenario, char *text, Cycle *cycle, Diags *diags) {
    char *at = strrchr(text, '@');
    uint64_t number = 0;
    *cycle = NEVER;
    if (!at)
        return true;
    if (is_time(at + 1)) {
        *at = '\0';
        return cycle_at_time(scenario, at + 1, cycle, diags);
    }
    if (strcmp(at, "@init") == 0)
        *cycle = POWER_UP;
    else if (parse_count(at + 1, &number) && number < MAX_CYCLES)
        *cycle = (Cycle)number;
    else if (strcmp(at, "@last") != 0)
        return FAIL(diags, NOWHERE, "'%s': expected a cycle from 0 to %" PRId64 " after the @",
                    text, MAX_CYCLES - 1);
    *at = '\0';
    return true;
}

/* The witness of an AIGER 1.0 design says b0 for what the design calls an output. */
static void read_bad_as_output(char *name, const Circuit *circuit) {
    if (name[0] == 'b' && is_digit(name[1]) && !name[1 + strspn(name + 1, "0123456789")] &&
        !circuit->source && !circuit_count(circuit, SIGNAL_BAD) &&
        names_find(&circuit->names, name) == NO_NAME)
        name[0] = 'o';
}

/* A name pasted from the dump has the design's scope before it. */
static const char *without_scope(const Scenario *scenario, const char *name) {
    const char *scope =
        scenario->file.is_dump && scenario->circuit->source ? scenario->file.dump.scope : "";
    const size_t length = strlen(scope);
    return length && starts_with(name, scope) && name[length] == '.' ? name + length + 1 : name;
}

static bool select_slice(Target *target, const Circuit *circuit, const char *name, Kinds kinds,
                         Matches *bits) {
    Text text = {0};
    if (!circuit->source || !source_find(circuit->source, name, &target->slice) ||
        !slice_signals(circuit, target->slice, kinds, bits))
        return false;
    slice_describe(target->slice, &text);
    target->name = text_take(&text);
    return true;
}

static bool select_by_pattern(Target *target, const Circuit *circuit, const char *pattern,
                              Kinds kinds, const char *context, Matches *bits, Diags *diags) {
    if (!select_bus(circuit, pattern, kinds, context, bits, diags))
        return false;
    Buses buses = buses_group_named(circuit, bits);
    Text name = {0};
    bus_describe(circuit, &buses, &buses.list.at[0], &name);
    target->name = text_take(&name);
    buses_free(&buses);
    if (!circuit->source || !source_find(circuit->source, target->name, &target->slice) ||
        target->slice.bits.count != bits->count)
        target->slice = (Slice){0};
    return true;
}

bool target_parse(Target *target, const Scenario *scenario, const char *text, Kinds kinds,
                  Diags *diags) {
    const Circuit *circuit = scenario->circuit;
    char *pattern = mem_string(text);
    Matches bits = {0};
    *target = (Target){0};
    bool ok = split_cycle(scenario, pattern, &target->cycle, diags);
    read_bad_as_output(pattern, circuit);
    const char *name = without_scope(scenario, pattern);
    ok = ok && (select_slice(target, circuit, name, kinds, &bits) ||
                select_by_pattern(target, circuit, name, kinds, text, &bits, diags));
    for (size_t i = 0; i < bits.count; i++)
        vec_push(&target->signals, bits.at[i].signal);
    vec_free(&bits);
    free(pattern);
    return ok;
}

void target_free(Target *target) {
    free(target->name);
    vec_free(&target->signals);
}

#include "job/target.h"

#include "circuit/bus.h"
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
        !circuit_count(circuit, SIGNAL_BAD) && names_find(&circuit->names, name) == NO_NAME)
        name[0] = 'o';
}

bool target_parse(Target *target, const Scenario *scenario, const char *text, Kinds kinds,
                  Diags *diags) {
    const Circuit *circuit = scenario->circuit;

    char *pattern = mem_string(text);
    Matches bits = {0};
    *target = (Target){0};
    bool ok = split_cycle(scenario, pattern, &target->cycle, diags);
    read_bad_as_output(pattern, circuit);
    ok = ok && select_bus(circuit, pattern, kinds, text, &bits, diags);
    Buses buses = buses_group_named(circuit, &bits);
    Text name = {0};
    if (ok)
        bus_describe(circuit, &buses, &buses.list.at[0], &name);
    target->name = text_take(&name);
    for (size_t i = 0; i < bits.count; i++)
        vec_push(&target->signals, bits.at[i].signal);
    buses_free(&buses);
    vec_free(&bits);
    free(pattern);
    return ok;
}

void target_free(Target *target) {
    free(target->name);
    vec_free(&target->signals);
}

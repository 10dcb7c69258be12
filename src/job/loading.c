#include "job/loading.h"

#include "base/console.h"
#include "design/design.h"
#include "job/files.h"
#include "sva/sva.h"

#include <string.h>

static bool check_one_stdin(const Options *options, Diags *diags) {
    int readers = 0;
    for (size_t i = 0; i < options->operands.count; i++)
        readers += strcmp(options->operands.at[i], "-") == 0;
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (option_spec(id)->takes == TAKES_INPUT && option_given(options, id))
            readers += strcmp(option_text(options, id), "-") == 0;
    return readers <= 1 || FAIL(diags, NOWHERE, "only one file can come from standard input");
}

/* `load` has what is particular to the operand. */
static Circuit *load_operand(const Options *options, size_t operand, LoadOptions load,
                             Diags *diags) {
    Names searched = {0};
    load.top = option_text(options, OPTION_TOP);
    load.clocking = option_given(options, OPTION_ONE_CLOCK) ? CLOCKING_ONE : load.clocking;
    load.starts_unknown = load.starts_unknown || options->numbers[OPTION_POWER_UP] == 1;
    load.searched = &searched;
    Circuit *circuit = design_load(options->operands.at[operand], &load, diags);
    for (NameId id = 0; circuit && id < names_count(&searched); id++) {
        if (!files_spare(options, names_get(&searched, id), diags)) {
            circuit_free(circuit);
            circuit = NULL;
        }
    }
    names_free(&searched);
    return circuit;
}

static Circuit *load_with_assertions(const Options *options, LoadOptions load, Diags *diags) {
    const char *assertions = option_text(options, OPTION_ASSERT);
    load.map = option_text(options, OPTION_MAP);
    load.outputs_bad = option_given(options, OPTION_OUTPUTS_BAD);
    load.needs_property = load.needs_property && !assertions;
    Circuit *circuit =
        check_one_stdin(options, diags) ? load_operand(options, 0, load, diags) : NULL;
    if (circuit && assertions) {
        Circuit *design = circuit;
        circuit = assertions_load(design, assertions, diags);
        circuit_free(design);
    }
    if (circuit)
        console_diagnose(diags);
    return circuit;
}

Circuit *load_design(const Options *options, bool needs_property, Diags *diags) {
    return load_with_assertions(options, (LoadOptions){.needs_property = needs_property}, diags);
}

Circuit *load_one_cycle(const Options *options, Diags *diags) {
    return load_with_assertions(
        options, (LoadOptions){.clocking = CLOCKING_ONE, .starts_unknown = true}, diags);
}

static const char *clock_name(const Circuit *circuit) {
    return names_get(&circuit->names, circuit->clocks.at[0].name);
}

/* Clocks of different names may just be ports that match by position, unless one design has both.
 */
static bool clocks_differ(const Circuit *a, const Circuit *b) {
    return a->follows_clocks || b->follows_clocks ||
           a->clocks.at[0].trigger != b->clocks.at[0].trigger ||
           (strcmp(clock_name(a), clock_name(b)) != 0 &&
            names_find(&a->names, clock_name(b)) != NO_NAME &&
            names_find(&b->names, clock_name(a)) != NO_NAME);
}

/* A cycle must mean the same in both. */
static Clocking common_clocking(const Options *options, const Circuit *a, const Circuit *b) {
    if (option_given(options, OPTION_ONE_CLOCK) || a->follows_clocks + b->follows_clocks == 2)
        return CLOCKING_AS_NEEDED;
    if (a->clocks.count && b->clocks.count)
        return clocks_differ(a, b) ? CLOCKING_FOLLOWED : CLOCKING_AS_NEEDED;
    return a->follows_clocks || b->follows_clocks ? CLOCKING_ONE : CLOCKING_AS_NEEDED;
}

static bool load_again(const Options *options, Circuit **pair, Clocking clocking, Diags *diags) {
    for (size_t side = 0; side < 2; side++) {
        if (pair[side]->follows_clocks == (clocking == CLOCKING_FOLLOWED))
            continue;
        if (strcmp(options->operands.at[side], "-") == 0)
            return FAIL(diags, NOWHERE,
                        "the designs' clocks differ: give both as files, or add --one-clock");
        Diags repeated = {0};
        circuit_free(pair[side]);
        pair[side] = load_operand(options, side, (LoadOptions){.clocking = clocking}, &repeated);
        diags_clear(&repeated);
        if (!pair[side])
            return FAIL(
                diags, IN_FILE(options->operands.at[side]),
                "the designs' clocks differ, and this cannot be read again; add --one-clock");
    }
    diag_warn(diags, NOWHERE, "%s",
              clocking == CLOCKING_ONE
                  ? "only one design has clocks, so both are compared as with --one-clock"
                  : "the designs' clocks differ, so in both a cycle is one step of time");
    return true;
}

bool load_pair(const Options *options, Circuit **pair, Diags *diags) {
    pair[0] = load_design(options, false, diags);
    pair[1] = pair[0] ? load_operand(options, 1, (LoadOptions){0}, diags) : NULL;
    const Clocking clocking =
        pair[1] ? common_clocking(options, pair[0], pair[1]) : CLOCKING_AS_NEEDED;
    return pair[1] &&
           (clocking == CLOCKING_AS_NEEDED || load_again(options, pair, clocking, diags));
}

#include "job/loading.h"

#include "base/console.h"
#include "design/design.h"
#include "job/files.h"
#include "sva/sva.h"

#include <string.h>

static bool check_one_stdin(const Words *inputs, Diags *diags) {
    int readers = 0;
    for (size_t i = 0; i < inputs->count; i++)
        readers += strcmp(inputs->at[i], "-") == 0;
    return readers <= 1 || FAIL(diags, NOWHERE, "only one file can come from standard input");
}

/* `load` has what is particular to the side. */
static Circuit *load_side(const JobSpec *spec, size_t side, LoadOptions load, Diags *diags) {
    Names searched = {0};
    const Words *paths = &spec->design.paths;
    if (spec->design.is_pair)
        load.is_beside_verilog = design_is_verilog(paths->at[1 - side]);
    else
        load.more_files = (Words){paths->at + 1, paths->count - 1, 0};
    load.top = spec->design.top;
    load.include_folders = spec->design.include_folders;
    load.macros = spec->design.macros;
    load.parameters = spec->design.parameters;
    load.loads = spec->design.loads;
    load.clocking = spec->design.one_clock ? CLOCKING_ONE : load.clocking;
    load.starts_unknown = load.starts_unknown || spec->run.power_up_x;
    load.searched = &searched;
    Circuit *circuit = design_load(paths->at[side], &load, diags);
    for (NameId id = 0; circuit && id < names_count(&searched); id++) {
        if (!files_spare(&spec->files, names_get(&searched, id), diags)) {
            circuit_free(circuit);
            circuit = NULL;
        }
    }
    names_free(&searched);
    return circuit;
}

static Circuit *load_with_assertions(const JobSpec *spec, LoadOptions load, Diags *diags) {
    const char *assertions = spec->design.assertions;
    load.map = spec->design.map;
    load.outputs_bad = spec->design.outputs_bad;
    load.needs_property = load.needs_property && !assertions;
    Circuit *circuit =
        check_one_stdin(&spec->files.inputs, diags) ? load_side(spec, 0, load, diags) : NULL;
    if (circuit && assertions) {
        Circuit *design = circuit;
        circuit = assertions_load(design, assertions, diags);
        circuit_free(design);
    }
    if (circuit)
        console_diagnose(diags);
    return circuit;
}

Circuit *load_design(const JobSpec *spec, bool needs_property, Diags *diags) {
    return load_with_assertions(spec, (LoadOptions){.needs_property = needs_property}, diags);
}

Circuit *load_one_cycle(const JobSpec *spec, Diags *diags) {
    return load_with_assertions(
        spec, (LoadOptions){.clocking = CLOCKING_ONE, .starts_unknown = true}, diags);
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
static Clocking common_clocking(const JobSpec *spec, const Circuit *a, const Circuit *b) {
    if (spec->design.one_clock || a->follows_clocks + b->follows_clocks == 2)
        return CLOCKING_AS_NEEDED;
    if (a->clocks.count && b->clocks.count)
        return clocks_differ(a, b) ? CLOCKING_FOLLOWED : CLOCKING_AS_NEEDED;
    return a->follows_clocks || b->follows_clocks ? CLOCKING_ONE : CLOCKING_AS_NEEDED;
}

static bool load_again(const JobSpec *spec, Circuit **pair, Clocking clocking, Diags *diags) {
    for (size_t side = 0; side < 2; side++) {
        if (pair[side]->follows_clocks == (clocking == CLOCKING_FOLLOWED))
            continue;
        if (strcmp(spec->design.paths.at[side], "-") == 0)
            return FAIL(diags, NOWHERE,
                        "the designs' clocks differ: give both as files, or add --one-clock");
        Diags repeated = {0};
        circuit_free(pair[side]);
        pair[side] = load_side(spec, side, (LoadOptions){.clocking = clocking}, &repeated);
        diags_clear(&repeated);
        if (!pair[side])
            return FAIL(
                diags, IN_FILE(spec->design.paths.at[side]),
                "the designs' clocks differ, and this cannot be read again; add --one-clock");
    }
    diag_warn(diags, NOWHERE, "%s",
              clocking == CLOCKING_ONE
                  ? "only one design has clocks, so both are compared as with --one-clock"
                  : "the designs' clocks differ, so in both a cycle is one step of time");
    return true;
}

bool load_pair(const JobSpec *spec, Circuit **pair, Diags *diags) {
    pair[0] = load_design(spec, false, diags);
    pair[1] = pair[0] ? load_side(spec, 1, (LoadOptions){0}, diags) : NULL;
    const Clocking clocking =
        pair[1] ? common_clocking(spec, pair[0], pair[1]) : CLOCKING_AS_NEEDED;
    return pair[1] && (clocking == CLOCKING_AS_NEEDED || load_again(spec, pair, clocking, diags));
}

#include "stimulus/dump_ports.h"

#include "stimulus/port_directory.h"

#include <inttypes.h>
#include <string.h>

static void add_scores(const StimulusReader *reader, const VcdReader *vcd, Kinds kinds,
                       uint64_t weight, uint64_t *scores) {
    Directory directory = directory_of(reader, kinds, true);
    for (size_t i = 0; i < vcd->vars.count; i++) {
        uint32_t scope = vcd->vars.at[i].scope;
        for (size_t up = 0; up <= MOST_DOTS; up++, scope = vcd->scopes.at[scope].parent) {
            scores[scope] += directory_find(&directory, vcd, &vcd->vars.at[i], scope) ? weight : 0;
            if (scope == ROOT_SCOPE)
                break;
        }
    }
    directory_free(&directory);
}

/* A testbench has the inputs under the same names, but not the latches. */
static uint64_t *score_scopes(const StimulusReader *reader, const VcdReader *vcd) {
    uint64_t *scores = NEW(uint64_t, vcd->scopes.count);
    add_scores(reader, vcd, KIND(SIGNAL_INPUT), (uint64_t)1 << 32, scores);
    add_scores(reader, vcd, KIND(SIGNAL_LATCH) | KIND(SIGNAL_OUTPUT), 1, scores);
    return scores;
}

/* 2 for the scope's whole path, 1 for an end of it, else 0. Slashes will do for dots. */
static uint64_t fit_of_path(const VcdReader *vcd, uint32_t scope, const char *path) {
    path += *path == '/' || *path == '.';
    for (size_t end = strlen(path); scope != ROOT_SCOPE; scope = vcd->scopes.at[scope].parent) {
        const char *name = names_get(&vcd->names, vcd->scopes.at[scope].name);
        const size_t length = strlen(name);
        if (length > end || strncmp(path + end - length, name, length) != 0)
            return 0;
        end -= length;
        if (!end)
            return vcd->scopes.at[scope].parent == ROOT_SCOPE ? 2 : 1;
        if (!strchr("./", path[--end]))
            return 0;
    }
    return 0;
}

/* Of equals the deepest wins, as a testbench may wire its namesakes to the design in any way.
 * *rival is an equal that is not above it, or else the same. */
static uint32_t best_scope(const VcdReader *vcd, const uint64_t *scores, uint32_t *rival) {
    uint32_t best = ROOT_SCOPE;
    for (uint32_t scope = 1; scope < vcd->scopes.count; scope++)
        if (scores[scope] > scores[best] ||
            (scores[scope] == scores[best] &&
             vcd->scopes.at[scope].depth > vcd->scopes.at[best].depth))
            best = scope;
    bool *is_above = NEW(bool, vcd->scopes.count);
    for (uint32_t scope = best; !is_above[scope]; scope = vcd->scopes.at[scope].parent)
        is_above[scope] = true;
    *rival = best;
    for (uint32_t scope = 1; scope < vcd->scopes.count; scope++)
        *rival = scores[scope] == scores[best] && !is_above[scope] ? scope : *rival;
    free(is_above);
    return best;
}

static void explain_scopes(const StimulusReader *reader, const VcdReader *vcd,
                           const uint64_t *scores, uint32_t best, uint32_t rival) {
    const Place place = IN_FILE(input_place(reader->input).file);
    const char *wanted = reader->request->scope;
    Text names[2] = {{0}, {0}};
    vcd_describe_scope(vcd, best, &names[0]);
    vcd_describe_scope(vcd, rival, &names[1]);
    if (best != rival) {
        diag_error(reader->diags, place, "the design could be either '%s' or '%s'",
                   text_string(&names[0]), text_string(&names[1]));
        diag_hint(reader->diags, "choose with --scope and a whole path");
    } else if (wanted && scores[best]) {
        diag_error(reader->diags, place, "--scope: no scope '%s' has the design's ports", wanted);
        diag_hint(reader->diags, "'%s' has", text_string(&names[0]));
    } else {
        diag_error(reader->diags, place, "no scope has a variable named as a port of the design");
        diag_hint(reader->diags,
                  "'mvlseq info DESIGN' lists them; Yosys writes them with -symbols");
    }
    vec_free(&names[0]);
    vec_free(&names[1]);
}

bool dump_choose_scope(const StimulusReader *reader, const VcdReader *vcd, uint32_t *scope) {
    const char *wanted = reader->request->scope;
    uint64_t *scores = score_scopes(reader, vcd);
    uint64_t *fits = NEW(uint64_t, vcd->scopes.count);
    for (uint32_t i = 0; i < vcd->scopes.count; i++)
        fits[i] = wanted && scores[i] ? fit_of_path(vcd, i, wanted) : scores[i];
    uint32_t rival = ROOT_SCOPE;
    *scope = best_scope(vcd, fits, &rival);
    const bool ok = fits[*scope] && rival == *scope;
    if (!fits[*scope])
        rival = *scope = best_scope(vcd, scores, &(uint32_t){0});
    if (!ok)
        explain_scopes(reader, vcd, scores, *scope, rival);
    free(scores);
    free(fits);
    return ok;
}

typedef struct {
    StimulusReader *reader;
    const VcdReader *vcd;
    uint32_t scope;
    Taps *taps;
    Directory directory;
} Tapper;

/* A whole bus is matched from its lowest index, as Yosys counts the bits of an AIGER symbol from 0.
 * It also counts them from the right, where the range runs upwards. Where the design declares its
 * own ranges, a whole bus is matched left to left, as a port connection is. */
static void tap_bits(const Tapper *tapper, const VcdVar *var, const Family *family, bool is_whole) {
    const int64_t low = var->left < var->right ? var->left : var->right;
    const Circuit *circuit = tapper->reader->circuit;
    const bool counts_from_right = is_whole && (circuit->source || family->ascends)
                                       ? !family->ascends
                                       : var->left >= var->right || circuit->is_aiger;
    const size_t before = tapper->taps->count;
    for (uint32_t at = family->last; at; at = tapper->directory.entries.at[at - 1].next) {
        const Entry entry = tapper->directory.entries.at[at - 1];
        const int64_t place = entry.index - (is_whole ? family->low : low);
        bool *is_given = &tapper->reader->is_given[entry.column];
        if (*is_given || place < 0 || place >= var->width)
            continue;
        *is_given = true;
        vec_push(tapper->taps, (Tap){var->code, (uint32_t)(var - tapper->vcd->vars.at),
                                     (uint32_t)(counts_from_right ? place : var->width - 1 - place),
                                     entry.column});
    }
    if (var->left < var->right && circuit->is_aiger && tapper->taps->count > before)
        diag_warn(
            tapper->reader->diags, (Place){input_place(tapper->reader->input).file, var->line},
            "the range of '%s' runs upwards; its right end is taken for the lowest bit of the "
            "AIGER file, as Yosys writes it",
            names_get(&tapper->vcd->names, var->name));
}

/* A bus may come in slices, and an output may have lost bits that are constant. */
static bool tap_variable(const Tapper *tapper, const VcdVar *var, const Family *family) {
    const StimulusReader *reader = tapper->reader;
    const uint64_t width = (uint64_t)(family->high - family->low + 1);
    const uint32_t column = tapper->directory.entries.at[family->last - 1].column;
    const bool is_output = column >= reader->inputs && column < reader->columns;
    const bool is_slice = family->vars > 1 && var->has_range;
    if (is_slice || width == var->width || (width < var->width && column >= reader->inputs)) {
        tap_bits(tapper, var, family, width == var->width && !is_slice);
        return true;
    }
    if (reader->is_given[column])
        return true;
    (is_output ? diag_warn
               : diag_error)(reader->diags, (Place){input_place(reader->input).file, var->line},
                             "'%s' has %" PRIu32 " bit%s here, but %" PRIu64 " in the design%s",
                             names_get(&tapper->vcd->names, var->name), var->width,
                             plural(var->width), width, is_output ? ", so it is not compared" : "");
    reader->is_given[column] = true; /* to say it once; without a tap it stays x */
    return is_output;
}

/* Frees the directory. */
static bool tap_all(Tapper *tapper) {
    const VcdReader *vcd = tapper->vcd;
    bool ok = true;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; ok && i < vcd->vars.count; i++) {
            Family *family =
                directory_find(&tapper->directory, vcd, &vcd->vars.at[i], tapper->scope);
            if (family && pass == 0)
                family->vars++;
            else if (family)
                ok = tap_variable(tapper, &vcd->vars.at[i], family);
        }
    }
    directory_free(&tapper->directory);
    return ok;
}

bool dump_tap_ports(StimulusReader *reader, const VcdReader *vcd, uint32_t scope, Taps *taps) {
    bool ok = true;
    for (int pass = 0; ok && pass < 4; pass++)
        ok = tap_all(&(Tapper){
            reader, vcd, scope, taps,
            directory_of(reader, KIND(pass < 2 ? SIGNAL_INPUT : SIGNAL_OUTPUT), pass % 2)});
    return ok;
}

bool dump_tap_clock(StimulusReader *reader, const VcdReader *vcd, uint32_t scope, const char *name,
                    Taps *taps) {
    for (;; scope = vcd->scopes.at[scope].parent) {
        for (int folds_case = 0; folds_case < 2; folds_case++) {
            Tapper tapper = {reader, vcd, scope, taps, {.folds_case = folds_case}};
            directory_add(&tapper.directory, name, reader->columns, false);
            tap_all(&tapper);
        }
        if (reader->is_given[reader->columns] || scope == ROOT_SCOPE)
            return reader->is_given[reader->columns];
    }
}

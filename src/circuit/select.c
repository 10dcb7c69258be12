#include "circuit/select.h"

#include "base/intmap.h"
#include "base/match.h"
#include "circuit/source/signals.h"

#include <string.h>

typedef bool NameTest(const char *pattern, const char *name);

static bool is_name_or_bus(const char *pattern, const char *name) {
    const size_t length = strlen(pattern);
    return strncmp(pattern, name, length) == 0 &&
           (name[length] == '\0' || split_bit_name(name).bus_length == length);
}

static bool is_in_range(const char *pattern, const char *name) {
    const BitName bit = split_bit_name(name);
    if (!bit.is_bit || strncmp(pattern, name, bit.bus_length + 1) != 0)
        return false;
    int64_t a = 0;
    int64_t b = 0;
    return !strchr(pattern + bit.bus_length + 1, '[') && split_range(pattern, &a, &b) &&
           bit.index >= (a < b ? a : b) && bit.index <= (a < b ? b : a);
}

static bool fits_wildcards(const char *pattern, const char *name) {
    return glob_matches(pattern, name, strlen(name)) ||
           glob_matches(pattern, name, split_bit_name(name).bus_length);
}

static void scan_names(const Circuit *circuit, const char *pattern, Kinds kinds, NameTest *test,
                       Matches *matches) {
    size_t alias = 0;
    SignalId *inouts = kinds & KIND(SIGNAL_OUTPUT) ? circuit_inouts(circuit) : NULL;
    for (SignalId signal = 0; signal < first_face(circuit); signal++) {
        const bool wanted = kinds & KIND(signal_kind(circuit, signal));
        NameId found = NO_NAME;
        if (wanted && inout_output(circuit, inouts, signal) == NO_SIGNAL &&
            test(pattern, signal_name(circuit, signal)))
            found = circuit->signals.at[signal].name;
        for (; alias < circuit->aliases.count && circuit->aliases.at[alias].signal == signal;
             alias++) {
            const NameId name = circuit->aliases.at[alias].name;
            if (wanted && found == NO_NAME && test(pattern, names_get(&circuit->names, name)))
                found = name;
        }
        if (found != NO_NAME && !(test == fits_wildcards && signal_is_made_up(circuit, signal)))
            vec_push(
                matches,
                (Match){kinds & KIND(SIGNAL_WIRE) ? signal_face(circuit, signal) : signal, found});
    }
    free(inouts);
}

static void scan_positions(const Circuit *circuit, const char *pattern, Kinds kinds,
                           Matches *matches) {
    Text digits = {0};
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++) {
        if (!(kinds & KIND(kind)) || pattern[0] != kind_words(kind)->letter)
            continue;
        for (uint32_t position = 0; position < circuit_count(circuit, kind); position++) {
            const SignalId signal = circuit_signal(circuit, kind, position);
            text_cut(&digits, 0);
            text_add_number(&digits, position);
            /* Such a latch is its face in every cycle but the first, when it holds nothing. */
            const bool is_face = kind == SIGNAL_LATCH && kinds & KIND(SIGNAL_WIRE) &&
                                 latch_has_reset_function(circuit, position);
            if (glob_matches(pattern + 1, digits.at, digits.count))
                vec_push(matches, (Match){is_face ? signal_face(circuit, signal) : signal,
                                          circuit->signals.at[signal].name});
        }
    }
    vec_free(&digits);
}

static int compare_matches(const void *a, const void *b) {
    return ORDER(((const Match *)a)->signal, ((const Match *)b)->signal);
}

static void scan_source(const Circuit *circuit, const char *name, Kinds kinds, Matches *matches) {
    const size_t before = matches->count;
    if (name_signals(circuit, name, kinds, matches))
        qsort(matches->at + before, matches->count - before, sizeof(Match), compare_matches);
}

static bool find(const Circuit *circuit, const char *pattern, Kinds kinds, Matches *matches) {
    const size_t before = matches->count;
    scan_names(circuit, pattern, kinds, is_name_or_bus, matches);
    if (matches->count == before && strchr(pattern, ':'))
        scan_names(circuit, pattern, kinds, is_in_range, matches);
    if (matches->count == before)
        scan_source(circuit, pattern, kinds, matches);
    if (matches->count == before && has_wildcard(pattern))
        scan_names(circuit, pattern, kinds & ~KIND(SIGNAL_MONITOR), fits_wildcards, matches);
    if (matches->count == before)
        scan_positions(circuit, pattern, kinds, matches);
    return matches->count > before;
}

/* The caller frees the result; NULL when no name is near. */
static char *near_names(const Circuit *circuit, const char *pattern, Kinds kinds) {
    Text word = {0};
    for (const char *c = pattern; *c; c++)
        if (*c != '*')
            text_add_char(&word, *c);
    Guesses guesses = {.word = text_string(&word)};
    const bool wants_bit = split_bit_name(guesses.word).is_bit;
    for (size_t i = 0; i < circuit->signals.count + circuit->aliases.count; i++) {
        const Alias entry = i < circuit->signals.count
                                ? (Alias){(SignalId)i, circuit->signals.at[i].name}
                                : circuit->aliases.at[i - circuit->signals.count];
        const char *name = names_get(&circuit->names, entry.name);
        const bool is_list_of_aliases = i >= circuit->signals.count && strchr(name, ' ');
        if (!(kinds & KIND(signal_kind(circuit, entry.signal))) || is_list_of_aliases ||
            signal_is_made_up(circuit, entry.signal))
            continue;
        Slice bit;
        if (!wants_bit && i < circuit->signals.count && signal_slice(circuit, entry.signal, &bit))
            guesses_offer(&guesses, bit.variable->name, strlen(bit.variable->name));
        else
            guesses_offer(&guesses, name,
                          wants_bit ? strlen(name) : split_bit_name(name).bus_length);
    }
    char *list = guesses_list(&guesses);
    vec_free(&word);
    return list;
}

static size_t common_ending(const char *a, const char *b) {
    const size_t lengths[] = {strlen(a), strlen(b)};
    size_t count = 0;
    while (count < lengths[0] && count < lengths[1] &&
           a[lengths[0] - 1 - count] == b[lengths[1] - 1 - count])
        count++;
    return count;
}

/* Tools name scopes differently, so this looks for what the pattern ends with: without some of its
 * scopes, or in another. The caller frees the result; NULL if there is none. */
static char *namesake(const Source *source, const char *pattern) {
    Slice slice;
    for (const char *dot = pattern; (dot = strchr(dot, '.')); dot++)
        if (source_find(source, dot + 1, &slice))
            return string_printf("'%s'", dot + 1);
    const char *dot = strrchr(pattern, '.');
    const char *leaf = dot ? dot + 1 : pattern;
    const size_t length = strcspn(leaf, "[");
    char *wanted = string_printf(".%.*s", (int)(leaf + length - pattern), pattern);
    const char *best = NULL;
    size_t longest = length;
    for (size_t i = 0; i < source->named.count; i++) {
        const size_t shared = common_ending(wanted, source->named.at[i]->name);
        best = shared > longest ? source->named.at[i]->name : best;
        longest = shared > longest ? shared : longest;
    }
    free(wanted);
    return best ? string_printf("'%s%s'", best, leaf + length) : NULL;
}

static void explain_miss(const Circuit *circuit, const char *pattern, Kinds kinds,
                         const char *context, Diags *diags) {
    Text wanted = {0};
    for (SignalKind kind = 0; kind < SIGNAL_KINDS && kinds != ALL_KINDS; kind++)
        if (kinds & KIND(kind))
            text_printf(&wanted, "%s%s", wanted.count ? " or " : "", kind_words(kind)->one);
    diag_error(diags, NOWHERE, "%s%sno %s matches '%s'", context ? context : "",
               context ? ": " : "", wanted.count ? wanted.at : "signal", pattern);
    Matches others = {0};
    char *near = near_names(circuit, pattern, kinds);
    if (!near && circuit->source)
        near = namesake(circuit->source, pattern);
    if (find(circuit, pattern, ALL_KINDS, &others))
        diag_hint(diags, "'%s' is among the %s", signal_name(circuit, others.at[0].signal),
                  kind_words(signal_kind(circuit, others.at[0].signal))->many);
    else if (near)
        diag_hint(diags, "did you mean %s?", near);
    else
        diag_hint(diags, "'mvlseq info DESIGN --names' lists the names");
    free(near);
    vec_free(&others);
    vec_free(&wanted);
}

bool select_matches(const Circuit *circuit, const char *pattern, Kinds kinds, const char *context,
                    Matches *matches, Diags *diags) {
    if (find(circuit, pattern, kinds, matches))
        return true;
    explain_miss(circuit, pattern, kinds, context, diags);
    return false;
}

static bool select_each(const Circuit *circuit, const char *patterns, Kinds kinds,
                        const char *context, Matches *matches, Diags *diags) {
    /* A name may hold a comma itself. */
    scan_names(circuit, patterns, kinds, is_name_or_bus, matches);
    if (matches->count)
        return true;
    char *copy = mem_string(patterns);
    bool ok = true;
    for (char *rest = copy; ok && rest;)
        ok = select_matches(circuit, trim(strsep(&rest, ",")), kinds, context, matches, diags);
    free(copy);
    return ok;
}

bool select_signals(const Circuit *circuit, const char *patterns, Kinds kinds, const char *context,
                    SignalList *list, Diags *diags) {
    Matches matches = {0};
    const bool ok = select_each(circuit, patterns, kinds, context, &matches, diags);
    bool *listed = NEW(bool, circuit->signals.count);
    for (size_t i = 0; i < list->count; i++)
        listed[list->at[i]] = true;
    for (size_t i = 0; i < matches.count; i++) {
        if (!listed[matches.at[i].signal])
            vec_push(list, matches.at[i].signal);
        listed[matches.at[i].signal] = true;
    }
    free(listed);
    vec_free(&matches);
    return ok;
}

bool select_one(const Circuit *circuit, const char *pattern, Kinds kinds, const char *context,
                SignalId *signal, Diags *diags) {
    SignalList list = {0};
    bool ok = select_signals(circuit, pattern, kinds, context, &list, diags);
    drop_twins(circuit, &list);
    if (ok && list.count == 1)
        *signal = list.at[0];
    else if (ok && list.count > 1)
        ok = FAIL(diags, NOWHERE, "%s: '%s' matches %zu signals, such as '%s' and '%s'; name one",
                  context, pattern, list.count, signal_name(circuit, list.at[0]),
                  signal_name(circuit, list.at[1]));
    vec_free(&list);
    return ok;
}

void drop_twins(const Circuit *circuit, SignalList *list) {
    IntMap seen = {0}; /* from a name to 1 + the literal of its first signal */
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        const Signal signal = circuit->signals.at[list->at[i]];
        uint32_t *first = intmap_at(&seen, signal.name);
        if (*first != signal.lit + 1)
            list->at[kept++] = list->at[i];
        if (!*first)
            *first = signal.lit + 1;
    }
    list->count = kept;
    intmap_free(&seen);
}

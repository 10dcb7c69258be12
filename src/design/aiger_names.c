/* The names of an AIGER design: its symbols, and a map from Yosys that overrides them. */
#include "design/aiger.h"
#include "design/yosys_map.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

/* Yosys counts the bits of a symbol from 0 and those of a map as the Verilog does, so a signal must
 * not have both. */
static uint32_t *is_mapped(Aiger *aiger, SignalKind kind, uint32_t position) {
    return intmap_at(&aiger->mapped, position << 3 | kind);
}

/* Yosys's -zinit stores a latch that starts at 1 inverted, and calls it `!q`. A wire is then `q`,
 * unless that is among the names `taken`. */
static void name_signal(const Aiger *aiger, SignalKind kind, uint32_t position, const char *symbol,
                        const Names *taken) {
    Builder *builder = aiger->builder;
    builder_symbol(builder, kind, position, symbol);
    char *words = mem_string(symbol);
    char *rest = words;
    for (const char *word; kind == SIGNAL_LATCH && (word = next_word(&rest));)
        if (word[0] == '!' && word[1] && names_find(taken, word + 1) == NO_NAME)
            builder_drive(builder, builder_named_net(builder, word + 1),
                          lit_not(builder_signal(builder, kind, position)));
    free(words);
}

static bool apply_entry(Aiger *aiger, const MapEntry *entry, const Names *names) {
    const char *name = names_get(names, entry->name);
    if (entry->kind == SIGNAL_WIRE) {
        const Lit net = *intmap_at(&aiger->nets, lit_var(entry->number));
        if (entry->output) /* it has its name already, and shows whether the map is stale */
            return lit_not_if(net, lit_negated(entry->number)) ==
                   builder_signal(aiger->builder, SIGNAL_OUTPUT, entry->output - 1);
        return (net || entry->number <= LIT_TRUE) &&
               builder_drive(aiger->builder, builder_named_net(aiger->builder, name),
                             lit_not_if(net, lit_negated(entry->number)));
    }
    const int field = entry->kind == SIGNAL_INPUT   ? INPUTS
                      : entry->kind == SIGNAL_LATCH ? LATCHES
                                                    : OUTPUTS;
    if (entry->number >= aiger->header[field])
        return false;
    name_signal(aiger, entry->kind, entry->number, name, names);
    *is_mapped(aiger, entry->kind, entry->number) = true;
    return true;
}

static bool read_map(Aiger *aiger) {
    const char *path = aiger->reading->options->map;
    Diags *diags = aiger->reading->diags;
    YosysMap map;
    bool ok = yosys_map_load(&map, path, diags);
    for (size_t i = 0; ok && i < map.entries.count; i++) {
        const MapEntry *entry = &map.entries.at[i];
        if (apply_entry(aiger, entry, &map.names))
            continue;
        ok = FAIL(diags, ((Place){path, entry->line}), "the design has no %s %" PRIu32 " for '%s'",
                  entry->kind == SIGNAL_WIRE ? "literal" : kind_words(entry->kind)->one,
                  entry->number, names_get(&map.names, entry->name));
        diag_hint(diags, "a map fits only the AIGER file that was written with it");
    }
    yosys_map_free(&map);
    return ok;
}

static bool reject_symbol(const Aiger *aiger, const char *line) {
    const Reading *reading = aiger->reading;
    diag_error(reading->diags, input_place(reading->input),
               "expected a symbol such as 'i0 name', or 'c' to start comments, found '%.40s'",
               line);
    if (is_digit(*line))
        diag_hint(reading->diags, "the file has more lines than its header counts");
    return false;
}

static bool read_symbol(Aiger *aiger, char *line) {
    static const struct {
        char letter;
        int field;
        SignalKind kind; /* none for justice, which is no signal */
    } sections[] = {{'i', INPUTS, SIGNAL_INPUT},           {'l', LATCHES, SIGNAL_LATCH},
                    {'o', OUTPUTS, SIGNAL_OUTPUT},         {'b', BADS, SIGNAL_BAD},
                    {'c', CONSTRAINTS, SIGNAL_CONSTRAINT}, {'f', FAIRNESSES, SIGNAL_FAIRNESS},
                    {'j', JUSTICES, SIGNAL_KINDS}};
    *line = (char)tolower((unsigned char)*line);
    size_t s = 0;
    while (s < COUNT_OF(sections) && sections[s].letter != *line)
        s++;
    const size_t digits = strcspn(line + 1, " \t");
    uint64_t position = 0;
    if (!parse_number(line + 1, digits, &position) || (s == COUNT_OF(sections) && *line != 'n'))
        return reject_symbol(aiger, line);
    const char *symbol = trim(line + 1 + digits);
    if (s == COUNT_OF(sections)) /* ABC's names for its own nodes */
        return true;
    if (position >= aiger->header[sections[s].field])
        return REJECT(aiger->reading,
                      "there is no %c%" PRIu64 " to name: the header counts %" PRIu32, *line,
                      position, aiger->header[sections[s].field]);
    if (*symbol && sections[s].field == JUSTICES)
        builder_justice_symbol(aiger->builder, (uint32_t)position, symbol);
    else if (*symbol && !*is_mapped(aiger, sections[s].kind, (uint32_t)position))
        name_signal(aiger, sections[s].kind, (uint32_t)position, symbol, &(Names){0});
    return true;
}

/* Comments can hold any bytes, and ABC puts binary records straight after the `c`. */
static bool at_comments(Input *input) {
    while (input_peek(input) == ' ' || input_peek(input) == '\t')
        input_byte(input);
    if (tolower(input_peek(input)) != 'c')
        return false;
    for (char symbol[] = {(char)input_peek(input), '0'}; symbol[1] <= '9'; symbol[1]++)
        if (input_starts_with(input, symbol, sizeof symbol))
            return false;
    return true;
}

/* A record of ABC's is a letter, four bytes of length, and that many more. Text fails the test of
 * the length, whose first byte is 0 in any record of less than 16 MiB. */
static void warn_of_records(const Reading *reading) {
    Input *input = reading->input;
    input_byte(input);
    for (int tag; islower(tag = input_byte(input)) && input_byte(input) == 0;) {
        uint32_t length = 0;
        for (int i = 0; i < 3; i++)
            length = length << 8 | (uint8_t)input_byte(input);
        while (length && input_byte(input) >= 0)
            length--;
        if (tag == 'c' || tag == 's')
            diag_warn(reading->diags, IN_FILE(input_place(input).file),
                      "ABC's own record of %s is not read",
                      tag == 'c' ? "which outputs are constraints" : "initial values");
    }
}

bool aiger_read_names(Aiger *aiger) {
    if (aiger->reading->options->map && !read_map(aiger))
        return false;
    Input *input = aiger->reading->input;
    for (char *line; !at_comments(input) && (line = input_line(input));)
        if (*trim(line) && !read_symbol(aiger, trim(line)))
            return false;
    warn_of_records(aiger->reading);
    return true;
}

#include "design/yosys_map.h"

#include "base/input.h"
#include "base/intmap.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const char *word;
    SignalKind kind;
    const char *prefix; /* as in Yosys's own symbols */
} LineKind;

static const LineKind line_kinds[] = {
    {"input", SIGNAL_INPUT, ""}, {"init", SIGNAL_INPUT, "init:"}, {"output", SIGNAL_OUTPUT, ""},
    {"latch", SIGNAL_LATCH, ""}, {"invlatch", SIGNAL_LATCH, "!"}, {"wire", SIGNAL_WIRE, ""},
};

typedef struct {
    const LineKind *kind;
    uint32_t number;
    int64_t bit;
    NameId wire;
    uint64_t line;
} Line;

/* A scalar is written as bit 0, so only the whole file tells which wires are buses. */
typedef struct {
    VEC(Line) lines;
    Names wires;
    VEC(bool) is_bus;
} Parsed;

static bool parse_line(Parsed *parsed, char *text, Place place, Diags *diags) {
    const char *kind = next_word(&text);
    if (!kind || strcmp(kind, "ninitff") == 0) /* it has no name to give */
        return true;
    Line line = {.kind = line_kinds, .line = place.line};
    while (line.kind < line_kinds + COUNT_OF(line_kinds) && strcmp(line.kind->word, kind) != 0)
        line.kind++;
    if (line.kind == line_kinds + COUNT_OF(line_kinds))
        return FAIL(diags, place,
                    "expected input, init, output, latch, invlatch or wire, found '%.40s'", kind);
    const char *number = next_word(&text);
    const char *bit = next_word(&text);
    const char *name = trim(text);
    uint64_t values[2] = {0};
    if (!number || !bit || !*name || !parse_number(number, strlen(number), &values[0]) ||
        !parse_number(bit + (*bit == '-'), strlen(bit + (*bit == '-')), &values[1]) ||
        values[0] >= UINT32_MAX || values[1] > INT32_MAX)
        return FAIL(diags, place, "expected '%s NUMBER BIT NAME'", kind);
    line.number = (uint32_t)values[0];
    line.bit = *bit == '-' ? -(int64_t)values[1] : (int64_t)values[1];
    line.wire = names_add(&parsed->wires, name);
    if (line.wire >= parsed->is_bus.count)
        vec_push(&parsed->is_bus, false);
    parsed->is_bus.at[line.wire] |= line.bit != 0;
    vec_push(&parsed->lines, line);
    return true;
}

static void add_entry(YosysMap *map, const Parsed *parsed, const Line *line, IntMap *outputs) {
    Text name = {0};
    text_printf(&name, "%s%s", line->kind->prefix, names_get(&parsed->wires, line->wire));
    if (parsed->is_bus.at[line->wire])
        text_printf(&name, "[%" PRId64 "]", line->bit);
    const size_t known = names_count(&map->names);
    const NameId id = names_add(&map->names, name.at);
    uint32_t *output = intmap_at(outputs, id);
    if (line->kind->kind == SIGNAL_OUTPUT)
        *output = 1 + line->number;
    if (line->kind->kind != SIGNAL_WIRE || id == known || *output)
        vec_push(&map->entries,
                 (MapEntry){line->kind->kind, line->number, id, *output, line->line});
    vec_free(&name);
}

/* Names from the Verilog come before those that Yosys made up, so that they are the ones shown. */
static int turn_of(const Parsed *parsed, const Line *line) {
    return line->kind->kind == SIGNAL_WIRE ? 2 : *names_get(&parsed->wires, line->wire) == '$';
}

bool yosys_map_load(YosysMap *map, const char *path, Diags *diags) {
    *map = (YosysMap){0};
    Parsed parsed = {0};
    IntMap outputs = {0};
    Input *input = input_open(path, diags);
    bool ok = input != NULL;
    for (char *line; ok && (line = input_line(input));)
        ok = parse_line(&parsed, line, input_place(input), diags);
    ok = ok && input_finish(input) &&
         (parsed.lines.count || FAIL(diags, IN_FILE(path), "the map holds no names"));
    for (int turn = 0; ok && turn <= 2; turn++)
        for (size_t i = 0; i < parsed.lines.count; i++)
            if (turn_of(&parsed, &parsed.lines.at[i]) == turn)
                add_entry(map, &parsed, &parsed.lines.at[i], &outputs);
    intmap_free(&outputs);
    input_close(input);
    vec_free(&parsed.lines);
    vec_free(&parsed.is_bus);
    names_free(&parsed.wires);
    return ok;
}

void yosys_map_free(YosysMap *map) {
    vec_free(&map->entries);
    names_free(&map->names);
}

#include "stimulus/witness.h"

#include "base/input.h"
#include "stimulus/rows_reader.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    Witnesses *witnesses;
    const Circuit *circuit;
    Input *input;
    Diags *diags;
    Text line; /* the current one, without comment or outer blanks */
    Place place;
    bool ended;
    bool is_state; /* a comment said that this line is the initial state */
} Reader;

/* ABC glues `# DONE` to its last vector; aigsim skips lines that start with `c` or `u`. */
static void advance(Reader *reader) {
    reader->is_state = false;
    for (char *line; (line = input_line(reader->input));) {
        const char *content = trim(strsep(&line, "#"));
        reader->is_state = reader->is_state || strcmp(content, WITNESS_STATE_COMMENT) == 0;
        if (*content == 'c' || *content == 'u' || (!*content && line))
            continue;
        reader->line.count = 0;
        text_add(&reader->line, content);
        reader->place = input_place(reader->input);
        return;
    }
    reader->line.count = 0;
    text_add(&reader->line, "");
    reader->ended = true;
}

/* An empty line means something only where there are no latches, or no inputs. */
static void skip_empty_lines(Reader *reader) {
    while (!reader->ended && !reader->line.count && !reader->is_state)
        advance(reader);
}

static bool at_dot(const Reader *reader) {
    return strcmp(reader->line.at, ".") == 0;
}

static bool check_property(Reader *reader, Property property) {
    const Circuit *circuit = reader->circuit;
    const uint32_t bads = circuit_count(circuit, SIGNAL_BAD);
    /* A file of AIGER 1.0 has its properties as outputs. */
    const size_t count = property.is_justice              ? circuit->justice.count
                         : bads || circuit->justice.count ? bads
                                                          : circuit_count(circuit, SIGNAL_OUTPUT);
    reader->witnesses->misfits = property.position >= count;
    return property.position < count ||
           FAIL(reader->diags, reader->place,
                "the witness is for %c%" PRIu32 ", but the design has %zu such propert%s",
                property.is_justice ? 'j' : 'b', property.position, count,
                count == 1 ? "y" : "ies");
}

static bool read_properties(Reader *reader, Witness *witness) {
    for (const char *c = reader->line.at; *c; c += strspn(c, " \t")) {
        const size_t digits = strspn(c + 1, "0123456789");
        uint64_t position = 0;
        if ((*c != 'b' && *c != 'j') || !parse_number(c + 1, digits, &position) ||
            position > MAX_NETS)
            return FAIL(reader->diags, reader->place,
                        "expected properties such as b0 or j1, found '%.40s'", c);
        vec_push(&witness->properties, (Property){*c == 'j', (uint32_t)position});
        if (!check_property(reader, vec_last(&witness->properties)))
            return false;
        c += 1 + digits;
    }
    advance(reader);
    return true;
}

static bool read_state(Reader *reader, Witness *witness, char *text, Place place) {
    const size_t latches = circuit_count(reader->circuit, SIGNAL_LATCH);
    size_t count = 0;
    witness->state_line = place.line;
    if (!parse_levels(text, &count, place, reader->diags))
        return false;
    reader->witnesses->misfits = count != latches;
    if (count != latches)
        return FAIL(reader->diags, place,
                    "the initial state has %zu value%s, but the design has %zu latch%s", count,
                    plural(count), latches, latches == 1 ? "" : "es");
    witness->state = memcpy(NEW(uint8_t, latches), text, latches);
    /* ABC and Yosys write zeros whatever the reset values are. */
    if (!witness->properties.count && !reader->is_state && !memchr(text, LEVEL_1, latches))
        for (size_t i = 0; i < latches; i++)
            if (reader->circuit->latches.at[i].reset == LEVEL_1)
                witness->state[i] = LEVEL_1;
    return true;
}

static bool read_state_line(Reader *reader, Witness *witness) {
    if (circuit_count(reader->circuit, SIGNAL_LATCH))
        skip_empty_lines(reader);
    else if (reader->line.count) /* the empty line is easily lost */
        return true;
    reader->witnesses->misfits = reader->ended || at_dot(reader);
    if (reader->witnesses->misfits)
        return FAIL(reader->diags, reader->place, "the witness ends before its initial state");
    const bool ok = read_state(reader, witness, reader->line.at, reader->place);
    advance(reader);
    return ok;
}

static bool read_vectors(Reader *reader, Witness *witness) {
    for (; !reader->ended && !at_dot(reader); advance(reader)) {
        if (!reader->line.count && witness->rows.width)
            continue;
        const bool is_well_formed = !reader->line.at[strspn(reader->line.at, "01xX_ \t")];
        if (!rows_parse(&witness->rows, reader->line.at, reader->place, reader->diags)) {
            reader->witnesses->misfits = is_well_formed;
            return false;
        }
    }
    return true;
}

/* A lone 0 or 1 is also the state of one latch. It is a status if properties follow. */
static bool read_head(Reader *reader, Witness *witness) {
    char first[] = {reader->line.at[0], '\0'};
    const Place place = reader->place;
    witness->claim = CLAIM_FAILS;
    if (reader->is_state || reader->line.count != 1 || *first < '0' || *first > '2')
        return read_state_line(reader, witness);
    advance(reader);
    if (witness->rows.width)
        skip_empty_lines(reader);
    const bool has_properties = *reader->line.at == 'b' || *reader->line.at == 'j';
    const bool has_vectors = !reader->ended && !at_dot(reader);
    const Latch *latches = reader->circuit->latches.at;
    /* The 1.0 form is told from that state only where 1 would break the latch's reset value. */
    if (!has_properties && has_vectors && circuit_count(reader->circuit, SIGNAL_LATCH) == 1 &&
        (*first == '0' || (*first == '1' && latches[0].reset != LEVEL_0)))
        return read_state(reader, witness, first, place);
    witness->claim = (Claim)(*first - '0');
    if (!has_properties)
        return true;
    return read_properties(reader, witness) &&
           (witness->claim != CLAIM_FAILS || read_state_line(reader, witness));
}

static bool read_witness(Reader *reader) {
    const Witness empty = {.rows = {.width = circuit_count(reader->circuit, SIGNAL_INPUT)},
                           .line = reader->place.line};
    vec_push(&reader->witnesses->list, empty);
    Witness *witness = &vec_last(&reader->witnesses->list);
    if (!read_head(reader, witness) ||
        (witness->claim == CLAIM_FAILS && !read_vectors(reader, witness)))
        return false;
    skip_empty_lines(reader);
    if (!reader->ended && !at_dot(reader))
        return FAIL(reader->diags, reader->place,
                    "expected '.', as only a witness of status 1 has a trace");
    advance(reader);
    skip_empty_lines(reader);
    return true;
}

bool witnesses_load(Witnesses *witnesses, const char *path, const Circuit *circuit, Diags *diags) {
    *witnesses = (Witnesses){0};
    Reader reader = {witnesses, circuit, input_open(path, diags), diags, .place = NOWHERE};
    if (!reader.input)
        return false;
    advance(&reader);
    if (circuit_count(circuit, SIGNAL_LATCH)) /* else an empty first line is the state */
        skip_empty_lines(&reader);
    bool ok = !reader.ended ||
              FAIL(diags, IN_FILE(input_place(reader.input).file), "the file holds no witness");
    while (ok && !reader.ended)
        ok = read_witness(&reader);
    ok = ok && input_finish(reader.input);
    input_close(reader.input);
    vec_free(&reader.line);
    return ok;
}

void witnesses_free(Witnesses *witnesses) {
    for (size_t i = 0; i < witnesses->list.count; i++) {
        vec_free(&witnesses->list.at[i].properties);
        free(witnesses->list.at[i].state);
        rows_free(&witnesses->list.at[i].rows);
    }
    vec_free(&witnesses->list);
}

/* AIGER 1.0 and 1.9, ASCII and binary.
 *
 * Nothing is allocated from the header's counts, so a header that lies costs nothing. */
#include "design/aiger.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

/* One line of numbers: what it should be, and what it held. */
typedef struct {
    const char *what;
    uint32_t position, total;
    size_t least, most;
    size_t count;
    uint32_t numbers[HEADER_FIELDS];
} Record;

static bool parse_numbers(const Aiger *aiger, char *line, Record *record) {
    record->count = 0;
    for (const char *word; (word = next_word(&line)); record->count++) {
        uint64_t number = 0;
        if (word[strspn(word, "0123456789")])
            return REJECT(aiger->reading, "%s: expected a number, found '%.40s'", record->what,
                          word);
        if (!parse_number(word, strlen(word), &number) || number >= UINT32_MAX)
            return REJECT(aiger->reading, "%s: the number %.40s is too large", record->what, word);
        if (record->count < record->most)
            record->numbers[record->count] = (uint32_t)number;
    }
    if (record->count >= record->least && record->count <= record->most)
        return true;
    if (record->least == record->most)
        return REJECT(aiger->reading, "%s: expected %zu number%s, found %zu", record->what,
                      record->most, plural(record->most), record->count);
    return REJECT(aiger->reading, "%s: expected %zu to %zu numbers, found %zu", record->what,
                  record->least, record->most, record->count);
}

static bool ends_early(const Aiger *aiger, const char *what, uint32_t position, uint32_t total) {
    Place place = input_place(aiger->reading->input);
    place.line++;
    return FAIL(aiger->reading->diags, place, "the file ends before %s %" PRIu32 " of %" PRIu32,
                what, position + 1, total);
}

/* Reads the line for record->position. */
static bool read_record(const Aiger *aiger, Record *record) {
    char *line = NULL;
    do
        line = input_line(aiger->reading->input);
    while (line && !*trim(line));
    if (!line)
        return ends_early(aiger, record->what, record->position, record->total);
    builder_at_line(aiger->builder, input_place(aiger->reading->input).line);
    return parse_numbers(aiger, line, record);
}

static bool check_header(const Aiger *aiger) {
    const uint32_t *header = aiger->header;
    const uint64_t defined = (uint64_t)header[INPUTS] + header[LATCHES] + header[ANDS];
    if (aiger->is_binary ? defined != header[MAX_VAR] : defined > header[MAX_VAR])
        return REJECT(aiger->reading, "header: M is %" PRIu32 ", but I + L + A is %" PRIu64,
                      header[MAX_VAR], defined);
    if (defined > MAX_NETS)
        return REJECT(aiger->reading, "header: %" PRIu64 " variables are more than the limit of %d",
                      defined, MAX_NETS);
    if (header[INPUTS] > MAX_SOURCES || header[LATCHES] > MAX_SOURCES)
        return REJECT(aiger->reading, "header: more %s than the limit of %d",
                      header[INPUTS] > MAX_SOURCES ? "inputs" : "latches", MAX_SOURCES);
    return true;
}

static bool read_header(Aiger *aiger) {
    char *line = input_line(aiger->reading->input);
    aiger->is_binary = strcasecmp(next_word(&line), "aig") == 0;
    Record record = {.what = "header", .least = ANDS + 1, .most = HEADER_FIELDS};
    builder_at_line(aiger->builder, input_place(aiger->reading->input).line);
    if (!parse_numbers(aiger, line, &record))
        return false;
    memcpy(aiger->header, record.numbers, sizeof aiger->header);
    return check_header(aiger);
}

static bool use_literal(Aiger *aiger, uint32_t literal, Lit *lit) {
    const uint32_t var = lit_var(literal);
    if (var > aiger->header[MAX_VAR])
        return REJECT(aiger->reading,
                      "literal %" PRIu32 " is out of range: the header's last variable is %" PRIu32,
                      literal, aiger->header[MAX_VAR]);
    Lit *net = intmap_at(&aiger->nets, var);
    if (var && !*net)
        *net = builder_numbered_net(aiger->builder, var_lit(var));
    *lit = lit_not_if(*net, lit_negated(literal));
    return true;
}

static bool define_literal(Aiger *aiger, const char *what, uint32_t literal, Lit *net) {
    if (literal < 2 || lit_negated(literal))
        return REJECT(aiger->reading, "%s: literal %" PRIu32 " is %s, so it cannot be defined",
                      what, literal, literal < 2 ? "a constant" : "odd");
    return use_literal(aiger, literal, net);
}

static bool read_inputs(Aiger *aiger) {
    Record record = {"input", 0, aiger->header[INPUTS], .least = 1, .most = 1};
    for (; record.position < record.total; record.position++) {
        Lit net = 0;
        record.numbers[0] = var_lit(record.position + 1);
        if ((!aiger->is_binary && !read_record(aiger, &record)) ||
            !define_literal(aiger, record.what, record.numbers[0], &net) ||
            !builder_input(aiger->builder, net))
            return false;
    }
    return true;
}

static bool add_latch(Aiger *aiger, uint32_t literal, uint32_t next_literal, uint32_t reset) {
    Lit net = 0;
    Lit next = 0;
    if (!define_literal(aiger, "latch", literal, &net) || !use_literal(aiger, next_literal, &next))
        return false;
    Lit function = 0;
    if (reset > 1 && reset != literal && !use_literal(aiger, reset, &function))
        return false;
    if (function && !aiger->reading->options->starts_unknown)
        return builder_reset_function(aiger->builder, net, next, function);
    return builder_latch(aiger->builder, net, next, reset > 1 ? LEVEL_X : (Level)reset);
}

static bool read_latches(Aiger *aiger) {
    const size_t next_at = aiger->is_binary ? 0 : 1;
    Record record = {"latch", 0, aiger->header[LATCHES], .least = next_at + 1, .most = next_at + 2};
    for (; record.position < record.total; record.position++) {
        if (!read_record(aiger, &record))
            return false;
        const uint32_t implied = var_lit(aiger->header[INPUTS] + record.position + 1);
        const uint32_t reset = record.count == record.most ? record.numbers[next_at + 1] : 0;
        if (!add_latch(aiger, aiger->is_binary ? implied : record.numbers[0],
                       record.numbers[next_at], reset))
            return false;
    }
    return true;
}

static bool read_ports(Aiger *aiger, SignalKind kind, uint32_t total) {
    Record record = {kind_words(kind)->one, 0, total, .least = 1, .most = 1};
    for (; record.position < record.total; record.position++) {
        Lit lit = 0;
        if (!read_record(aiger, &record) || !use_literal(aiger, record.numbers[0], &lit))
            return false;
        builder_port(aiger->builder, kind, lit);
    }
    return true;
}

static bool read_justice_literals(Aiger *aiger, uint32_t property, uint32_t total) {
    Record record = {"justice literal", 0, total, .least = 1, .most = 1};
    for (; record.position < record.total; record.position++) {
        Lit lit = 0;
        if (!read_record(aiger, &record) || !use_literal(aiger, record.numbers[0], &lit))
            return false;
        builder_justice_lit(aiger->builder, property, lit);
    }
    return true;
}

static bool read_justice(Aiger *aiger) {
    VEC(uint32_t) sizes = {0};
    Record record = {"justice size", 0, aiger->header[JUSTICES], .least = 1, .most = 1};
    bool ok = true;
    for (; ok && record.position < record.total; record.position++) {
        ok = read_record(aiger, &record);
        vec_push(&sizes, record.numbers[0]);
        builder_justice(aiger->builder);
    }
    for (uint32_t i = 0; ok && i < sizes.count; i++)
        ok = read_justice_literals(aiger, i, sizes.at[i]);
    vec_free(&sizes);
    return ok;
}

/* A binary gate has no line of its own, so the place is where the gates start. */
static bool reject_binary_gate(const Aiger *aiger, Place start, const Record *record,
                               const char *cause) {
    return FAIL(aiger->reading->diags, start, "binary AND gate %" PRIu32 " of %" PRIu32 ": %s",
                record->position + 1, record->total, cause);
}

/* Fills the record as an ASCII line would, from two differences in groups of 7 bits. */
static bool decode_gate(const Aiger *aiger, Place start, Record *record) {
    uint32_t *numbers = record->numbers;
    numbers[0] = var_lit(aiger->header[INPUTS] + aiger->header[LATCHES] + record->position + 1);
    for (size_t i = 1; i <= 2; i++) {
        uint64_t delta = 0;
        int byte = 0x80;
        for (unsigned shift = 0; byte & 0x80 && shift < 35; shift += 7) {
            byte = input_byte(aiger->reading->input);
            if (byte < 0)
                return reject_binary_gate(aiger, start, record, "the file ends here");
            delta |= (uint64_t)(byte & 0x7f) << shift;
        }
        if (byte & 0x80 || delta > numbers[i - 1])
            return reject_binary_gate(aiger, start, record, "an operand is out of range");
        numbers[i] = numbers[i - 1] - (uint32_t)delta;
    }
    return numbers[1] < numbers[0] || reject_binary_gate(aiger, start, record, "it reads itself");
}

static bool read_gates(Aiger *aiger) {
    Record record = {"AND gate", 0, aiger->header[ANDS], .least = 3, .most = 3};
    Place start = input_place(aiger->reading->input);
    start.line++;
    for (; record.position < record.total; record.position++) {
        Lit net = 0;
        Lit left = 0;
        Lit right = 0;
        if (!(aiger->is_binary ? decode_gate(aiger, start, &record)
                               : read_record(aiger, &record)) ||
            !define_literal(aiger, record.what, record.numbers[0], &net) ||
            !use_literal(aiger, record.numbers[1], &left) ||
            !use_literal(aiger, record.numbers[2], &right) ||
            !builder_drive_and(aiger->builder, net, left, right))
            return false;
    }
    return true;
}

static bool read_aiger(const Reading *reading) {
    Aiger aiger = {.reading = reading, .builder = reading->builder};
    const uint32_t *header = aiger.header;
    const bool ok = read_header(&aiger) && read_inputs(&aiger) && read_latches(&aiger) &&
                    read_ports(&aiger, SIGNAL_OUTPUT, header[OUTPUTS]) &&
                    read_ports(&aiger, SIGNAL_BAD, header[BADS]) &&
                    read_ports(&aiger, SIGNAL_CONSTRAINT, header[CONSTRAINTS]) &&
                    read_justice(&aiger) &&
                    read_ports(&aiger, SIGNAL_FAIRNESS, header[FAIRNESSES]) && read_gates(&aiger) &&
                    aiger_read_names(&aiger);
    intmap_free(&aiger.nets);
    intmap_free(&aiger.mapped);
    return ok;
}

static bool has_tag(const char *line, const char *tag) {
    return strncasecmp(line, tag, 3) == 0 && (!line[3] || is_blank(line[3])) && !strchr(line, '=');
}

static bool is_ascii_header(const char *line) {
    return has_tag(line, "aag");
}

static bool is_binary_header(const char *line) {
    return has_tag(line, "aig");
}

const DesignFormat aiger_ascii_format = {"ASCII AIGER", TAKES_MAP, is_ascii_header, read_aiger};
const DesignFormat aiger_binary_format = {"binary AIGER", TAKES_MAP, is_binary_header, read_aiger};

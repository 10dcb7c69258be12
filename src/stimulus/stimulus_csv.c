/* A table with a port or a bus in each column and a cycle in each row, as a spreadsheet saves it.
 */
#include "base/match.h"
#include "circuit/bus.h"
#include "circuit/number.h"
#include "stimulus/csv.h"
#include "stimulus/stimulus_reader.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#define PORT_KINDS (KIND(SIGNAL_INPUT) | KIND(SIGNAL_OUTPUT))
#define BINARY_HINT "write 0b before binary values, as spreadsheets drop leading zeros"
#define REJECT(table, ...)                                                                         \
    FAIL((table)->reader->diags, input_place((table)->reader->input), __VA_ARGS__)

typedef struct {
    char *name;
    Matches bits; /* highest first; none for a column that is not a port */
    bool counts_cycles;
    /* The first lines with a value of as many digits as bits, and with a shorter one such as 10. */
    uint64_t binary_line, doubtful_line;
} Column;

typedef struct {
    StimulusReader *reader;
    Csv csv;
    VEC(Column) columns;
    uint8_t *row;
    SignalId *inouts;
    uint64_t first_cycle;
} Table;

static bool names_port(const Circuit *circuit, const char *name, Kinds kinds) {
    Diags ignored = {0};
    Matches matches = {0};
    const bool found =
        !has_wildcard(name) && select_matches(circuit, name, kinds, NULL, &matches, &ignored);
    vec_free(&matches);
    diags_clear(&ignored);
    return found;
}

/* Some designs have numbers for names. */
bool is_csv_header(const Circuit *circuit, const char *line) {
    char *copy = mem_string(line);
    char *rest = copy;
    char *text = trim(strsep(&rest, "#"));
    const bool has_cells = strpbrk(text, ",;\t\"");
    const bool has_words = text[strspn(text, "0123456789xX_+-,; \t")];
    const bool is_header =
        (has_cells && has_words) || names_port(circuit, trim(strsep(&text, ",;\t")), PORT_KINDS);
    free(copy);
    return is_header;
}

/* By its first word, as in `Time (ns)`. */
static bool is_aside(const char *name) {
    static const char *const words[] = {"cycle", "time",  "comment",    "comments",
                                        "note",  "notes", "description"};
    return !*name || is_one_of(name, strcspn(name, " (["), words, COUNT_OF(words));
}

/* Gives a name the case of the one port or bus that it otherwise spells. */
static void mend_case(const Circuit *circuit, char *name) {
    const size_t length = strcspn(name, "[");
    const char *found = NULL;
    SignalList ports = {0};
    circuit_list(circuit, PORT_KINDS, &ports);
    bool is_clear = true;
    for (size_t i = 0; i < ports.count; i++) {
        const char *own = signal_name(circuit, ports.at[i]);
        if (strcspn(own, "[") == length && strncasecmp(own, name, length) == 0) {
            is_clear = is_clear && (!found || strncmp(own, found, length) == 0);
            found = own;
        }
    }
    if (found && is_clear)
        memcpy(name, found, length);
    vec_free(&ports);
}

/* Selecting knows of no file, so its message is given again with a place. */
static bool select_column(const Table *table, Column *column) {
    const Circuit *circuit = table->reader->circuit;
    const bool is_input = names_port(circuit, column->name, KIND(SIGNAL_INPUT));
    Diags own = {0};
    const bool ok = select_bus(circuit, column->name, is_input ? KIND(SIGNAL_INPUT) : PORT_KINDS,
                               NULL, &column->bits, &own);
    if (!ok) {
        (void)REJECT(table, "column %zu: %s", table->columns.count, own.list.at[0].message);
        diag_hint(table->reader->diags, "%s (a column named 'note' is skipped)",
                  own.list.at[0].hint ? own.list.at[0].hint : "give each its own column");
    }
    diags_clear(&own);
    return ok;
}

static bool add_column(Table *table, const char *name) {
    StimulusReader *reader = table->reader;
    vec_push(&table->columns, (Column){.name = mem_string(name)});
    Column *column = &vec_last(&table->columns);
    if (!names_port(reader->circuit, name, PORT_KINDS))
        mend_case(reader->circuit, column->name);
    if (is_aside(name) && !names_port(reader->circuit, column->name, PORT_KINDS)) {
        column->counts_cycles = strcasecmp(name, "cycle") == 0;
        return true;
    }
    if (!select_column(table, column))
        return false;
    for (size_t i = 0; i < column->bits.count; i++) {
        bool *is_given = &reader->is_given[column_of(reader, column->bits.at[i].signal)];
        if (*is_given)
            return REJECT(table, "column %zu gives '%s' a second time", table->columns.count,
                          signal_name(reader->circuit, column->bits.at[i].signal));
        *is_given = true;
        const SignalId output =
            inout_output(reader->circuit, table->inouts, column->bits.at[i].signal);
        if (output != NO_SIGNAL)
            reader->is_given[column_of(reader, output)] = true;
    }
    return true;
}

static bool read_header(Table *table) {
    if (!csv_read_header(&table->csv))
        return false;
    for (size_t i = 0; i < table->csv.cells.count; i++)
        if (!add_column(table, table->csv.cells.at[i]))
            return false;
    if (!memchr(table->reader->is_given, true, table->reader->columns))
        return REJECT(table, "the header names no input or output");
    table->csv.has_comments = table->columns.at[0].bits.count || table->columns.at[0].counts_cycles;
    table->row = stimulus_reader_start(table->reader, input_place(table->reader->input));
    return true;
}

/* A spreadsheet drops the leading zeros of what was typed in binary, and 0011 becomes eleven.
 * 0x01 is a number, too. */
static bool check_one_base(const Table *table, Column *column, const char *cell, bool is_binary) {
    const bool is_doubtful =
        !is_binary && cell[1] &&
        !cell[strspn(cell, strlen(cell) == column->bits.count ? "01xX" : "01")];
    uint64_t *line = is_binary ? &column->binary_line : &column->doubtful_line;
    if ((is_doubtful || (is_binary && cell[1])) && !*line)
        *line = input_place(table->reader->input).line;
    if (!column->binary_line || !column->doubtful_line)
        return true;
    (void)REJECT(table,
                 "'%s' has %zu bits, and is binary on line %" PRIu64
                 ", but the value on line %" PRIu64 " may not be",
                 column->name, column->bits.count, column->binary_line, column->doubtful_line);
    diag_hint(table->reader->diags, "%s", BINARY_HINT);
    return false;
}

static void negate(Number *number, size_t width) {
    bool flips = false;
    while (number->bits.count < width)
        vec_push(&number->bits, LEVEL_0);
    for (size_t i = 0; i < width; i++) {
        const bool is_1 = number->bits.at[i] == LEVEL_1;
        number->bits.at[i] = is_1 != flips;
        flips = flips || is_1;
    }
}

/* Spells as number_parse reads what a spreadsheet makes of a level or a whole number. */
static char *plain_spelling(const char *cell, bool is_binary) {
    const size_t digits = strspn(cell, "-0123456789");
    if (is_binary)
        return string_printf("0b%s", cell);
    if (strcasecmp(cell, "true") == 0 || strcasecmp(cell, "false") == 0)
        return mem_string(strcasecmp(cell, "true") == 0 ? "1" : "0");
    if (digits && cell[digits] && strchr(".,", cell[digits]) && strlen(cell + digits) <= 3 &&
        !cell[digits + 1 + strspn(cell + digits + 1, "0")])
        return string_printf("%.*s", (int)digits, cell);
    return mem_string(strcasecmp(cell, "z") == 0 ? "x" : cell);
}

static bool parse_cell(const Table *table, Column *column, const char *cell, Number *number) {
    const size_t width = column->bits.count;
    const size_t length = strlen(cell);
    const bool is_binary =
        length == width && !cell[strspn(cell, "01xX")] &&
        (width < 3 || strncasecmp(cell, "0x", 2) != 0 || strpbrk(cell + 2, "xX"));
    char *plain = plain_spelling(cell, is_binary);
    const bool is_negative = *plain == '-' && !plain[1 + strspn(plain + 1, "0123456789")];
    const bool is_number = length <= 2 * width + 80 && number_parse(plain + is_negative, number);
    free(plain);
    if (!is_number)
        return REJECT(table,
                      "'%s': '%.40s' is not a value of %zu bit%s, such as 1, x, 42, 0x2a or 0b10x1",
                      column->name, cell, width, plural(width));
    const size_t needed =
        number_width(number) + (is_negative && number_width(number) &&
                                memchr(number->bits.at, LEVEL_1, number_width(number) - 1));
    if (needed > width) {
        (void)REJECT(table, "'%s' has %zu bit%s, but the value '%.40s' needs %zu", column->name,
                     width, plural(width), cell, needed);
        if (length < width && !cell[strspn(cell, "01")])
            diag_hint(table->reader->diags, "%s", BINARY_HINT);
        return false;
    }
    if (is_negative)
        negate(number, width);
    return check_one_base(table, column, cell, is_binary);
}

static bool check_cycle(Table *table, const char *cell) {
    const uint64_t row = table->reader->file->inputs.count;
    uint64_t cycle = 0;
    char *plain = plain_spelling(cell, false);
    const bool is_number = parse_number(plain, strlen(plain), &cycle);
    free(plain);
    table->first_cycle = row ? table->first_cycle : cycle;
    return (is_number && cycle - row == table->first_cycle) ||
           REJECT(table, "each row is one cycle, so this is cycle %" PRIu64 ", and not '%.40s'",
                  table->first_cycle + row, cell);
}

/* Nothing need drive an inout from outside. */
static bool needs_value(const Table *table, const Column *column) {
    return column->bits.count && column->bits.at[0].signal < table->reader->inputs &&
           inout_output(table->reader->circuit, table->inouts, column->bits.at[0].signal) ==
               NO_SIGNAL;
}

static void set_port(const Table *table, SignalId port, Level level) {
    const SignalId output = inout_output(table->reader->circuit, table->inouts, port);
    table->row[column_of(table->reader, port)] = (uint8_t)level;
    if (output != NO_SIGNAL)
        table->row[column_of(table->reader, output)] = (uint8_t)level;
}

static bool read_cell(Table *table, Column *column, const char *cell) {
    const size_t width = column->bits.count;
    if (!width)
        return !column->counts_cycles || check_cycle(table, cell);
    const bool says_nothing = !*cell || strcmp(cell, "-") == 0;
    if (says_nothing && needs_value(table, column))
        return REJECT(table, "the input '%s' has no value; write x if it is unknown", column->name);
    Number number = {.fill = says_nothing ? LEVEL_X : LEVEL_0};
    const bool ok = says_nothing || parse_cell(table, column, cell, &number);
    for (size_t i = 0; i < width; i++)
        set_port(table, column->bits.at[i].signal, number_bit(&number, width - 1 - i));
    number_free(&number);
    return ok;
}

static bool read_row(Table *table) {
    while (table->csv.cells.count > table->columns.count && !*vec_last(&table->csv.cells))
        table->csv.cells.count--;
    bool fits = table->csv.cells.count <= table->columns.count;
    for (size_t i = table->csv.cells.count; i < table->columns.count; i++)
        fits = fits && !needs_value(table, &table->columns.at[i]);
    if (!fits)
        return REJECT(table, "the row has %zu cell%s, but the header has %zu",
                      table->csv.cells.count, plural(table->csv.cells.count), table->columns.count);
    for (size_t i = 0; i < table->columns.count; i++)
        if (!read_cell(table, &table->columns.at[i],
                       i < table->csv.cells.count ? table->csv.cells.at[i] : ""))
            return false;
    return stimulus_reader_add(table->reader, table->row);
}

bool read_csv(StimulusReader *reader) {
    Table table = {reader, .csv = {reader->input, .diags = reader->diags},
                   .inouts = circuit_inouts(reader->circuit)};
    bool ok = read_header(&table);
    /* Where only outputs are given, an empty row is a cycle in which none is checked. */
    const bool skips_empty = memchr(reader->is_given, true, reader->inputs);
    for (bool is_empty = false; ok && csv_read_row(&table.csv, &is_empty);)
        ok = (is_empty && (skips_empty || table.columns.at[0].counts_cycles)) || read_row(&table);
    for (size_t i = 0; i < table.columns.count; i++) {
        free(table.columns.at[i].name);
        vec_free(&table.columns.at[i].bits);
    }
    vec_free(&table.columns);
    csv_free(&table.csv);
    free(table.row);
    free(table.inouts);
    return ok && !reader->diags->failed && input_finish(reader->input);
}

/* Inputs are rows and cycles are columns. A bus is one row, from its highest bit that the cause
 * uses to its lowest, and equal columns in a row of cycles are merged. A table that is too wide is
 * turned on its side if that fits, and else cut into bands. */
#include "circuit/bus.h"
#include "report/cause.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    LINE_WIDTH = 100,
    MAX_LINES = 32,
};

typedef struct {
    Cycle first, last;
    size_t fact, count; /* the facts of its first cycle */
} Column;

typedef struct {
    const Circuit *circuit;
    const Facts *facts;
    Buses rows;
    VEC(Column) columns;
    char *levels; /* by source, for the column in hand */
} Grid;

static bool same_facts(const Facts *facts, const Column *a, const Column *b) {
    for (size_t i = 0; a->count == b->count && i < a->count; i++)
        if (facts->at[a->fact + i].source != facts->at[b->fact + i].source ||
            facts->at[a->fact + i].level != facts->at[b->fact + i].level)
            return false;
    return a->count == b->count;
}

static void find_columns(Grid *grid, size_t first, size_t end) {
    const Facts *facts = grid->facts;
    while (first < end) {
        Column column = {facts->at[first].cycle, facts->at[first].cycle, first, 0};
        for (; first < end && facts->at[first].cycle == column.first; first++)
            column.count++;
        Column *before = grid->columns.count ? &vec_last(&grid->columns) : NULL;
        if (before && before->last + 1 == column.first && same_facts(facts, before, &column))
            before->last = column.last;
        else
            vec_push(&grid->columns, column);
    }
}

/* Fills the gaps between the used bits of each bus, so that it stays one row. */
static Buses find_rows(const Grid *grid, size_t first, size_t end) {
    bool *used = NEW(bool, grid->circuit->first[SIGNAL_OUTPUT]);
    for (size_t i = first; i < end; i++)
        used[grid->facts->at[i].source] = true;
    SignalList signals = {0};
    circuit_list(grid->circuit, SOURCE_KINDS, &signals);
    Buses all = buses_group(grid->circuit, &signals);
    signals.count = 0;
    for (size_t b = 0; b < all.list.count; b++) {
        uint32_t high = all.list.at[b].first;
        uint32_t low = high + all.list.at[b].width;
        while (high < low && !used[all.bits.at[high].signal])
            high++;
        while (high < low && !used[all.bits.at[low - 1].signal])
            low--;
        for (; high < low; high++)
            vec_push(&signals, all.bits.at[high].signal);
    }
    const Buses rows = buses_group(grid->circuit, &signals);
    buses_free(&all);
    vec_free(&signals);
    free(used);
    return rows;
}

/* Appends the cell, or a lone dot if the bus plays no part in these cycles. */
static void add_cell(const Grid *grid, const Bus *bus, const Column *column, Text *text) {
    const Fact *facts = grid->facts->at + column->fact;
    const size_t start = text->count;
    for (size_t i = 0; i < column->count; i++)
        grid->levels[facts[i].source] = level_char(facts[i].level);
    for (uint32_t bit = bus->first; bit < bus->first + bus->width; bit++) {
        const char level = grid->levels[grid->rows.bits.at[bit].signal];
        text_add_bytes(text, level ? &level : ".", 1);
    }
    if (strspn(text->at + start, ".") == bus->width)
        text_cut(text, start + 1);
    for (size_t i = 0; i < column->count; i++)
        grid->levels[facts[i].source] = '\0';
}

/* One band of the table, with the columns from `first` to before `end` and at most `room` rows.
 * Returns how many rows it needs. */
static size_t add_band(const Grid *grid, size_t first, size_t end, size_t room, Text *rows) {
    text_add(rows, "cycle");
    for (size_t c = first; c < end; c++) {
        text_add_char(rows, '\t');
        add_cycles(rows, grid->columns.at[c].first, grid->columns.at[c].last);
    }
    text_add_char(rows, '\n');
    size_t needed = 0;
    for (size_t r = 0; r < grid->rows.list.count && needed <= room; r++) {
        const size_t start = rows->count;
        bus_describe(grid->circuit, &grid->rows, &grid->rows.list.at[r], rows);
        const size_t cells = rows->count;
        for (size_t c = first; c < end; c++) {
            text_add_char(rows, '\t');
            add_cell(grid, &grid->rows.list.at[r], &grid->columns.at[c], rows);
        }
        text_add_char(rows, '\n');
        if (!strpbrk(rows->at + cells, "01") || ++needed > room)
            text_cut(rows, start);
    }
    return needed;
}

static size_t widest_line(const Text *text) {
    size_t widest = 0;
    for (const char *line = text_string(text); *line; line += strcspn(line, "\n") + 1)
        widest = strcspn(line, "\n") > widest ? strcspn(line, "\n") : widest;
    return widest;
}

static bool band_fits(const Grid *grid, size_t first, size_t end) {
    Text rows = {0};
    Text lines = {0};
    add_band(grid, first, end, MAX_LINES, &rows);
    add_table(&lines, "", &rows);
    const bool fits = widest_line(&lines) <= LINE_WIDTH;
    vec_free(&lines);
    return fits;
}

/* Like add_turned, it returns whether all of the table was shown. */
static bool add_bands(const Grid *grid, Text *text) {
    size_t column = 0;
    size_t lines = 0;
    while (column < grid->columns.count && lines < MAX_LINES) {
        size_t band_end = column + 1;
        while (band_end < grid->columns.count && band_fits(grid, column, band_end + 1))
            band_end++;
        Text rows = {0};
        text_add(text, column ? "\n" : "");
        lines += add_band(grid, column, band_end, MAX_LINES - lines, &rows);
        add_table(text, "", &rows);
        column = band_end;
    }
    return column == grid->columns.count && lines <= MAX_LINES;
}

static bool add_turned(const Grid *grid, Text *text) {
    Text rows = {0};
    text_add(&rows, "cycle");
    for (size_t r = 0; r < grid->rows.list.count; r++) {
        text_add_char(&rows, '\t');
        bus_describe(grid->circuit, &grid->rows, &grid->rows.list.at[r], &rows);
    }
    text_add_char(&rows, '\n');
    for (size_t c = 0; c < grid->columns.count && c < MAX_LINES; c++) {
        add_cycles(&rows, grid->columns.at[c].first, grid->columns.at[c].last);
        for (size_t r = 0; r < grid->rows.list.count; r++) {
            text_add_char(&rows, '\t');
            add_cell(grid, &grid->rows.list.at[r], &grid->columns.at[c], &rows);
        }
        text_add_char(&rows, '\n');
    }
    add_table(text, "", &rows);
    return grid->columns.count <= MAX_LINES;
}

/* Turning pays where a wide bus would make every column wide. */
static bool turning_pays(const Grid *grid) {
    if (grid->rows.bits.count < 2 * grid->rows.list.count || grid->rows.bits.count > LINE_WIDTH ||
        (grid->columns.count <= MAX_LINES && band_fits(grid, 0, grid->columns.count)))
        return false;
    Text turned = {0};
    add_turned(grid, &turned);
    const bool fits = widest_line(&turned) <= LINE_WIDTH;
    vec_free(&turned);
    return fits;
}

static bool add_grid(const Circuit *circuit, const Facts *facts, size_t first, size_t end,
                     Text *text) {
    Grid grid = {circuit, facts, .levels = NEW(char, circuit->first[SIGNAL_OUTPUT])};
    grid.rows = find_rows(&grid, first, end);
    find_columns(&grid, first, end);
    const bool is_whole = turning_pays(&grid) ? add_turned(&grid, text) : add_bands(&grid, text);
    buses_free(&grid.rows);
    vec_free(&grid.columns);
    free(grid.levels);
    return is_whole;
}

static void describe_size(const Cause *cause, size_t chosen, Text *text) {
    const size_t inputs = cause->facts.count - chosen;
    if (inputs)
        add_counted(text, inputs, "input bit", "input bits");
    text_add(text, inputs && chosen ? " and " : "");
    if (chosen)
        add_counted(text, chosen, "power-up value", "power-up values");
    if (cause->quality == CAUSE_IRREDUNDANT)
        text_add(text, cause->facts.count == 1 ? " is enough, and is needed\n"
                                               : " are enough, and each is needed\n");
    else
        text_add(text, ": enough, but perhaps redundant, as --timeout ended the pruning\n");
}

void cause_describe(const Cause *cause, const Circuit *circuit, Text *text) {
    const Facts *facts = &cause->facts;
    add_label(text, "cause");
    if (cause->quality == CAUSE_PARTIAL) {
        text_printf(text,
                    "too large to list: it reaches back before cycle %" PRId64
                    "; --save-stimulus writes inputs that suffice\n",
                    cause->listed_from);
        return;
    }
    if (!facts->count) {
        text_add(text, "no input: the design and its reset values alone give this\n");
        return;
    }
    size_t chosen = 0;
    while (chosen < facts->count && facts->at[chosen].cycle == POWER_UP)
        chosen++;
    describe_size(cause, chosen, text);
    const bool showed_chosen = add_grid(circuit, facts, 0, chosen, text);
    text_add(text, chosen && chosen < facts->count ? "\n" : "");
    if (!add_grid(circuit, facts, chosen, facts->count, text) || !showed_chosen) {
        add_label(text, "");
        text_add(text, "... and more, which --json and --save-stimulus hold\n");
    }
}

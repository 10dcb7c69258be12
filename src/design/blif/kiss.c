/* Turns a KISS state table into covers and latches.
 *
 * States are numbered in binary as they appear, with the reset state as 0. A bit of the outputs or
 * of the next state is what the rows that match say; where none says, or they disagree, it is x. */
#include "design/blif/blif.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#define ANY_STATE NO_NAME

enum {
    MAX_ROW_WORDS = 4
};

typedef struct {
    uint64_t line;
    const char *inputs, *outputs;
    NameId from, to;
    NameId net; /* 1 while it matches */
} Transition;

typedef struct {
    const BlifFile *file;
    BlifModel *model;
    uint64_t line;
    uint64_t widths[2]; /* as .i and .o give them */
    char *labels[2];    /* from .ilb and .ob, or NULL */
    const char *reset_name;
    Names states;
    NameId reset;
    VEC(Transition) rows;
    NetList bits; /* of the state */
    NameId unspecified;
} Machine;

#define REFUSE(machine, ...) BLIF_REJECT((machine)->file, (machine)->line, __VA_ARGS__)

static bool read_setting(Machine *machine, const char *name, char *rest) {
    const size_t side = name[1] == 'o' || name[1] == 'O';
    if (strcasecmp(name, ".ilb") == 0 || strcasecmp(name, ".ob") == 0) {
        machine->labels[side] = rest;
        return true;
    }
    const char *word = next_word(&rest);
    if (strcasecmp(name, ".i") == 0 || strcasecmp(name, ".o") == 0)
        return (word && !machine->rows.count &&
                parse_number(word, strlen(word), &machine->widths[side])) ||
               REFUSE(machine, "%s takes a number, and comes before the table's rows", name);
    if (strcasecmp(name, ".r") == 0)
        return (machine->reset_name = word) || REFUSE(machine, ".r needs the name of a state");
    return is_listed(" .p .P .s .S .e .E .code .type ", name) ||
           REFUSE(machine, "unknown directive '%.40s' in a state table", name);
}

static NameId state_named(Machine *machine, const char *name) {
    return is_listed(" * - ANY ", name) ? ANY_STATE : names_add(&machine->states, name);
}

static bool check_field(const Machine *machine, const char *field, size_t side) {
    const char *what = side ? "output" : "input";
    if (field[strspn(field, "01-")])
        return REFUSE(machine, "a row's %ss are 0, 1 or -, found '%.40s'", what, field);
    return strlen(field) == machine->widths[side] ||
           REFUSE(machine, "the row has %zu %s value%s, but the table has %" PRIu64, strlen(field),
                  what, plural(strlen(field)), machine->widths[side]);
}

static bool read_transition(Machine *machine, const char *first, char *rest) {
    const char *words[MAX_ROW_WORDS + 1] = {""};
    size_t count = !machine->widths[0];
    for (const char *word = first; word && count <= MAX_ROW_WORDS; word = next_word(&rest))
        words[count++] = word;
    if (count == MAX_ROW_WORDS - 1 && !machine->widths[1])
        words[count++] = "";
    if (count != MAX_ROW_WORDS)
        return REFUSE(machine, "a row of a state table is INPUTS STATE NEXT-STATE OUTPUTS");
    const NameId from = state_named(machine, words[1]);
    const Transition row = {machine->line, words[0], words[3], from,
                            .to = state_named(machine, words[2])};
    vec_push(&machine->rows, row);
    return check_field(machine, row.inputs, 0) && check_field(machine, row.outputs, 1);
}

static bool read_table(Machine *machine) {
    for (size_t i = 0; i < machine->model->table.count; i++) {
        char *rest = machine->model->table.at[i].text;
        const char *first = next_word(&rest);
        machine->line = machine->model->table.at[i].line;
        if (!(*first == '.' ? read_setting : read_transition)(machine, first, rest))
            return false;
    }
    machine->line = machine->model->table_line;
    if (!names_count(&machine->states))
        return REFUSE(machine, "the state table has no state");
    machine->reset = machine->reset_name ? names_find(&machine->states, machine->reset_name) : 0;
    return machine->reset != NO_NAME ||
           REFUSE(machine, "no row has the reset state '%.40s'", machine->reset_name);
}

/* Takes the name. */
static NameId new_net(const Machine *machine, char *name) {
    const NameId net = blif_net(machine->model, name, machine->line);
    free(name);
    return net;
}

/* A model that declares no port gets the names that SIS would give. */
static bool check_ports(Machine *machine, size_t side) {
    BlifModel *model = machine->model;
    const NetList *ports = side ? &model->outputs : &model->inputs;
    const size_t width = strlen(side ? machine->rows.at[0].outputs : machine->rows.at[0].inputs);
    for (size_t i = 0; !model->has_ports && i < width; i++) {
        const char *label = machine->labels[side] ? next_word(&machine->labels[side]) : NULL;
        char *name = label ? mem_string(label) : string_printf("%s_%zu", side ? "OUT" : "IN", i);
        blif_add_port(model, new_net(machine, name), side ? NET_OUTPUT : NET_INPUT);
    }
    return ports->count == width ||
           REFUSE(machine, "the state table has %zu %s%s, but its model has %zu", width,
                  side ? "output" : "input", plural(width), ports->count);
}

static void start_cover(const Machine *machine, size_t row_count, bool is_off_set) {
    BlifCover *cover = &blif_add_cell(machine->model, CELL_COVER, machine->line)->cover;
    cover->row_count = row_count;
    cover->is_off_set = is_off_set;
}

static void add_literal(const Machine *machine, NameId net, char level) {
    blif_add_pin(machine->model, net);
    text_add_char(&machine->model->rows, level);
}

static char code_bit(const Machine *machine, NameId state, size_t bit) {
    const NameId code = state == machine->reset ? 0 : state + (state < machine->reset);
    return code >> bit & 1 ? '1' : '0';
}

static NameId state_net(const Machine *machine, NameId state) {
    return new_net(machine, string_printf("kiss.is.%s", names_get(&machine->states, state)));
}

static void add_state(Machine *machine) {
    BlifModel *model = machine->model;
    for (size_t bit = 0; (size_t)1 << bit < names_count(&machine->states); bit++)
        vec_push(&machine->bits, new_net(machine, string_printf("kiss.state[%zu]", bit)));
    for (NameId state = 0; state < names_count(&machine->states); state++) {
        start_cover(machine, 1, false);
        for (size_t bit = 0; bit < machine->bits.count; bit++)
            add_literal(machine, machine->bits.at[bit], code_bit(machine, state, bit));
        blif_add_pin(model, state_net(machine, state));
    }
    machine->unspecified = blif_net(model, "kiss.unspecified", machine->line);
    blif_add_cell(model, CELL_UNSPECIFIED, machine->line);
    blif_add_pin(model, machine->unspecified);
}

static void add_match(const Machine *machine, Transition *row) {
    start_cover(machine, 1, false);
    for (size_t i = 0; row->inputs[i]; i++)
        add_literal(machine, machine->model->inputs.at[i], row->inputs[i]);
    if (row->from != ANY_STATE)
        add_literal(machine, state_net(machine, row->from), '1');
    row->net = new_net(
        machine, string_printf("kiss.line%" PRIu64, blif_place(machine->file, row->line).line));
    blif_add_pin(machine->model, row->net);
}

/* The columns are the outputs, and then the bits of the next state. */
static NameId add_vote(const Machine *machine, size_t column, char level) {
    const size_t outputs = machine->model->outputs.count;
    start_cover(machine, 1, true);
    for (size_t i = 0; i < machine->rows.count; i++) {
        const Transition *row = &machine->rows.at[i];
        if (column < outputs
                ? row->outputs[column] == level
                : row->to != ANY_STATE && code_bit(machine, row->to, column - outputs) == level)
            add_literal(machine, row->net, '0');
    }
    const NameId net = new_net(machine, string_printf("kiss.$%zu_is_%c", column, level));
    blif_add_pin(machine->model, net);
    return net;
}

static void add_column(const Machine *machine, size_t column, NameId net) {
    BlifModel *model = machine->model;
    const NameId is_1 = add_vote(machine, column, '1');
    const NameId pins[] = {is_1, add_vote(machine, column, '0'), machine->unspecified, net};
    start_cover(machine, 3, false);
    text_add(&model->rows, "10-1-1-01");
    for (size_t i = 0; i < COUNT_OF(pins); i++)
        blif_add_pin(model, pins[i]);
}

static void add_logic(Machine *machine) {
    BlifModel *model = machine->model;
    add_state(machine);
    for (size_t i = 0; i < machine->rows.count; i++)
        add_match(machine, &machine->rows.at[i]);
    for (size_t i = 0; i < model->outputs.count; i++)
        add_column(machine, i, model->outputs.at[i]);
    for (size_t bit = 0; bit < machine->bits.count; bit++) {
        const NameId next = new_net(machine, string_printf("kiss.next[%zu]", bit));
        add_column(machine, model->outputs.count + bit, next);
        blif_add_cell(model, CELL_LATCH, machine->line)->latch = (BlifLatch){.reset = LEVEL_0};
        blif_add_pin(model, next);
        blif_add_pin(model, machine->bits.at[bit]);
    }
    model->has_ports = true;
}

bool blif_encode_table(const BlifFile *file, BlifModel *model) {
    Machine machine = {file, model, .widths = {model->inputs.count, model->outputs.count}};
    const bool ok = read_table(&machine) && check_ports(&machine, 0) && check_ports(&machine, 1);
    if (ok)
        add_logic(&machine);
    names_free(&machine.states);
    vec_free(&machine.rows);
    vec_free(&machine.bits);
    return ok;
}

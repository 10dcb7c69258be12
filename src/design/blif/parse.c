/* Reads the statements of a BLIF file into models. */
#include "design/blif/blif.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

typedef struct {
    BlifFile *file;
    Input *input;
    uint64_t offset;
    bool has_had_model;
    Text statement; /* with its continuation lines joined */
    uint64_t line;  /* where the statement starts */
    VEC(char *) words;
    BlifModel *model; /* NULL between models */
    bool in_cover;    /* the last cell takes rows */
    bool in_table, in_dont_cares;
} Parser;

#define REFUSE(parser, ...) BLIF_REJECT((parser)->file, (parser)->line, __VA_ARGS__)

static bool read_statement(Parser *parser) {
    Input *input = parser->input;
    text_cut(&parser->statement, 0);
    parser->line = 0;
    bool continues = true;
    for (char *line; continues && (line = input_line(input));) {
        parser->line = parser->line ? parser->line : parser->offset + input_place(input).line;
        line = trim(strsep(&line, "#"));
        const size_t length = strlen(line);
        continues = length && line[length - 1] == '\\';
        text_add_bytes(&parser->statement, line, length - continues);
        text_add_char(&parser->statement, ' ');
    }
    parser->words.count = 0;
    if (!parser->line)
        return false;
    for (char *cursor = parser->statement.at, *word; (word = next_word(&cursor));)
        vec_push(&parser->words, word);
    return true;
}

static size_t argument_count(const Parser *parser) {
    return parser->words.count - 1;
}

static NameId net_named(const Parser *parser, const char *name) {
    return blif_net(parser->model, name, parser->line);
}

static BlifCell *add_cell(const Parser *parser, CellKind kind) {
    return blif_add_cell(parser->model, kind, parser->line);
}

static void add_pin(const Parser *parser, NameId pin) {
    blif_add_pin(parser->model, pin);
}

static bool start_model(Parser *parser, const char *name) {
    BlifFile *file = parser->file;
    const NameId id = names_add(&file->model_names, name);
    if (id < file->models.count) {
        const Place first = blif_place(file, file->models.at[id].line);
        const bool is_elsewhere = file->models.at[id].line <= parser->offset;
        return REFUSE(parser, "model '%s' is already defined, on line %" PRIu64 "%s%s", name,
                      first.line, is_elsewhere ? " of " : "", is_elsewhere ? first.file : "");
    }
    vec_push(&file->models, (BlifModel){.line = parser->line});
    parser->model = &vec_last(&file->models);
    parser->has_had_model = true;
    return true;
}

static bool read_model(Parser *parser) {
    return start_model(parser, argument_count(parser) ? parser->words.at[1] : "");
}

static bool read_end(Parser *parser) {
    parser->model = NULL;
    return true;
}

static bool read_ports(const Parser *parser, NetRole role) {
    parser->model->has_ports = true;
    for (size_t i = 1; i < parser->words.count; i++) {
        const NameId net = net_named(parser, parser->words.at[i]);
        if (parser->model->nets.at[net].roles & role & NET_INPUT)
            return REFUSE(parser, "'%s' is already an input", parser->words.at[i]);
        blif_add_port(parser->model, net, role);
    }
    return true;
}

static bool read_inputs(Parser *parser) {
    return read_ports(parser, NET_INPUT);
}

static bool read_outputs(Parser *parser) {
    return read_ports(parser, NET_OUTPUT);
}

static bool read_names(Parser *parser) {
    if (!argument_count(parser))
        return REFUSE(parser, ".names needs at least the net that it drives");
    add_cell(parser, CELL_COVER);
    for (size_t i = 1; i < parser->words.count; i++)
        add_pin(parser, net_named(parser, parser->words.at[i]));
    parser->in_cover = true;
    return true;
}

/* A wide row may be broken by continuation lines, so all words but the last make its inputs. */
static bool read_row(const Parser *parser) {
    BlifModel *model = parser->model;
    BlifCell *cell = &vec_last(&model->cells);
    const size_t start = model->rows.count;
    for (size_t i = 0; i + 1 < parser->words.count; i++)
        text_add(&model->rows, parser->words.at[i]);
    const char *inputs = text_string(&model->rows) + start;
    const char *output = vec_last(&parser->words);
    const size_t width = cell->pin_count - 1;
    if (width && parser->words.count == 1)
        return REFUSE(parser, "the row '%.40s' needs %zu input value%s, a blank and the output",
                      output, width, plural(width));
    if (inputs[strspn(inputs, "01-")])
        return REFUSE(parser, "a row's inputs are 0, 1 or -, found '%.40s'", inputs);
    if (strlen(inputs) != width)
        return REFUSE(parser, "the row has %zu input value%s, but its .names has %zu",
                      strlen(inputs), plural(strlen(inputs)), width);
    if (strcmp(output, "0") != 0 && strcmp(output, "1") != 0)
        return REFUSE(parser, "a row ends in 0 or 1, found '%.40s'", output);
    if (cell->cover.row_count && cell->cover.is_off_set != (*output == '0'))
        return REFUSE(parser, "this cover mixes rows that end in 1 with rows that end in 0");
    cell->cover.is_off_set = *output == '0';
    cell->cover.row_count++;
    return true;
}

static bool read_conn(Parser *parser) {
    if (argument_count(parser) != 2)
        return REFUSE(parser, "%s takes 2 nets, found %zu", parser->words.at[0],
                      argument_count(parser));
    read_names(parser);
    parser->in_cover = false;
    text_add_char(&parser->model->rows, '1');
    vec_last(&parser->model->cells).cover.row_count = 1;
    return true;
}

static bool parse_trigger(const Parser *parser, const char *word, Trigger *trigger) {
    static const char *const types[] = {[TRIGGER_RISING] = "re",
                                        [TRIGGER_FALLING] = "fe",
                                        [TRIGGER_HIGH] = "ah",
                                        [TRIGGER_LOW] = "al",
                                        [TRIGGER_ASYNCHRONOUS] = "as"};
    for (*trigger = 0; *trigger < COUNT_OF(types); (*trigger)++)
        if (strcasecmp(word, types[*trigger]) == 0)
            return true;
    return REFUSE(parser, "a latch's type is re, fe, ah, al or as, found '%.40s'", word);
}

/* .latch input output [type control] [init] */
static bool read_latch(Parser *parser) {
    const size_t count = argument_count(parser);
    char *const *words = parser->words.at;
    if (count < 2 || count > 5)
        return REFUSE(parser, ".latch takes INPUT OUTPUT [TYPE CONTROL] [INIT], found %zu word%s",
                      count, plural(count));
    const char *init = count % 2 ? words[count] : "3";
    if (init[0] < '0' || init[0] > '3' || init[1])
        return REFUSE(parser, "a latch's initial value is 0, 1, 2 or 3, found '%.40s'", init);
    BlifLatch latch = {.reset = init[0] < '2' ? (Level)(init[0] - '0') : LEVEL_X};
    if (count >= 4 && !parse_trigger(parser, words[3], &latch.trigger))
        return false;
    add_cell(parser, CELL_LATCH)->latch = latch;
    add_pin(parser, net_named(parser, words[1]));
    add_pin(parser, net_named(parser, words[2]));
    if (count >= 4 && strcasecmp(words[4], "NIL") != 0)
        add_pin(parser, net_named(parser, words[4]));
    return true;
}

static bool read_subckt(Parser *parser) {
    Names *words = &parser->file->words;
    if (!argument_count(parser))
        return REFUSE(parser, "%s needs the name of a model", parser->words.at[0]);
    add_cell(parser, CELL_SUBCKT)->subckt =
        (BlifSubckt){names_add(words, parser->words.at[1]), NO_NAME};
    for (size_t i = 2; i < parser->words.count; i++) {
        const char *pin = parser->words.at[i];
        const char *equals = strchr(pin, '=');
        if (!equals || equals == pin || !equals[1])
            return REFUSE(parser, "a pin is written FORMAL=ACTUAL, found '%.40s'", pin);
        add_pin(parser, names_add_bytes(words, pin, (size_t)(equals - pin)));
        add_pin(parser, net_named(parser, equals + 1));
    }
    return true;
}

static bool read_cname(Parser *parser) {
    BlifModel *model = parser->model;
    if (argument_count(parser) && model->cells.count && vec_last(&model->cells).kind == CELL_SUBCKT)
        vec_last(&model->cells).subckt.instance =
            names_add(&parser->file->words, parser->words.at[1]);
    return true;
}

static bool read_clocks(Parser *parser) {
    for (size_t i = 1; i < parser->words.count; i++)
        vec_push(&parser->model->clocks, names_add(&parser->file->words, parser->words.at[i]));
    return true;
}

/* .gateinit NET=VALUE */
static bool read_gateinit(Parser *parser) {
    char *equals = argument_count(parser) ? strrchr(parser->words.at[1], '=') : NULL;
    if (equals && (equals[1] == '0' || equals[1] == '1')) {
        *equals = '\0';
        const NameId net = net_named(parser, parser->words.at[1]);
        parser->model->nets.at[net].reset = (Level)(equals[1] - '0');
    }
    return true;
}

static bool skip_dont_cares(Parser *parser) {
    parser->in_dont_cares = true;
    return true;
}

/* A table is kept as text, and read only if the model turns out to have no logic for it. */
static bool keep_table_line(Parser *parser) {
    Text text = {0};
    for (size_t i = 0; i < parser->words.count; i++)
        text_printf(&text, "%s ", parser->words.at[i]);
    vec_push(&parser->model->table, (TableLine){parser->line, text.at});
    return true;
}

static bool start_table(Parser *parser) {
    parser->model->table_line = parser->line;
    parser->in_table = true;
    return true;
}

/* A KISS2 file is a table with no BLIF around it. */
static bool start_bare_table(Parser *parser) {
    if (parser->model->cells.count)
        return REFUSE(parser, "%s belongs to a state table, after .start_kiss",
                      parser->words.at[0]);
    return start_table(parser) && keep_table_line(parser);
}

static bool read_search(Parser *parser) {
    if (argument_count(parser) != 1)
        return REFUSE(parser, ".search takes the name of one file");
    const BlifSearch search = {parser->line, names_add(&parser->file->words, parser->words.at[1])};
    vec_push(&parser->file->searches, search);
    return true;
}

static bool refuse_library_latch(Parser *parser) {
    const char *name = argument_count(parser) ? parser->words.at[1] : "";
    (void)REFUSE(parser, ".mlatch uses the library cell '%.40s', which the file does not define",
                 name);
    diag_hint(parser->file->reading->diags,
              "write the design unmapped: in SIS, 'write_blif' without -n");
    return false;
}

typedef struct {
    const char *name;
    bool (*read)(Parser *parser);
    bool needs_model;
} Directive;

static const Directive directives[] = {
    {".names", read_names, true},
    {".latch", read_latch, true},
    {".subckt", read_subckt, true},
    {".gate", read_subckt, true},
    {".inputs", read_inputs, true},
    {".outputs", read_outputs, true},
    {".conn", read_conn, true},
    {".barbuf", read_conn, true},
    {".cname", read_cname, true},
    {".model", read_model, false},
    {".end", read_end, false},
    {".exdc", skip_dont_cares, true},
    {".search", read_search, false},
    {".start_kiss", start_table, true},
    {".i", start_bare_table, true},
    {".p", start_bare_table, true},
    {".s", start_bare_table, true},
    {".r", start_bare_table, true},
    {".type", start_bare_table, true},
    {".o", start_bare_table, true},
    {".clock", read_clocks, true},
    {".gateinit", read_gateinit, true},
    {".mlatch", refuse_library_latch, true},
};

/* Attributes, timing and state codes change no value. A black box needs no mark either: it is a
 * model that drives none of its outputs. */
static bool is_ignored(const char *directive) {
    static const char *const ignored[] = {".attr",
                                          ".param",
                                          ".blackbox",
                                          ".area",
                                          ".delay",
                                          ".wire_load_slope",
                                          ".wire",
                                          ".cycle",
                                          ".clock_event",
                                          ".input_drive",
                                          ".input_arrival",
                                          ".output_load",
                                          ".output_required",
                                          ".max_input_load",
                                          ".latch_order",
                                          ".code",
                                          ".and_gate_delay",
                                          ".end_kiss"};
    for (size_t i = 0; i < COUNT_OF(ignored); i++)
        if (strcasecmp(directive, ignored[i]) == 0)
            return true;
    return strncasecmp(directive, ".default_", strlen(".default_")) == 0;
}

static bool read_directive(Parser *parser, const char *name) {
    parser->in_cover = false;
    for (const Directive *d = directives; d < directives + COUNT_OF(directives); d++) {
        if (strcasecmp(name, d->name) != 0)
            continue;
        if (d->needs_model && !parser->model && parser->has_had_model)
            return d->read == read_clocks || d->read == read_gateinit ||
                   REFUSE(parser, "%s comes after .end, outside any model", name);
        if (d->needs_model && !parser->model && !start_model(parser, ""))
            return false;
        return d->read(parser);
    }
    return is_ignored(name) || REFUSE(parser, "unknown directive '%.40s'", name);
}

static bool interpret(Parser *parser) {
    const char *first = parser->words.at[0];
    const bool ends_model = strcasecmp(first, ".end") == 0 || strcasecmp(first, ".model") == 0;
    parser->in_dont_cares &= !ends_model;
    parser->in_table &= !ends_model && strcasecmp(first, ".end_kiss") != 0;
    if (parser->in_dont_cares || parser->in_table)
        return parser->in_dont_cares || keep_table_line(parser);
    if (*first == '.')
        return read_directive(parser, first);
    if (!parser->in_cover)
        return REFUSE(parser, "expected a directive, found '%.40s'; rows must follow a .names",
                      first);
    return read_row(parser);
}

bool blif_parse(BlifFile *file, Input *input, uint64_t offset) {
    Parser parser = {.file = file, .input = input, .offset = offset};
    bool ok = true;
    while (ok && read_statement(&parser))
        ok = !parser.words.count || interpret(&parser);
    vec_free(&parser.statement);
    vec_free(&parser.words);
    return ok;
}

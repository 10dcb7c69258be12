/* Flattens a BLIF hierarchy into the builder. A net of an instance is named `instance.net`. */
#include "design/blif/blif.h"

#include "base/intmap.h"
#include "base/match.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const BlifModel *model;
    char *prefix;
    Lit *nets;
    Lit *targets; /* what a cell drives; the same, but for a port that is input and output */
    size_t next_cell;
    IntMap instances; /* how many of each model it has had so far */
} Instance;

typedef struct {
    const BlifFile *file;
    Builder *builder;
    VEC(Instance) stack; /* depth first, so that latches are numbered in reading order */
    LitList product, sum;
} Flattener;

/* Takes the prefix. */
static const Instance *enter(Flattener *flattener, const BlifModel *model, char *prefix) {
    const Instance instance = {
        model, prefix, NEW(Lit, model->nets.count), NEW(Lit, model->nets.count), 0, {0}};
    Text name = {0};
    for (NameId net = 0; net < model->nets.count; net++) {
        text_cut(&name, 0);
        text_add(&name, prefix);
        text_add(&name, names_get(&model->net_names, net));
        builder_at_line(flattener->builder, model->nets.at[net].line);
        instance.nets[net] = instance.targets[net] = builder_named_net(flattener->builder, name.at);
    }
    vec_free(&name);
    vec_push(&flattener->stack, instance);
    return &vec_last(&flattener->stack);
}

static void leave(Flattener *flattener) {
    Instance *instance = &vec_last(&flattener->stack);
    free(instance->prefix);
    free(instance->nets);
    free(instance->targets);
    intmap_free(&instance->instances);
    flattener->stack.count--;
}

static bool add_cover(Flattener *flattener, const Instance *instance, const BlifCell *cell) {
    const BlifModel *model = instance->model;
    const NameId *pins = &model->pins.at[cell->first_pin];
    const size_t width = cell->pin_count - 1;
    /* Yosys and VTR write x as a constant 0 under these names. */
    if (!width && !cell->cover.row_count &&
        is_listed(" $undef unconn ", names_get(&model->net_names, pins[0])))
        return builder_unknown(flattener->builder, instance->targets[pins[0]], false);
    const char *row = text_string(&model->rows) + cell->cover.first_row;
    for (size_t r = 0; r < cell->cover.row_count; r++, row += width) {
        for (size_t i = 0; i < width; i++)
            if (row[i] != '-')
                vec_push(&flattener->product, lit_not_if(instance->nets[pins[i]], row[i] == '0'));
        vec_push(&flattener->sum, builder_and_all(flattener->builder, &flattener->product));
    }
    const Lit sum = builder_or_all(flattener->builder, &flattener->sum);
    return builder_drive(flattener->builder, instance->targets[pins[width]],
                         lit_not_if(sum, cell->cover.is_off_set));
}

static bool add_latch(Builder *builder, const Instance *instance, const BlifCell *cell) {
    const NameId *pins = &instance->model->pins.at[cell->first_pin];
    if (!builder_latch(builder, instance->targets[pins[1]], instance->nets[pins[0]],
                       cell->latch.reset))
        return false;
    if (cell->pin_count == 3)
        builder_control(
            builder, (Control){.clock = instance->nets[pins[2]], .trigger = cell->latch.trigger});
    return true;
}

static bool add_yosys_cell(Builder *builder, const Instance *instance, const BlifCell *cell) {
    const NameId *pins = &instance->model->pins.at[cell->first_pin];
    Lit nets[YOSYS_PINS] = {0};
    Level reset = LEVEL_X;
    for (size_t i = 0; i < cell->pin_count; i += 2) {
        const bool is_output = pins[i] == yosys_cell_output(cell->yosys);
        nets[pins[i]] = (is_output ? instance->targets : instance->nets)[pins[i + 1]];
        if (is_output)
            reset = instance->model->nets.at[pins[i + 1]].reset;
    }
    return yosys_cell_build(builder, cell->yosys, nets, reset);
}

/* An instance without a .cname is its model's name and a count: `adder_0`, `adder_1`. */
static char *instance_prefix(const BlifFile *file, Instance *parent, const BlifSubckt *subckt) {
    if (subckt->instance != NO_NAME)
        return string_printf("%s%s.", parent->prefix, names_get(&file->words, subckt->instance));
    return string_printf("%s%s_%" PRIu32 ".", parent->prefix,
                         names_get(&file->model_names, subckt->model),
                         (*intmap_at(&parent->instances, subckt->model))++);
}

static bool add_subckt(Flattener *flattener, Instance *parent, const BlifCell *cell) {
    const BlifModel *model = &flattener->file->models.at[cell->subckt.model];
    const BlifModel *outer_model = parent->model;
    const NetList *pins = &outer_model->pins;
    const Lit *outer = parent->nets; /* entering moves the parent */
    const Lit *targets = parent->targets;
    const Lit *inner =
        enter(flattener, model, instance_prefix(flattener->file, parent, &cell->subckt))->nets;
    builder_at_line(flattener->builder, cell->line);
    for (size_t i = cell->first_pin; i < cell->first_pin + cell->pin_count; i += 2) {
        const Lit formal = inner[pins->at[i]];
        const bool is_input = model->nets.at[pins->at[i]].roles & NET_INPUT;
        const Lit actual = (is_input ? outer : targets)[pins->at[i + 1]];
        if (pins->at[i + 1] != outer_model->open_net &&
            !builder_drive(flattener->builder, is_input ? formal : actual,
                           is_input ? actual : formal))
            return false;
    }
    return true;
}

/* Comes last, when it is known which of the ports that are also inputs have a driver. */
static void add_outputs(const BlifFile *file, const Instance *top) {
    Builder *builder = file->reading->builder;
    const BlifModel *model = top->model;
    bool has_warned = false;
    for (size_t i = 0; i < model->outputs.count; i++) {
        const NameId net = model->outputs.at[i];
        const bool is_split =
            top->targets[net] != top->nets[net] && builder_is_driven(builder, top->targets[net]);
        const char *name = names_get(&model->net_names, net);
        builder_port(builder, SIGNAL_OUTPUT, (is_split ? top->targets : top->nets)[net]);
        if (is_split && !has_warned)
            diag_warn(
                file->reading->diags, blif_place(file, model->nets.at[net].line),
                "an inout port such as '%s' is split: logic reads it from outside, and drives "
                "an output named with $out",
                name);
        if (is_split && !has_warned)
            diag_hint(file->reading->diags,
                      "Yosys keeps its enable only if 'proc; tribuf' comes before synth");
        has_warned = has_warned || is_split;
    }
}

static bool add_next_cell(Flattener *flattener) {
    Instance *instance = &vec_last(&flattener->stack);
    if (instance->next_cell == instance->model->cells.count) {
        if (flattener->stack.count == 1)
            add_outputs(flattener->file, instance);
        leave(flattener);
        return true;
    }
    const BlifCell *cell = &instance->model->cells.at[instance->next_cell++];
    builder_at_line(flattener->builder, cell->line);
    if (cell->kind == CELL_COVER)
        return add_cover(flattener, instance, cell);
    if (cell->kind == CELL_LATCH)
        return add_latch(flattener->builder, instance, cell);
    if (cell->kind == CELL_YOSYS)
        return add_yosys_cell(flattener->builder, instance, cell);
    if (cell->kind == CELL_UNSPECIFIED)
        return builder_unknown(flattener->builder,
                               instance->nets[instance->model->pins.at[cell->first_pin]], true);
    return add_subckt(flattener, instance, cell);
}

static bool add_inputs(const BlifFile *file, const Instance *top) {
    Builder *builder = file->reading->builder;
    const BlifModel *model = top->model;
    for (size_t i = 0; i < model->clocks.count; i++) {
        const NameId net =
            names_find(&model->net_names, names_get(&file->words, model->clocks.at[i]));
        if (net != NO_NAME)
            builder_declare_clock(builder, top->nets[net]);
    }
    for (size_t i = 0; i < model->inputs.count; i++) {
        const NameId net = model->inputs.at[i];
        builder_at_line(builder, model->nets.at[net].line);
        if (!builder_input(builder, top->nets[net]))
            return false;
        if (model->nets.at[net].roles & NET_OUTPUT) {
            char *name = add_name_suffix(names_get(&model->net_names, net), "$out");
            top->targets[net] = builder_named_net(builder, name);
            free(name);
        }
    }
    return true;
}

static bool flatten(const BlifFile *file, NameId top) {
    Flattener flattener = {.file = file, .builder = file->reading->builder};
    const char *name = names_get(&file->model_names, top);
    if (*name)
        builder_set_name(flattener.builder, name);
    bool ok = add_inputs(file, enter(&flattener, &file->models.at[top], mem_string("")));
    while (ok && flattener.stack.count)
        ok = add_next_cell(&flattener);
    while (flattener.stack.count)
        leave(&flattener);
    vec_free(&flattener.stack);
    vec_free(&flattener.product);
    vec_free(&flattener.sum);
    return ok;
}

static bool read_blif(const Reading *reading) {
    BlifFile file = {.reading = reading};
    NameId top = 0;
    const bool ok = blif_parse_all(&file) && blif_link(&file, &top) && flatten(&file, top);
    for (size_t i = 0; i < file.models.count; i++)
        blif_model_free(&file.models.at[i]);
    vec_free(&file.models);
    vec_free(&file.searches);
    names_free(&file.model_names);
    names_free(&file.words);
    return ok;
}

static bool is_directive(const char *line) {
    return *line == '.';
}

const DesignFormat blif_format = {"BLIF", TAKES_TOP, is_directive, read_blif};

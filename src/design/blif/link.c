/* Resolves and checks the hierarchy of a parsed BLIF file, before any of it is flattened. */
#include "base/match.h"
#include "design/blif/blif.h"

#include <string.h>

enum {
    MAX_NESTING = 1000,
    MAX_NAME_BYTES = 1 << 30
};

/* What flattening a model would take. The sums are doubles because they can overflow anything. */
typedef struct {
    bool started, finished;
    size_t next_cell;
    unsigned depth;
    double nets, names, name_bytes;
} Extent;

static const char *model_name(const BlifFile *file, NameId model) {
    return names_get(&file->model_names, model);
}

/* "; did you mean ...?", or nothing. The caller frees it. */
static char *suggest_model(const BlifFile *file, const char *name, const BlifModel *other_than) {
    Guesses guesses = {.word = name};
    for (NameId id = 0; id < file->models.count; id++)
        if (&file->models.at[id] != other_than)
            guesses_offer(&guesses, model_name(file, id), strlen(model_name(file, id)));
    char *near = guesses_list(&guesses);
    char *suggestion = near ? string_printf("; did you mean %s?", near) : mem_string("");
    free(near);
    return suggestion;
}

static bool resolve_yosys_pins(const BlifFile *file, const BlifModel *parent, const BlifCell *cell,
                               const char *type) {
    uint32_t connected = 0;
    for (size_t i = 0; i < cell->pin_count; i += 2) {
        NameId *formal = &parent->pins.at[cell->first_pin + i];
        const char *name = names_get(&file->words, *formal);
        *formal = yosys_cell_pin(cell->yosys, name);
        if (*formal == NO_PIN)
            return BLIF_REJECT(file, cell->line, "cell '%s' has no port '%s'", type, name);
        if (connected >> *formal & 1)
            return BLIF_REJECT(file, cell->line, "port '%s' is connected twice", name);
        connected |= 1U << *formal;
    }
    char missing[3];
    return !yosys_cell_lacks(cell->yosys, connected, missing) ||
           BLIF_REJECT(file, cell->line, "port '%s' of cell '%s' is not connected", missing, type);
}

/* A file may declare one of Yosys's cells as a black box, or give it logic of its own. */
static bool resolve_model(const BlifFile *file, const BlifModel *parent, BlifCell *cell) {
    const char *name = names_get(&file->words, cell->subckt.model);
    const NameId model = cell->subckt.model = names_find(&file->model_names, name);
    YosysCell yosys;
    if ((model == NO_NAME || !file->models.at[model].cells.count) &&
        yosys_cell_find(name, &yosys)) {
        cell->kind = CELL_YOSYS;
        cell->yosys = yosys;
        return resolve_yosys_pins(file, parent, cell, name);
    }
    if (model != NO_NAME)
        return true;
    char *suggestion = suggest_model(file, name, parent);
    (void)BLIF_REJECT(file, cell->line, "the file does not define the model or cell '%s'%s", name,
                      suggestion);
    free(suggestion);
    yosys_cell_hint(name, file->reading->diags);
    return false;
}

static bool resolve_pins(const BlifFile *file, const BlifModel *parent, const BlifCell *cell) {
    const BlifModel *model = &file->models.at[cell->subckt.model];
    bool *connected = NEW(bool, model->nets.count);
    bool ok = true;
    for (size_t i = 0; ok && i < cell->pin_count; i += 2) {
        NameId *formal = &parent->pins.at[cell->first_pin + i];
        const char *name = names_get(&file->words, *formal);
        *formal = names_find(&model->net_names, name);
        if (*formal == NO_NAME || !(model->nets.at[*formal].roles & (NET_INPUT | NET_OUTPUT)))
            ok = BLIF_REJECT(file, cell->line, "model '%s' has no port '%s'",
                             model_name(file, cell->subckt.model), name);
        else if (connected[*formal])
            ok = BLIF_REJECT(file, cell->line, "port '%s' is connected twice", name);
        else
            connected[*formal] = true;
    }
    free(connected);
    return ok;
}

static bool pin_drives(const BlifFile *file, const BlifCell *cell, const NameId *pins, size_t pin) {
    if (cell->kind == CELL_YOSYS)
        return pins[pin - 1] == yosys_cell_output(cell->yosys);
    if (cell->kind == CELL_SUBCKT)
        return !(file->models.at[cell->subckt.model].nets.at[pins[pin - 1]].roles & NET_INPUT);
    return pin == (cell->kind == CELL_LATCH ? 1 : cell->pin_count - 1);
}

/* A model that declares no port has the nets that nothing drives as inputs, and those that nothing
 * reads as outputs. */
static void infer_ports(const BlifFile *file, BlifModel *model) {
    for (size_t c = 0; c < model->cells.count; c++) {
        const BlifCell *cell = &model->cells.at[c];
        const size_t formals = cell->kind == CELL_SUBCKT || cell->kind == CELL_YOSYS;
        for (size_t i = formals; i < cell->pin_count; i += 1 + formals) {
            const NameId *pins = &model->pins.at[cell->first_pin];
            model->nets.at[pins[i]].roles |=
                pin_drives(file, cell, pins, i) ? NET_DRIVEN : NET_READ;
        }
    }
    for (NameId net = 0; net < model->nets.count; net++) {
        const unsigned roles = model->nets.at[net].roles;
        if (roles == NET_READ || roles == NET_DRIVEN)
            blif_add_port(model, net, roles == NET_READ ? NET_INPUT : NET_OUTPUT);
    }
}

/* VTR ties a pin to `unconn` to leave it open, so many subcircuits may "drive" that. A port of the
 * name, or a net that has logic, is like any other. */
static NameId find_open_net(const BlifFile *file, const BlifModel *model) {
    const NameId net = names_find(&model->net_names, "unconn");
    for (size_t c = 0; net != NO_NAME && c < model->cells.count; c++) {
        const BlifCell *cell = &model->cells.at[c];
        const size_t formals = cell->kind == CELL_YOSYS;
        for (size_t i = 1; cell->kind != CELL_SUBCKT && i < cell->pin_count; i += 1 + formals) {
            const NameId *pins = &model->pins.at[cell->first_pin];
            if (pins[i] == net && pin_drives(file, cell, pins, i))
                return NO_NAME;
        }
    }
    return net != NO_NAME && model->nets.at[net].roles & (NET_INPUT | NET_OUTPUT) ? NO_NAME : net;
}

static void add_instance(const BlifFile *file, const BlifCell *cell, const Extent *inner,
                         Extent *outer) {
    const char *label = cell->subckt.instance == NO_NAME
                            ? model_name(file, cell->subckt.model)
                            : names_get(&file->words, cell->subckt.instance);
    outer->depth = inner->depth >= outer->depth ? inner->depth + 1 : outer->depth;
    outer->nets += inner->nets + 1;
    outer->names += inner->names;
    outer->name_bytes += inner->name_bytes + inner->names * (double)(strlen(label) + 2);
}

/* Runs once every model that this one uses is finished. */
static bool finish_model(const BlifFile *file, NameId id, Extent *extents) {
    BlifModel *model = &file->models.at[id];
    Extent *extent = &extents[id];
    if (model->table_line && !model->cells.count && !blif_encode_table(file, model))
        return false;
    extent->nets = (double)(model->nets.count + model->rows.count + model->pins.count);
    extent->names = (double)model->nets.count;
    extent->name_bytes = (double)model->net_names.bytes.count;
    for (size_t c = 0; c < model->cells.count; c++) {
        const BlifCell *cell = &model->cells.at[c];
        if (cell->kind != CELL_SUBCKT)
            continue;
        if (!resolve_pins(file, model, cell))
            return false;
        add_instance(file, cell, &extents[cell->subckt.model], extent);
    }
    if (!model->has_ports)
        infer_ports(file, model);
    model->open_net = find_open_net(file, model);
    extent->finished = true;
    if (extent->depth > MAX_NESTING)
        return BLIF_REJECT(file, model->line, "models are nested more than %d deep", MAX_NESTING);
    if (extent->depth && (extent->nets > MAX_NETS || extent->name_bytes > MAX_NAME_BYTES))
        return BLIF_REJECT(file, model->line,
                           "model '%s' flattens to more than %d nets or 1 GiB of names",
                           model_name(file, id), MAX_NETS);
    return true;
}

static bool reject_recursion(const BlifFile *file, const NetList *stack, const BlifCell *cell) {
    const NameId repeated = cell->subckt.model;
    Text chain = {0};
    for (size_t i = 0; i < stack->count; i++)
        if (chain.count || stack->at[i] == repeated)
            text_printf(&chain, "%s -> ", model_name(file, stack->at[i]));
    (void)BLIF_REJECT(file, cell->line, "model '%s' contains itself: %s%s",
                      model_name(file, repeated), text_string(&chain), model_name(file, repeated));
    vec_free(&chain);
    return false;
}

/* Looks at one more cell of the model on top of the stack, or finishes that model. */
static bool advance(const BlifFile *file, NetList *stack, Extent *extents) {
    const NameId id = vec_last(stack);
    const BlifModel *model = &file->models.at[id];
    extents[id].started = true;
    if (extents[id].next_cell == model->cells.count) {
        stack->count--;
        return finish_model(file, id, extents);
    }
    BlifCell *cell = &model->cells.at[extents[id].next_cell++];
    if (cell->kind != CELL_SUBCKT)
        return true;
    if (!resolve_model(file, model, cell))
        return false;
    if (cell->kind == CELL_YOSYS)
        return true;
    const Extent *inner = &extents[cell->subckt.model];
    if (inner->started && !inner->finished)
        return reject_recursion(file, stack, cell);
    if (!inner->started)
        vec_push(stack, cell->subckt.model);
    return true;
}

static void warn_if_first_is_used(const BlifFile *file) {
    const NameId first = names_find(&file->words, model_name(file, 0));
    for (NameId id = 1; id < file->models.count; id++) {
        const BlifModel *model = &file->models.at[id];
        for (size_t c = 0; c < model->cells.count; c++) {
            const BlifCell *cell = &model->cells.at[c];
            if (cell->kind != CELL_SUBCKT || cell->subckt.model != first)
                continue;
            diag_warn(file->reading->diags, blif_place(file, cell->line),
                      "the first model, '%s', is taken as the top, though '%s' uses it",
                      model_name(file, 0), model_name(file, id));
            diag_hint(file->reading->diags, "--top chooses another");
            return;
        }
    }
}

static bool choose_top(const BlifFile *file, NameId *top) {
    const char *wanted = file->reading->options->top;
    *top = wanted ? names_find(&file->model_names, wanted) : 0;
    if (!wanted)
        warn_if_first_is_used(file);
    if (!wanted || *top != NO_NAME)
        return true;
    char *suggestion = suggest_model(file, wanted, NULL);
    (void)BLIF_REJECT(file, 0, "--top: there is no model '%s'%s", wanted, suggestion);
    free(suggestion);
    diag_hint(file->reading->diags, "the names are those on the .model lines");
    return false;
}

bool blif_link(BlifFile *file, NameId *top) {
    if (!choose_top(file, top))
        return false;
    Extent *extents = NEW(Extent, file->models.count);
    NetList stack = {0};
    vec_push(&stack, *top);
    bool ok = true;
    while (ok && stack.count)
        ok = advance(file, &stack, extents);
    vec_free(&stack);
    free(extents);
    return ok;
}

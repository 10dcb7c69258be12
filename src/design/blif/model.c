/* Adding to a BLIF model, and freeing it. */
#include "design/blif/blif.h"

NameId blif_net(BlifModel *model, const char *name, uint64_t line) {
    const NameId net = names_add(&model->net_names, name);
    if (net >= model->nets.count)
        vec_push(&model->nets, (BlifNet){.line = line, .reset = LEVEL_X});
    return net;
}

BlifCell *blif_add_cell(BlifModel *model, CellKind kind, uint64_t line) {
    BlifCell cell = {.kind = kind, .line = line, .first_pin = model->pins.count};
    if (kind == CELL_COVER)
        cell.cover = (BlifCover){.first_row = model->rows.count};
    vec_push(&model->cells, cell);
    return &vec_last(&model->cells);
}

void blif_add_pin(BlifModel *model, NameId pin) {
    vec_push(&model->pins, pin);
    vec_last(&model->cells).pin_count++;
}

void blif_add_port(BlifModel *model, NameId net, NetRole role) {
    NetList *ports = role == NET_INPUT ? &model->inputs : &model->outputs;
    model->nets.at[net].roles |= role;
    vec_push(ports, net);
}

void blif_model_free(BlifModel *model) {
    for (size_t i = 0; i < model->table.count; i++)
        free(model->table.at[i].text);
    names_free(&model->net_names);
    vec_free(&model->nets);
    vec_free(&model->inputs);
    vec_free(&model->outputs);
    vec_free(&model->clocks);
    vec_free(&model->pins);
    vec_free(&model->cells);
    vec_free(&model->rows);
    vec_free(&model->table);
}

#include "design/verilog/gates/layers.h"

Cell *layer_find(const Layer *layer, uint32_t key) {
    const uint32_t place = intmap_get(&layer->places, key);
    return place ? layer->entries.at[place - 1].cells : NULL;
}

Cell *layer_cells(Layer *layer, uint32_t key, uint32_t width) {
    uint32_t *place = intmap_at(&layer->places, key);
    if (!*place) {
        vec_push(&layer->entries, (Entry){key, width, NEW(Cell, width)});
        *place = (uint32_t)layer->entries.count;
    }
    return layer->entries.at[*place - 1].cells;
}

void layer_free(Layer *layer) {
    for (size_t i = 0; i < layer->entries.count; i++)
        free(layer->entries.at[i].cells);
    vec_free(&layer->entries);
    intmap_free(&layer->places);
    *layer = (Layer){0};
}

/* The data of a cell that is not assigned does not matter. */
static Cell choose(Logic *logic, Lit when, Lit select, Cell if_1, Cell if_0) {
    select = if_1.when == LIT_FALSE ? LIT_FALSE : if_0.when == LIT_FALSE ? LIT_TRUE : select;
    return (Cell){when, logic_mux(logic, select, if_1.data, if_0.data),
                  logic_mux(logic, select, if_1.floats, if_0.floats)};
}

Cell cell_then(Logic *logic, Cell first, Cell second) {
    return choose(logic, logic_or(logic, first.when, second.when), second.when, second, first);
}

Cell cell_either(Logic *logic, Lit select, Cell if_1, Cell if_0) {
    if (lit_is_constant(select))
        return select == LIT_TRUE ? if_1 : if_0;
    return choose(logic, logic_mux(logic, select, if_1.when, if_0.when), select, if_1, if_0);
}

void layer_then(Logic *logic, Layer *first, Layer *second) {
    for (size_t i = 0; i < second->entries.count; i++) {
        const Entry entry = second->entries.at[i];
        Cell *cells = layer_cells(first, entry.key, entry.width);
        for (uint32_t bit = 0; bit < entry.width; bit++)
            cells[bit] = cell_then(logic, cells[bit], entry.cells[bit]);
    }
    layer_free(second);
}

void layer_unless(Logic *logic, Layer *if_0, Lit select, Layer *if_1) {
    for (size_t i = 0; i < if_1->entries.count; i++)
        layer_cells(if_0, if_1->entries.at[i].key, if_1->entries.at[i].width);
    for (size_t i = 0; i < if_0->entries.count; i++) {
        const Entry entry = if_0->entries.at[i];
        const Cell *others = layer_find(if_1, entry.key);
        for (uint32_t bit = 0; bit < entry.width; bit++)
            entry.cells[bit] =
                cell_either(logic, select, others ? others[bit] : (Cell){0}, entry.cells[bit]);
    }
    layer_free(if_1);
}

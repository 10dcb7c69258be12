/* A BLIF file as it is written: models that may use each other.
 *
 * search.c finds the files and parse.c reads each, link.c resolves and checks the
 * hierarchy, and blif.c flattens it into the builder. Each model numbers its own nets, by their
 * names. Lines are numbered on through all the files, as the builder does. */
#ifndef DESIGN_BLIF_BLIF_H
#define DESIGN_BLIF_BLIF_H

#include "design/blif/yosys_cells.h"
#include "design/reader.h"

typedef VEC(NameId) NetList;

typedef enum {
    CELL_COVER,       /* pins: the inputs, then the output */
    CELL_LATCH,       /* pins: input, output and perhaps the control */
    CELL_SUBCKT,      /* pins: pairs of a formal and an actual */
    CELL_YOSYS,       /* a subcircuit that blif_link found to be built in; each formal is its pin */
    CELL_UNSPECIFIED, /* pin: the x of a state table */
} CellKind;

typedef struct {
    size_t first_row; /* in BlifModel.rows; a row is one byte for each input */
    size_t row_count;
    bool is_off_set;
} BlifCover;

typedef struct {
    Trigger trigger;
    Level reset;
} BlifLatch;

/* Formals and both names are in BlifFile.words until blif_link; then `model` is the model's index
 * and each formal is a net of that model. */
typedef struct {
    NameId model;
    NameId instance; /* from .cname, or NO_NAME */
} BlifSubckt;

typedef struct {
    CellKind kind;
    uint64_t line;
    size_t first_pin, pin_count; /* in BlifModel.pins */
    union {
        BlifCover cover;
        BlifLatch latch;
        BlifSubckt subckt;
        YosysCell yosys;
    };
} BlifCell;

typedef enum {
    NET_INPUT = 1,
    NET_OUTPUT = 2,
    NET_DRIVEN = 4, /* these two are known only where ports are inferred */
    NET_READ = 8,
} NetRole;

typedef struct {
    uint64_t line; /* of its first mention */
    unsigned roles;
    Level reset; /* from .gateinit */
} BlifNet;

typedef struct {
    uint64_t line;
    char *text;
} TableLine;

typedef struct {
    uint64_t line;
    Names net_names;
    VEC(BlifNet) nets;
    NetList inputs, outputs, pins;
    VEC(BlifCell) cells;
    Text rows;
    bool has_ports;
    NameId open_net;     /* from blif_link: the net that leaves a pin open, or NO_NAME */
    NetList clocks;      /* in BlifFile.words, as .clock need not name a net */
    uint64_t table_line; /* where its state table starts, or 0 */
    VEC(TableLine) table;
} BlifModel;

/* The net of that name, old or new. */
NameId blif_net(BlifModel *model, const char *name, uint64_t line);

/* Pins, and the rows of a cover, go to the cell last added. */
BlifCell *blif_add_cell(BlifModel *model, CellKind kind, uint64_t line);
void blif_add_pin(BlifModel *model, NameId pin);
void blif_add_port(BlifModel *model, NameId net, NetRole role);
void blif_model_free(BlifModel *model);

typedef struct {
    uint64_t line;
    NameId name; /* in BlifFile.words */
} BlifSearch;

typedef struct {
    const Reading *reading;
    Names model_names; /* numbered as the models are; a model without .model is "" */
    VEC(BlifModel) models;
    Names words;
    VEC(BlifSearch) searches;
} BlifFile;

/* All the files; and one of them, whose lines are numbered on from `offset`. */
bool blif_parse_all(BlifFile *file);
bool blif_parse(BlifFile *file, Input *input, uint64_t offset);

/* Gives cells to a model that has only a state table. */
bool blif_encode_table(const BlifFile *file, BlifModel *model);

/* Chooses the top model. Refuses unknown models and pins below it, a model that contains itself,
 * and a hierarchy too large to flatten. */
bool blif_link(BlifFile *file, NameId *top);

static inline Place blif_place(const BlifFile *file, uint64_t line) {
    return builder_place(file->reading->builder, line);
}

/* For `return BLIF_REJECT(file, line, "...")`. */
#define BLIF_REJECT(file, line, ...)                                                               \
    FAIL((file)->reading->diags, blif_place((file), (line)), __VA_ARGS__)

#endif

/* A BLIF file as it is written: models that may use each other.
 *
 * blif_parse.c reads it, blif_link.c resolves and checks the hierarchy, and blif.c flattens it
 * into the builder. Each model numbers its own nets, by their names. */
#ifndef FORMATS_BLIF_H
#define FORMATS_BLIF_H

#include "formats/reader.h"

typedef VEC(NameId) NetList;

typedef enum {
    CELL_COVER,  /* pins: the inputs, then the output */
    CELL_LATCH,  /* pins: input, output and perhaps the control */
    CELL_SUBCKT, /* pins: pairs of a formal and an actual */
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
} BlifNet;

typedef struct {
    uint64_t line;
    Names net_names;
    VEC(BlifNet) nets;
    NetList inputs, outputs, pins;
    VEC(BlifCell) cells;
    Text rows;
    bool has_ports;
    uint64_t kiss_line; /* where its state table starts, or 0 */
} BlifModel;

typedef struct {
    const Reading *reading;
    Names model_names; /* numbered as the models are; a model without .model is "" */
    VEC(BlifModel) models;
    Names words;
} BlifFile;

bool blif_parse(BlifFile *file);

/* Chooses the top model. Refuses unknown models and pins below it, a model that contains itself,
 * and a hierarchy too large to flatten. */
bool blif_link(BlifFile *file, NameId *top);

static inline Place blif_place(const BlifFile *file, uint64_t line) {
    return (Place){input_place(file->reading->input).file, line};
}

/* For `return BLIF_REJECT(file, line, "...")`. */
#define BLIF_REJECT(file, line, ...)                                                               \
    FAIL((file)->reading->diags, blif_place((file), (line)), __VA_ARGS__)

#endif

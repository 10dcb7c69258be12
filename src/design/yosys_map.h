/* The names that Yosys's `write_aiger -map` or `-vmap` puts beside an AIGER file. */
#ifndef DESIGN_YOSYS_MAP_H
#define DESIGN_YOSYS_MAP_H

#include "base/diag.h"
#include "circuit/circuit.h"

typedef struct {
    SignalKind kind;
    uint32_t number; /* a position, or for a wire a literal of the AIGER file */
    NameId name;     /* with its bit index */
    uint32_t output; /* for a wire that is an output: 1 + its position, or else 0 */
    uint64_t line;
} MapEntry;

typedef struct {
    VEC(MapEntry) entries; /* wires last, and without those that only repeat an input or a latch */
    Names names;
} YosysMap;

/* Whether or not it succeeds, the caller frees the map. */
bool yosys_map_load(YosysMap *map, const char *path, Diags *diags);
void yosys_map_free(YosysMap *map);

#endif

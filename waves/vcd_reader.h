/* Reads a VCD as a stream: its declarations at once, and then one event at a time.
 *
 * It takes what Icarus, Verilator, Yosys, GHDL and fst2vcd write, in any layout of lines. */
#ifndef WAVES_VCD_READER_H
#define WAVES_VCD_READER_H

#include "base/input.h"
#include "base/names.h"

enum {
    ROOT_SCOPE = 0, /* has no name, and holds whatever is outside the others */
    MAX_SCOPE_DEPTH = 1000
};

/* One that is opened again is the same. */
typedef struct {
    uint32_t parent, depth;
    NameId name;
} VcdScope;

/* Only variables of bits are listed. */
typedef struct {
    uint32_t scope;
    NameId name; /* without its range, or the backslash of an escaped name */
    NameId code; /* numbers the identifier codes, which variables may share */
    uint32_t width;
    int64_t left, right; /* width - 1 and 0, unless it `has_range` */
    bool has_range, is_integer;
    uint64_t line;
} VcdVar;

typedef enum {
    VCD_TIME,
    VCD_CHANGE,
    VCD_PAUSE, /* $dumpoff */
    VCD_END,
    VCD_ERROR,
} VcdEvent;

/* With only the input and the diagnostics set, it is ready. */
typedef struct {
    Input *input; /* borrowed */
    Diags *diags;
    char *rest; /* of the line */
    Names names, codes, scope_keys;
    VEC(VcdScope) scopes;
    VEC(VcdVar) vars;
    Text version, timescale;

    uint64_t time;
    NameId code; /* of the last change */
    Text value;  /* its bits as 0, 1 and x, highest first; it may be shorter than the variable */
} VcdReader;

bool vcd_read_header(VcdReader *reader);
VcdEvent vcd_next(VcdReader *reader);
void vcd_reader_free(VcdReader *reader);

/* A bit of the last change, counted from the right. */
static inline char vcd_bit(const VcdReader *reader, uint32_t offset) {
    const Text *value = &reader->value;
    if (offset < value->count)
        return value->at[value->count - 1 - offset];
    return (char)(value->at[0] == 'x' ? 'x' : '0');
}

/* Appends `tb.dut`. */
void vcd_describe_scope(const VcdReader *reader, uint32_t scope, Text *text);

#endif

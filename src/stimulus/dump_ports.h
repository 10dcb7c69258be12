/* Finds a design's ports among the variables of a dump.
 *
 * A port is looked for under its name and its aliases, in the scope and in those below it, as a
 * flattened name has dots. Case counts only where it must, since GHDL writes all names small. */
#ifndef STIMULUS_DUMP_PORTS_H
#define STIMULUS_DUMP_PORTS_H

#include "stimulus/stimulus_reader.h"
#include "waves/vcd_reader.h"

/* A column is this bit, from the right, of each change of the variable. */
typedef struct {
    NameId code;
    uint32_t var, offset, column;
} Tap;

typedef VEC(Tap) Taps;

/* The one that was asked for, or else the one that has most of the design's names. */
bool dump_choose_scope(const StimulusReader *reader, const VcdReader *vcd, uint32_t *scope);

/* Both append taps, and set `is_given`. A clock is the spare column, and may be in a scope above.
 */
bool dump_tap_ports(StimulusReader *reader, const VcdReader *vcd, uint32_t scope, Taps *taps);
bool dump_tap_clock(StimulusReader *reader, const VcdReader *vcd, uint32_t scope, const char *name,
                    Taps *taps);

#endif

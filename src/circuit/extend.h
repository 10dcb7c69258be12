/* Makes a copy of a circuit with monitors added: gates, latches and sensors that watch the design
 * and never drive it.
 *
 * The literals here are the design's, and new ones after them; the copy is numbered anew. Inputs
 * keep their numbers, and every signal keeps its position. */
#ifndef CIRCUIT_EXTEND_H
#define CIRCUIT_EXTEND_H

#include "circuit/circuit.h"

enum {
    MAX_MONITOR_NETS = 1 << 22
};

typedef struct Extension Extension;

/* The design has no monitors yet, and must outlive the extension. */
Extension *extension_new(const Circuit *design);
void extension_free(Extension *extension);

/* Past MAX_MONITOR_NETS nothing more is added, and the extension is good only for freeing. */
bool extension_is_full(const Extension *extension);

/* Gates and latches made from now on are named after this. */
void extension_start_monitor(Extension *extension, const char *name);

Lit extension_and(Extension *extension, Lit a, Lit b);
Lit extension_or(Extension *extension, Lit a, Lit b);
Lit extension_xor(Extension *extension, Lit a, Lit b);

/* A latch that starts at 0, and whose next state is given later. */
Lit extension_latch(Extension *extension);
void extension_set_next(Extension *extension, Lit latch, Lit next);

/* Where a design follows its clocks, its monitors must too. From now on, latches step only in the
 * cycles in which `active` has just risen, or with NO_LIT in all. Returns what is 1 in those. */
Lit extension_set_clock(Extension *extension, Lit active);

/* A literal of the design as that edge finds it. */
Lit extension_sample(Extension *extension, Lit lit);

/* What `lit` was a cycle ago, and 0 in cycle 0. */
Lit extension_delay(Extension *extension, Lit lit);

/* Takes the sensor's arrays. */
Lit extension_sensor(Extension *extension, const char *name, Sensor sensor);

/* Whether a sensor has a say in the literal, in the same cycle. */
bool extension_is_sensed(const Extension *extension, Lit lit);

/* Adds a bad literal, a constraint or a cover under the current name. Takes the monitor's arrays.
 */
void extension_add_monitor(Extension *extension, SignalKind kind, Lit lit, Monitor monitor);

Circuit *extension_finish(Extension *extension);

#endif

/* Redraws random inputs so that the constraints hold.
 *
 * It looks at this cycle and the next, since Yosys puts a register after each assumption. Each try
 * redraws, in all lanes at once, some of the inputs that a broken part of a constraint reads, and
 * keeps the lane in which the fewest parts are broken. It sees only 0, 1 and x, and draws from the
 * seed, so every replay under every policy gets the same inputs. */
#ifndef ENGINE_REDRAW_H
#define ENGINE_REDRAW_H

#include "engine/engine.h"
#include "engine/stimulus.h"

typedef struct Redraw Redraw;

/* The engine must keep the constraints. */
Redraw *redraw_new(const Circuit *circuit);
void redraw_free(Redraw *redraw);

/* After settling: whether a constraint is 0, or is bound to be in the next cycle. */
bool redraw_is_needed(Redraw *redraw, const Engine *engine);

/* Changes the inputs that are not tied, to the best that it finds. */
void redraw_inputs(Redraw *redraw, const Engine *engine, const Stimulus *stimulus, Cycle cycle,
                   uint8_t *inputs);

#endif

/* Every value of one cycle, the gates that the kernel did not store included.
 *
 * Those are worked out from the stored ones when first asked for. Any gate can be read, even one
 * that the run has no use for. */
#ifndef ENGINE_FRAME_H
#define ENGINE_FRAME_H

#include "engine/engine.h"

typedef struct {
    Value value;
    uint64_t showing; /* in which it was worked out */
} Memo;

typedef struct {
    const Circuit *circuit;
    const Engine *engine;
    const Slot *slots;
    Cycle cycle;
    uint64_t showing; /* counts calls of frame_show */
    Memo *memos;      /* by variable */
    VarList waiting;  /* gates whose operands are being worked out */
} Frame;

/* The engine must outlive the frame. */
Frame frame_make(const Engine *engine);
void frame_free(Frame *frame);

/* Turns to slots that the engine has settled. */
void frame_show(Frame *frame, const Slot *slots, Cycle cycle);

Value frame_value(Frame *frame, Lit lit);

/* The operand whose value a gate took; the left one if both have it. A select may have raised it.
 * Following these links from every gate gives the cycle's spanning forest (Proposition 3.1 of the
 * paper). */
Lit frame_parent(Frame *frame, uint32_t gate);

/* Follows parents down to the variable of an input, undriven net, latch or the constant. */
uint32_t frame_root(Frame *frame, Lit lit);

#endif

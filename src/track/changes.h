/* Finds which of many watched slots have changed since they were last looked at.
 *
 * Most are quiet in most cycles, and inputs and latches lie side by side, so stretches of slots are
 * compared with vector instructions, and only what differs costs anything more. */
#ifndef TRACK_CHANGES_H
#define TRACK_CHANGES_H

#include "engine/slot.h"

typedef struct Changes Changes;

/* Watch k is on slot `slots[k]`. Several may share a slot. */
Changes *changes_new(const uint32_t *slots, uint32_t count);
void changes_free(Changes *changes);

/* Lists the watches that have changed, in order, and counts them. At first all have. */
size_t changes_list(Changes *changes, const Slot *slots, uint32_t *changed);

#endif

/* Passes blocks of bytes to a second thread, which consumes one while the next is filled.
 *
 * If no thread can be had, each block is consumed as it is passed. */
#ifndef WAVES_RELAY_H
#define WAVES_RELAY_H

#include "base/text.h"

typedef struct Relay Relay;

/* Returns 0, or an errno value, after which it is not called again. */
typedef int Consumer(void *self, const Text *block);

Relay *relay_new(Consumer *consume, void *self);

/* Swaps the block for an empty one. Returns the failure of an earlier block, or 0. */
int relay_pass(Relay *relay, Text *block);

/* Waits for the last block, frees the relay, and returns the failure of any block, or 0. */
int relay_finish(Relay *relay);

#endif

/* A kernel carries out a schedule: from the sources' slots it computes the gates and the next
 * state, without a branch that depends on a value. All kernels give the same values. */
#ifndef ENGINE_KERNEL_H
#define ENGINE_KERNEL_H

#include "engine/schedule.h"

typedef struct {
    const char *name;
    /* Prepares a program and fills in the schedule's probes; NULL if it cannot on this machine,
     * which spoils the schedule. */
    void *(*prepare)(Schedule *schedule);
    void (*settle)(const void *program, Slot *slots, bool raises_selects);
    void (*release)(void *program);
} Kernel;

/* Four tight loops over tables of operands. Works everywhere. */
extern const Kernel loop_kernel;

/* Straight-line x86-64 instructions. */
extern const Kernel native_kernel;

#endif
